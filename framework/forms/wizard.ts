import type { FieldNode } from '../binding/field-tree.js';
import type { WizardStep } from '../controller/declarations.js';
import type { Exchange } from '../exchange/exchange.js';
import type { WizardPlace } from '../exchange/route.js';
import { randomId } from '../http/sealer.js';
import { FORM_FIELDS, type PageInput } from '../page/page-input.js';
import type { Result, View } from '../results/result.js';
import { redirect, view } from '../results/results.js';
import { splitUrl } from '../routing/request-path.js';
import { isWithin } from '../validation/problem-list.js';
import type { Feature, FeatureHooks } from './feature.js';
import { keepFiles } from './kept-uploads.js';
import { type Run, readRun, restorePosted, storePosted, writeRun } from './wizard-runs.js';

/** Leads through the steps of a `@Wizard`. The id of the run stands in the URL, so each tab has its own. */
export const wizard: Feature = (exchange) =>
  exchange.route.wizard && new WizardRequest(exchange, exchange.route.wizard);

class WizardRequest implements FeatureHooks {
  readonly #exchange: Exchange;
  readonly #wizard: WizardPlace;
  readonly #step: number;
  readonly #isPost: boolean;
  #id = '';
  #run: Run = { passed: 0, typed: {} };

  constructor(exchange: Exchange, place: WizardPlace) {
    this.#exchange = exchange;
    this.#wizard = place;
    this.#step = place.step ?? 0;
    this.#isPost = exchange.route.method === 'POST';
  }

  posted(): Result | undefined {
    const exchange = this.#exchange;
    const asked = exchange.query.find(([name, id]) => name === 'run' && /^[\da-f]{32}$/.test(id))?.[1];
    const run = asked === undefined ? undefined : readRun(exchange, asked);
    this.#id = asked ?? randomId();

    if (!run && asked !== undefined && this.#step > 0) exchange.errors.add('form.wizard.expired');
    // The first step's first post starts a run, so a visitor who only looks gets no session.
    const mayStart = this.#wizard.step === 0 && (asked !== undefined || this.#isPost);
    if (!run && !mayStart) return this.#goTo(0);
    this.#run = run ?? this.#run;
    if (this.#wizard.step === undefined || this.#step > this.#run.passed) return this.#goTo(this.#run.passed);
    if (asked === undefined) exchange.moveTo(`${splitUrl(exchange.url)[0]}?run=${this.#id}`);
    this.#mergeSteps();
    return undefined;
  }

  async bound(): Promise<Result | undefined> {
    if (!this.#isPost) return this.#showStep();
    if (this.#exchange.field(FORM_FIELDS.back) === undefined) return undefined;
    await this.#store(this.#step);
    return this.#goTo(Math.max(this.#step - 1, 0));
  }

  async validated(): Promise<Result | undefined> {
    if (this.#exchange.hasNewErrors) return undefined;
    if (this.#step === this.#wizard.steps.length - 1) return undefined;
    // Only the store carries a file to the last step, so one that it does not take holds its step back.
    const { errors, notices } = this.#exchange;
    const told = notices.size;
    await keepFiles(this.#exchange);
    errors.list.push(...notices.list.splice(told));
    if (this.#exchange.hasNewErrors) return undefined;
    await this.#store(Math.max(this.#run.passed, this.#step + 1));
    return this.#goTo(this.#step + 1);
  }

  /** The last step checks all. An error in an earlier step's field is shown there, where it can be put right. */
  async refused(): Promise<Result | undefined> {
    const { errors } = this.#exchange;
    const hasError = (step: number) =>
      this.#fieldsOf(step).some((field) => errors.list.some((error) => isWithin(error.field, field.key)));
    const first = this.#wizard.steps.findIndex((_step, index) => index < this.#step && hasError(index));
    await this.#store(first < 0 ? this.#step : first);
    if (first < 0) return undefined;
    const elsewhere = this.#wizard.input.root.fields.filter((field) => !this.#fieldsOf(first).includes(field));
    const shown = errors.list.filter((error) => !elsewhere.some((field) => isWithin(error.field, field.key)));
    errors.list.splice(0, errors.size, ...shown);
    return this.#goTo(first);
  }

  handled(): void {
    writeRun(this.#exchange, this.#id, undefined, 0);
  }

  drawing(page: PageInput): void {
    if (this.#exchange.isHandled) return;
    page.wizard = { step: this.#step + 1, steps: this.#wizard.steps.length };
    for (const { type, property, key } of this.#fieldsOf(this.#step)) {
      const isKept = type.kind === 'secret' && this.#run.typed[property]?.values[0];
      if (isKept) this.#exchange.notices.addField(key, 'form.wizard.secretKept');
    }
  }

  #showStep(): Result {
    const { submission, path, route } = this.#exchange;
    // What could be read is drawn from the bean, in today's language. The rest is drawn as it was typed: wrong text, a
    // list that holds some, and an emptied field, which would else get its tag's first value back.
    const wrong = new Set([...submission.failures.keys()].flatMap((name) => [name, name.replace(/\[\d+\]$/, '')]));
    for (const [name, texts] of submission.typed)
      if (!wrong.has(name) && texts.some((text) => text.trim() !== '')) submission.typed.delete(name);
    this.#exchange.sent = { method: 'POST', segments: path.segments, key: undefined, submission };
    return view(route.onError as View);
  }

  /** Lays the stored steps beside the posted one. A request counts only for the fields of its own step. */
  #mergeSteps(): void {
    const { root } = this.#wizard.input;
    const own = this.#isPost ? this.#fieldsOf(this.#step) : [];
    for (const field of root.fields) {
      const path = [...root.path, ...field.path];
      const parent = path.slice(0, -1).reduce((node, part) => node.child(part), this.#exchange.posted);
      const key = path.at(-1) as string;
      // A secret is never drawn, so on a step that is visited again it comes back empty.
      const isEmptySecret = field.type.kind === 'secret' && !parent.at([key])?.values[0];
      if (own.includes(field) && !isEmptySecret) continue;
      const stored = this.#run.typed[field.property];
      parent.child(key);
      if (stored) parent.children?.set(key, restorePosted(stored));
      else parent.children?.delete(key);
    }
  }

  async #store(passed: number): Promise<void> {
    const exchange = this.#exchange;
    const { root } = this.#wizard.input;
    await keepFiles(exchange);
    for (const field of this.#fieldsOf(this.#step)) {
      const posted = exchange.posted.at([...root.path, ...field.path]);
      const isWrongSecret = field.type.kind === 'secret' && exchange.errors.has(field.key);
      this.#run.typed[field.property] = posted && !isWrongSecret ? storePosted(posted) : undefined;
    }
    this.#run.passed = passed;
    writeRun(exchange, this.#id, this.#run, this.#wizard.lifetime);
  }

  #fieldsOf(step: number): FieldNode[] {
    const { fields } = this.#wizard.steps[step] as WizardStep;
    return this.#wizard.input.root.fields.filter(({ property }) => fields.includes(property));
  }

  #urlOf(step: number): string {
    const { steps } = this.#wizard;
    const { raw } = this.#exchange.path;
    const base = this.#wizard.step === undefined ? raw : raw.slice(0, -1);
    const { name } = steps[Math.min(step, steps.length - 1)] as WizardStep;
    const query = new URLSearchParams(this.#exchange.query as [string, string][]);
    query.set('run', this.#id);
    return `/${[...base, encodeURIComponent(name)].join('/')}?${query}`;
  }

  #goTo(step: number): Result {
    return redirect(this.#urlOf(step));
  }
}

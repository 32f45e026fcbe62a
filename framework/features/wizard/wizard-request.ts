import { trimText } from '../../binding/converters/text.js';
import type { FieldNode } from '../../binding/field-tree.js';
import type { Posted } from '../../binding/posted.js';
import { FORM_FIELDS } from '../../form/hidden-names.js';
import { isAddress } from '../../page/form-actions.js';
import type { Attempt } from '../../pipeline/attempt.js';
import { carryForm, refusedFiles } from '../../pipeline/carry-form.js';
import { answerErrors } from '../../pipeline/handle-stage.js';
import { diverted, invalid, type Outcome } from '../../pipeline/outcome.js';
import type { Result, View } from '../../results/result.js';
import { redirect, view } from '../../results/results.js';
import { splitUrl } from '../../routing/request-path.js';
import { randomId } from '../../session/sealer.js';
import { isWithin } from '../../validation/problem-list.js';
import type { WizardPlace, WizardStep } from './wizard-routes.js';
import { type Run, readRun, restorePosted, storePosted, writeRun } from './wizard-runs.js';

type Next = () => Promise<Outcome>;

/** One request to a wizard. Its methods wrap the stages of their names. */
export class WizardRequest {
  readonly #attempt: Attempt;
  readonly #place: WizardPlace;
  readonly #step: number;
  readonly #isPost: boolean;
  #id = '';
  #run: Run = { passed: 0, typed: {} };

  constructor(attempt: Attempt, place: WizardPlace) {
    this.#attempt = attempt;
    this.#place = place;
    this.#step = place.step ?? 0;
    this.#isPost = attempt.route.method === 'POST';
  }

  /** Finds the run, and leads away from a step that it has not reached. */
  async admit(next: Next): Promise<Outcome> {
    const attempt = this.#attempt;
    const { visit, form, destination } = attempt;
    const asked = destination.query.find(([name, id]) => name === 'run' && /^[\da-f]{32}$/.test(id))?.[1];
    const run = asked === undefined ? undefined : readRun(visit, this.#place, asked);
    this.#id = asked ?? randomId();

    if (!run && asked !== undefined && this.#step > 0) form.errors.add('form.wizard.expired');
    // The first step's first post starts a run, so a visitor who only looks gets no session.
    const mayStart = this.#place.step === 0 && (asked !== undefined || this.#isPost);
    if (!run && !mayStart) return diverted(this.#goTo(0));
    this.#run = run ?? this.#run;
    if (this.#place.step === undefined || this.#step > this.#run.passed) return diverted(this.#goTo(this.#run.passed));
    if (asked === undefined)
      attempt.destination = destination.movedTo(`${splitUrl(destination.url)[0]}?run=${this.#id}`);
    this.#mergeSteps();

    const outcome = await next();
    if (outcome.kind !== 'handled' && outcome.result?.content.kind === 'view') this.#tellOfKeptSecrets();
    return outcome;
  }

  /** A GET shows its step, and Back leaves it, both without rules. */
  async validate(next: Next): Promise<Outcome> {
    if (!this.#isPost) return diverted(this.#showStep());
    const attempt = this.#attempt;
    if (attempt.param(FORM_FIELDS.back) === undefined) return next();
    const refused = refusedFiles(attempt).filter(({ field }) =>
      this.#fieldsOf(this.#step).some(({ key }) => isWithin(field, key)),
    );
    await this.#store(this.#step);
    attempt.form.errors.list.push(...refused);
    return refused.length > 0 ? answerErrors(attempt) : diverted(this.#goTo(Math.max(this.#step - 1, 0)));
  }

  /** A good step leads to the next. Only the last one reaches the handler. */
  async handle(next: Next): Promise<Outcome> {
    const { form } = this.#attempt;
    if (!form.hasNewErrors && this.#step < this.#place.steps.length - 1) {
      // Only the store carries a file to the last step, so one that it does not take holds its step back.
      const told = form.notices.size;
      await carryForm(this.#attempt);
      form.errors.list.push(...form.notices.list.splice(told));
      if (!form.hasNewErrors) {
        await this.#store(Math.max(this.#run.passed, this.#step + 1));
        return diverted(this.#goTo(this.#step + 1));
      }
    }
    const outcome = await next();
    if (outcome.kind === 'invalid') return this.#refuse(outcome);
    // Whatever has answered instead of the handler may lead back here, and the step must not be empty then.
    if (outcome.kind !== 'handled') await this.#store(this.#run.passed);
    return outcome;
  }

  async call(next: Next): Promise<Outcome> {
    const outcome = await next();
    if (outcome.kind === 'handled') writeRun(this.#attempt.visit, this.#place, this.#id, undefined);
    return outcome;
  }

  /** The last step checks all. An error in an earlier step's field is shown there, where it can be put right. */
  async #refuse(outcome: Outcome): Promise<Outcome> {
    const { form, route } = this.#attempt;
    const { errors } = form;
    const content = outcome.result?.content;
    const isOwnAnswer = content !== undefined && !(content.kind === 'view' && content.view === route.onError);
    const hasError = (step: number) =>
      this.#fieldsOf(step).some((field) => errors.list.some((error) => isWithin(error.field, field.key)));
    const first = this.#place.steps.findIndex((_step, index) => index < this.#step && hasError(index));
    await this.#store(first < 0 || isOwnAnswer ? this.#step : first);
    if (first < 0 || isOwnAnswer) return outcome;
    const elsewhere = this.#place.input.root.fields.filter((field) => !this.#fieldsOf(first).includes(field));
    const shown = errors.list.filter((error) => !elsewhere.some((field) => isWithin(error.field, field.key)));
    errors.list.splice(0, errors.size, ...shown);
    return invalid(this.#goTo(first));
  }

  #tellOfKeptSecrets(): void {
    for (const { type, property, key } of this.#fieldsOf(this.#step)) {
      const isKept = type.kind === 'secret' && this.#run.typed[property]?.values[0];
      if (isKept) this.#attempt.form.notices.addField(key, 'form.wizard.secretKept');
    }
  }

  #showStep(): Result {
    const { form, destination, route } = this.#attempt;
    // What could be read is drawn from the bean, in today's language. The rest is drawn as it was typed: wrong text, a
    // list that holds some, and an emptied field, which would else get its tag's first value back.
    const wrong = new Set([...form.failures.keys()].flatMap((name) => [name, name.replace(/\[\d+\]$/, '')]));
    // A submit of this very step that a redirect or a forward has brought back may be newer than the stored run.
    const isSentBack = isAddress(form.address, 'POST', splitUrl(destination.url)[0]);
    for (const [name, texts] of isSentBack ? [] : form.typed)
      if (!wrong.has(name) && texts.some((text) => trimText(text) !== '')) form.typed.delete(name);
    form.address = { method: 'POST', segments: destination.path.segments };
    form.key = undefined;
    return view(route.onError as View);
  }

  /** Lays the stored steps beside the posted one. A request counts only for the fields of its own step. */
  #mergeSteps(): void {
    const { root } = this.#place.input;
    const own = this.#isPost ? this.#fieldsOf(this.#step) : [];
    for (const field of root.fields) {
      const path = [...root.path, ...field.path];
      const parent = (this.#attempt.form.posted as Posted).reach(path.slice(0, -1));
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
    const { form, visit } = this.#attempt;
    const { root } = this.#place.input;
    await carryForm(this.#attempt);
    for (const field of this.#fieldsOf(this.#step)) {
      const posted = form.posted?.at([...root.path, ...field.path]);
      const isWrongSecret = field.type.kind === 'secret' && form.errors.has(field.key);
      this.#run.typed[field.property] = posted && !isWrongSecret ? storePosted(posted) : undefined;
    }
    this.#run.passed = passed;
    writeRun(visit, this.#place, this.#id, this.#run);
  }

  #fieldsOf(step: number): FieldNode[] {
    const { fields } = this.#place.steps[step] as WizardStep;
    return this.#place.input.root.fields.filter(({ property }) => fields.includes(property));
  }

  #goTo(step: number): Result {
    const { steps } = this.#place;
    const { path, query: asked } = this.#attempt.destination;
    const base = this.#place.step === undefined ? path.raw : path.raw.slice(0, -1);
    const { name } = steps[Math.min(step, steps.length - 1)] as WizardStep;
    const query = new URLSearchParams(asked as [string, string][]);
    query.set('run', this.#id);
    return redirect(`/${[...base, encodeURIComponent(name)].join('/')}?${query}`);
  }
}

import { isEmpty } from '../binding/binder.js';
import { isScalar } from '../binding/converter.js';
import { childName, type FieldNode } from '../binding/field-tree.js';
import { markName } from '../binding/posted.js';
import type { Exchange, Loaded } from '../exchange/exchange.js';
import type { Route } from '../exchange/route.js';
import { HttpError } from '../http/http-error.js';
import type { FormFacts } from '../page/page-input.js';
import type { Result } from '../results/result.js';
import { view } from '../results/results.js';
import { negotiate } from '../routing/media-types.js';
import { fieldMessage, ruleProblem } from '../validation/problem.js';
import { adapterOf, EditConflict } from './entities.js';
import type { Feature } from './feature.js';

type Entity = Record<string, unknown>;

/** Refuses a form that was drawn from an older version of its entity, and shows what is stored now. */
export const editConflicts: Feature = (exchange) => {
  if (exchange.route.entities.length === 0) return undefined;
  const adapter = adapterOf(exchange.app);
  const versionOf = ({ input }: Loaded) => adapter.describe(input.argument.beanClass).version;
  const sentVersion = ({ input }: Loaded) => exchange.submission.typed.get(markName('version', input.name))?.[0];

  function answer(): Result | undefined {
    exchange.errors.add('form.conflict');
    const { onError, takesErrors } = exchange.route;
    if (onError && negotiate(exchange.accept, ['text/html'])) return view(onError).status(409);
    if (onError || !takesErrors) throw new HttpError(409);
    return undefined;
  }

  return {
    // A form that is drawn again for another reason goes on carrying the version that its person started from. It is
    // noted this early because a row button answers as soon as the values are bound, and loading drops a posted version.
    posted() {
      const { route, posted, submission } = exchange;
      for (const { argument, name, root } of route.entities) {
        const { version } = adapter.describe(argument.beanClass);
        if (version === undefined) continue;
        const path = root.fields.find(({ property }) => property === version)?.path ?? [version];
        const asProperty = posted.at([...root.path, ...path]) ?? posted.at([...root.path, version]);
        const [sent] = posted.at([name])?.marks?.version ?? asProperty?.values ?? [];
        if (sent && typeof sent === 'string') submission.typed.set(markName('version', name), [sent]);
      }
    },

    validated() {
      if (exchange.hasNewErrors) return undefined;
      const stale = exchange.loaded.filter(
        (each) => sentVersion(each) && sentVersion(each) !== String(each.stored[versionOf(each) ?? '']),
      );
      for (const loaded of stale) {
        loaded.isStale = true;
        showStored(exchange, loaded, loaded.stored, versionOf(loaded));
      }
      return stale.length > 0 ? answer() : undefined;
    },

    async failed(error) {
      if (!(error instanceof EditConflict)) return undefined;
      for (const loaded of exchange.loaded) {
        const stored = await adapter.find(loaded.input.argument.beanClass, loaded.id);
        if (!stored) throw new HttpError(404);
        showStored(exchange, loaded, stored as Entity, versionOf(loaded));
      }
      return answer();
    },
  };
};

/** Adds an error for each field that differs, and lets the form carry the new version, so that the next submit wins. */
function showStored(exchange: Exchange, { input }: Loaded, stored: Entity, version: string | undefined): void {
  const { submission, locale, app, errors } = exchange;
  const notation = { locale: locale.tag, timeZone: app.timeZone };

  function wordsFor(field: FieldNode, value: unknown): string {
    if (isEmpty(value)) return '';
    if (field.item)
      return Object.values(value as object)
        .map((item) => wordsFor(field.item as FieldNode, item))
        .join(', ');
    if (!isScalar(field.type))
      return field.fields
        .map((child) => wordsFor(child, (value as Entity)[child.property]))
        .filter(Boolean)
        .join(' ');
    const option = field.type.options && fieldMessage(field, String(value), locale)?.([]);
    return (
      option ??
      (typeof value === 'boolean' ? locale.text(value ? 'form.yes' : 'form.no') : field.type.format(value, notation))
    );
  }

  function compare(field: FieldNode, name: string, mine: unknown, theirs: unknown): void {
    for (const child of mine ? field.fields : []) {
      compare(
        child,
        childName(name, field, child),
        (mine as Entity)[child.property],
        (theirs as Entity | undefined)?.[child.property],
      );
    }
    if (!submission.typed.has(name) && !submission.rows.has(name)) return;
    const words = wordsFor(field, theirs);
    if (words !== wordsFor(field, mine))
      errors.list.push(ruleProblem(name, field, words, { rule: words ? 'conflict' : 'conflictEmpty', args: [] }));
  }

  compare(input.root, input.root.name, exchange.bound.find((each) => each.input === input)?.value, stored);
  if (version !== undefined) submission.typed.set(markName('version', input.name), [String(stored[version])]);
}

/** The version of each entity that the form edits. */
export function versionFields({ app }: Exchange, target: Route, form: FormFacts): [string, string][] {
  return target.entities.flatMap(({ argument, name }) => {
    const { version } = adapterOf(app).describe(argument.beanClass);
    if (version === undefined) return [];
    const field = markName('version', name);
    const value =
      form.sent?.submission.typed.get(field)?.[0] ?? (form.valueNamed(name) as Entity | undefined)?.[version];
    if (value === undefined && !app.isProduction) {
      app.warn(
        `The form for ${target.label} cannot guard against edit conflicts. Give it the entity, with view(Page).bind('${name}', entity).`,
      );
    }
    return value === undefined ? [] : [[field, String(value)]];
  });
}

import { isEmpty } from '../../binding/binder.js';
import { isScalar } from '../../binding/converter.js';
import { childName, type FieldNode } from '../../binding/field-tree.js';
import { markName } from '../../binding/posted.js';
import { HttpError } from '../../http/http-error.js';
import type { FormFacts, HiddenField } from '../../page/page-input.js';
import type { Attempt } from '../../pipeline/attempt.js';
import type { Stages } from '../../pipeline/feature.js';
import { invalid, type Outcome } from '../../pipeline/outcome.js';
import type { Route } from '../../pipeline/route.js';
import type { Visit } from '../../pipeline/visit.js';
import { view } from '../../results/results.js';
import { negotiate } from '../../routing/media-types.js';
import { fieldMessage, ruleProblem } from '../../validation/problem.js';
import { adapterOf, EditConflict, type Entity, isEntity, type Loaded, loadedIn } from './loaded-entities.js';
import { unheardFailure } from './unheard-saves.js';

/** Refuses a form that was drawn from an older version of its entity, and shows what is stored now. */
export const EDIT_CONFLICTS: Stages = {
  // The version becomes a mark before anything binds, so that a form which is drawn again for any reason goes on
  // carrying the one that its person started from.
  bind({ route, form, visit }, next) {
    const { posted, marks } = form;
    for (const { argument, name, root } of route.handler.inputs.filter(isEntity)) {
      const { version } = adapterOf(visit.app).describe(argument.beanClass);
      if (version === undefined) continue;
      const path = root.fields.find(({ property }) => property === version)?.path ?? [version];
      const asProperty = posted?.at([...root.path, ...path]) ?? posted?.at([...root.path, version]);
      const [sent] = posted?.at([name])?.marks?.version ?? asProperty?.values ?? [];
      // An attempt that forwarded here may have moved the mark on already.
      if (sent && typeof sent === 'string' && !marks.has(markName('version', name)))
        marks.set(markName('version', name), [sent]);
    }
    return next();
  },

  handle(attempt, next) {
    const { form } = attempt;
    const stale = loadedIn(attempt).filter(({ input, stored, version }) => {
      const [sent] = form.marks.get(markName('version', input.name)) ?? [];
      return sent !== undefined && sent !== String(stored[version ?? '']);
    });
    // A page that only shows the entity keeps the old mark, and the submit from it meets the conflict.
    const mustWait = form.hasNewErrors && form.changedLists.size === 0;
    if (mustWait || stale.length === 0 || attempt.bound.some(({ isOnlyShown }) => isOnlyShown)) return next();
    for (const loaded of stale) {
      loaded.isStale = true;
      showStored(attempt, loaded, loaded.stored);
    }
    return answerConflict(attempt) ?? next();
  },

  async call(attempt, next) {
    const ofHandler = await next();
    const outcome = (await unheardFailure(attempt)) ?? ofHandler;
    if (!(outcome.error instanceof EditConflict)) return outcome;
    for (const loaded of loadedIn(attempt)) {
      const stored = await adapterOf(attempt.visit.app).find(loaded.input.argument.beanClass, loaded.id);
      if (!stored) throw new HttpError(404);
      showStored(attempt, loaded, stored as Entity);
    }
    return answerConflict(attempt) ?? outcome;
  },
};

/** Gives nothing where the handler wants the errors for itself. */
function answerConflict({ form, route, visit }: Attempt): Outcome | undefined {
  const { onError, takesErrors } = route;
  form.errors.add('form.conflict');
  if (onError && negotiate(visit.accept, ['text/html'])) return invalid(view(onError).status(409));
  return onError || !takesErrors ? { kind: 'invalid', error: new HttpError(409) } : undefined;
}

/** Adds an error for each field that differs, and lets the form carry the new version, so that the next submit wins. */
function showStored(attempt: Attempt, { input, version }: Loaded, stored: Entity): void {
  const { form } = attempt;
  const { locale, timeZone } = attempt.visit;
  const notation = { locale: locale.tag, timeZone };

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
    if (!form.typed.has(name) && !form.rows.has(name)) return;
    const words = wordsFor(field, theirs);
    if (words !== wordsFor(field, mine))
      form.errors.list.push(ruleProblem(name, field, words, { rule: words ? 'conflict' : 'conflictEmpty', args: [] }));
  }

  compare(input.root, input.root.name, attempt.bound.find((each) => each.input === input)?.value, stored);
  if (version !== undefined) form.marks.set(markName('version', input.name), [String(stored[version])]);
}

/** The version of each entity that a form edits. */
export function versionFields({ app }: Visit, form: FormFacts, targets: readonly Route[]): HiddenField[] {
  const fields = new Map<string, string>();
  for (const { handler, label } of targets) {
    for (const { argument, name } of handler.inputs.filter(isEntity)) {
      const { version } = adapterOf(app).describe(argument.beanClass);
      if (version === undefined) continue;
      const field = markName('version', name);
      const value = form.bound.marks.get(field)?.[0] ?? (form.valueNamed(name) as Entity | undefined)?.[version];
      if (value !== undefined) fields.set(field, String(value));
      else if (!app.isProduction && fields.size === 0)
        app.warn(
          `The form for ${label} cannot guard against edit conflicts. Give it the entity, with view(Page).bind('${name}', entity).`,
        );
    }
  }
  return [...fields];
}

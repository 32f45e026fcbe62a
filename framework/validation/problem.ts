import type { LabelSource } from '../binding/field-tree.js';
import type { Locale, Message } from '../i18n/locale.js';

const NO_ARGS: readonly unknown[] = [];

/** An error or a notice. It becomes text only when it is drawn. */
export interface Problem {
  /** The field's full request name. A form-wide one has none. */
  readonly field: string | undefined;
  /** A key or plain text. */
  readonly message: string;
  readonly args: readonly unknown[];
}

/** What a rule has against a value. */
export interface Breach {
  /** The message is `validation.error.<rule>`. */
  readonly rule: string;
  /** The bounds, from `{2}` on. */
  readonly args: readonly unknown[];
  /** A key or text that the app gave for this use of the rule. */
  readonly message?: string | undefined;
  /** The decorator's own name and bounds, under which an app can word the message too. */
  readonly alias?: { readonly rule: string; readonly args: readonly unknown[] } | undefined;
  /** The text that a custom class-validator constraint has for itself. It is empty for one that has none. */
  readonly ownText?: string | undefined;
}

/** A rule's error. Its message gets the field's label as `{0}` before the arguments. */
export interface RuleProblem extends Problem {
  readonly label: LabelSource;
  readonly breach: Breach;
}

/** A bound that is another field's label. */
export interface LabelArgument {
  readonly labelOf: LabelSource;
}

export function ruleProblem(
  field: string,
  { keys, readable }: LabelSource,
  value: unknown,
  breach: Breach,
): RuleProblem {
  return {
    field: field === '' ? undefined : field,
    message: breach.message ?? `validation.error.${breach.rule}`,
    args: [value, ...breach.args],
    label: { keys, readable: readable || 'JSON' },
    // A plain copy, so that no class of formbean's own is named in a stored session.
    breach: { ...breach },
  };
}

/** The message `<key>.<suffix>` for the first of a field's keys that has one. With no suffix it is the label. */
export function fieldMessage({ keys }: LabelSource, suffix: string, locale: Locale): Message | undefined {
  for (const key of keys) {
    const message = locale.messageUnder(key, suffix);
    if (message) return message;
  }
  return undefined;
}

export function labelText(source: LabelSource, locale: Locale): string {
  return fieldMessage(source, '', locale)?.(NO_ARGS) ?? source.readable;
}

/** Words a problem. `label` is the one that the page gives the field, where it gives one. */
export function problemText(problem: Problem | RuleProblem, locale: Locale, label?: string): string {
  if (!('breach' in problem)) return locale.text(problem.message, problem.args);
  const { breach } = problem;
  const argsWith = (bounds: readonly unknown[]) => [
    label ?? labelText(problem.label, locale),
    problem.args[0],
    // Without an argument, the `{3}` in plain text stays as written.
    ...bounds
      .slice(0, bounds.findLastIndex((bound) => bound !== undefined) + 1)
      .map((bound) => (isLabel(bound) ? labelText(bound.labelOf, locale) : bound)),
  ];
  if (breach.message !== undefined) return locale.text(breach.message, argsWith((breach.alias ?? breach).args));

  const wordings = breach.alias ? [breach.alias, breach] : [breach];
  for (const { rule, args } of wordings) {
    const message = fieldMessage(problem.label, rule, locale);
    if (message) return message(argsWith(args));
  }
  const { ownText } = breach;
  // The app's own wording of either goes ahead of the built-in ones.
  const isBuiltIn = (rule: string) => locale.isBuiltIn(`validation.error.${rule}`);
  if (breach.alias && isBuiltIn(breach.alias.rule) && !isBuiltIn(breach.rule)) wordings.reverse();
  for (const { rule, args } of wordings) {
    const message = locale.messageUnder('validation.error', rule);
    // A custom constraint may share a built-in rule's name, such as `unique`, and mean something else by it.
    if (message && (ownText === undefined || !isBuiltIn(rule))) return message(argsWith(args));
  }
  // Plain text in the code is in the fallback language, and must not reach a page in another.
  const canUseOwn = ownText && (locale.isFallback || locale.message(ownText));
  return locale.text(canUseOwn ? ownText : 'validation.error.general', argsWith(breach.args));
}

const isLabel = (bound: unknown): bound is LabelArgument =>
  typeof bound === 'object' && bound !== null && 'labelOf' in bound;

import { basename } from 'node:path';
import { argumentNumbers } from '../i18n/message-syntax.js';
import type { Entry } from '../i18n/properties-file.js';
import type { CheckedLanguage, CheckedLanguages } from './checked-languages.js';
import type { Need } from './needed-messages.js';

export interface Finding {
  readonly file: string;
  readonly line?: number;
  readonly key: string;
  /** The rest of a sentence that starts with the key. */
  readonly problem: string;
}

const PURPOSES = { label: 'the label of', option: 'an option of', rule: 'named by a rule of' };

const placeOf = ({ file, line }: Entry) => `${basename(file)}:${line}`;

/** A key may be found more than once for a file. The first finding says the most. */
export function findProblems(
  languages: CheckedLanguages,
  needs: readonly Need[],
  fieldKeys: readonly string[],
): Finding[] {
  const { fallback, others } = languages;
  return [
    ...missingFrom(fallback, languages, needs),
    ...others.flatMap((language) => onlyIn(language, languages, fieldKeys)),
    ...others.flatMap((language) => (language.isVariant ? [] : missingFrom(language, languages, needs))),
    ...[fallback, ...others].flatMap((language) => differingArguments(language, languages)),
  ];
}

function missingFrom(
  language: CheckedLanguage,
  { fallback, builtIns }: CheckedLanguages,
  needs: readonly Need[],
): Finding[] {
  const wanted = [
    // Property names and option values are taken to be words of the fallback language.
    ...needs
      .filter(({ kind }) => kind === 'rule' || language !== fallback)
      .map(({ kind, keys, origin }) => ({ keys, reason: `It is ${PURPOSES[kind]} ${origin}.` })),
    ...[...fallback.entries.values()].map((entry) => ({ keys: [entry.key], reason: `${placeOf(entry)} has it.` })),
    ...[...builtIns.keys()].map((key) => ({
      keys: [key],
      reason: `formbean has no built-in text for it in '${language.tag.name}'.`,
    })),
  ];
  return wanted
    .filter(({ keys }) => !language.has(keys))
    .map(({ keys, reason }) => ({
      file: language.file,
      key: keys.find((key) => fallback.entries.has(key)) ?? keys[0] ?? '',
      problem: `is missing. ${reason}`,
    }));
}

/** Keys that the fallback lacks, and for which it has no default text either. */
function onlyIn(language: CheckedLanguage, { fallback, builtIns }: CheckedLanguages, fieldKeys: readonly string[]) {
  const hasDefault = (key: string) =>
    builtIns.has(key) ||
    /^(?:validation\.error|http\.(?:title|detail))\./.test(key) ||
    fieldKeys.some((field) => key === field || (key.startsWith(`${field}.`) && key !== `${field}.hint`));
  return [...language.entries.values()]
    .filter(({ key }) => !fallback.has([key]) && !hasDefault(key))
    .map(
      (entry): Finding => ({ file: fallback.file, key: entry.key, problem: `is missing. ${placeOf(entry)} has it.` }),
    );
}

function differingArguments(language: CheckedLanguage, { fallback, builtIns }: CheckedLanguages): Finding[] {
  return [...language.entries.values()].flatMap((entry) => {
    const { file, line, key } = entry;
    const own = language === fallback ? undefined : fallback.entries.get(key);
    // Rewording a built-in message may leave arguments out on purpose, but translating one should not.
    const model = own ?? (language.hasBuiltIns ? undefined : builtIns.get(key));
    if (!model || argumentsOf(model) === argumentsOf(entry)) return [];
    const other = own ? placeOf(own) : 'the built-in English';
    return { file, line, key, problem: `has ${argumentsOf(entry)}, but ${other} has ${argumentsOf(model)}.` };
  });
}

function argumentsOf(entry: Entry): string {
  const written = argumentNumbers(entry).map((number) => `{${number}}`);
  return written.join(' ') || 'no arguments';
}

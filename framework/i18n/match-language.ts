import { match } from '@formatjs/intl-localematcher';
import Negotiator from 'negotiator';
import { isSameLanguage, type LanguageTag, parseTag } from './language-tag.js';

const mostRanges = 16;

/** An Accept-Language header, read. */
export interface AcceptedLanguages {
  /** The well-formed tags ahead of any `*`, the most wanted first. */
  readonly tags: readonly LanguageTag[];
  /** What a `*` allows of the given names. It is empty if the header has no `*`. */
  anyOf(names: string[]): string[];
}

export function readAcceptLanguage(header: string): AcceptedLanguages {
  const negotiator = new Negotiator({ headers: { 'accept-language': header } });
  const ranges = negotiator.languages().slice(0, mostRanges);
  const wildcard = ranges.indexOf('*');
  return {
    tags: (wildcard < 0 ? ranges : ranges.slice(0, wildcard)).flatMap((range) => parseTag(range) ?? []),
    anyOf: (names) => (wildcard < 0 ? [] : negotiator.languages(names)),
  };
}

/** The language on hand that serves a header best. */
export function matchHeader<T extends LanguageTag>(accepted: AcceptedLanguages, onHand: readonly T[]): T | undefined {
  if (onHand.length === 1) return onHand[0];
  for (const tag of accepted.tags) {
    const found = matchTag(tag, onHand);
    if (found) return found;
  }
  const [allowed] = accepted.anyOf(onHand.map(({ name }) => name));
  // A neighbouring language (German for Swiss German) comes only after all that the visitor did ask for.
  return onHand.find(({ name }) => name === allowed) ?? nearest(accepted.tags, onHand);
}

/** The nearest form on hand of the tag's own language. */
export function matchTag<T extends LanguageTag>(tag: LanguageTag, onHand: readonly T[]): T | undefined {
  const forms = onHand.filter((language) => isSameLanguage(language, tag));
  if (forms.length === 1 && forms[0]?.likelyScript === tag.likelyScript) return forms[0];
  return nearest([tag], forms);
}

function nearest<T extends LanguageTag>(tags: readonly LanguageTag[], onHand: readonly T[]): T | undefined {
  if (tags.length === 0 || onHand.length === 0) return undefined;
  const names = (list: readonly LanguageTag[]) => list.map(({ name }) => name);
  const best = match(names(tags), names(onHand), 'und');
  return onHand.find(({ name }) => name === best);
}

import { foldCharacters } from './fold-characters.js';

export const wordForm = /[\p{L}\p{M}]+/gu;

// No date has more, and each is tried with each of another kind.
const mostNames = 8;

/** Text without what people write in different ways: letter case and accents. */
export function plainText(text: string): string {
  return foldCharacters(text)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/ +/g, ' ')
    .replaceAll('ı', 'i')
    .replaceAll('ς', 'σ');
}

/** A name as plain text, and also without dots, spaces and leading zeros. */
export function wordKey(word: string): string {
  return plainText(word).replace(/[. ]|(?<!\d)0(?=\d)/g, '');
}

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** A name that was found in a text, and the text with a space in its place. */
export interface Found<Meaning> {
  readonly meanings: readonly Meaning[];
  readonly rest: string;
}

/** The names of months, weekdays or the like. One may have several words, a digit, or more than one meaning. */
export class Names<Meaning> {
  readonly #meanings = new Map<string, Meaning[]>();
  readonly #shortened: (readonly [key: string, meaning: Meaning])[];
  readonly #expression: RegExp;

  /** Those in `shortened` are also known by their first three or more letters, as in `Sept`. */
  constructor(names: readonly (readonly [string, Meaning])[], shortened: readonly (readonly [string, Meaning])[] = []) {
    for (const [name, meaning] of names) {
      const key = wordKey(name);
      if (/\D/.test(key)) this.#meanings.set(key, [...new Set([...(this.#meanings.get(key) ?? []), meaning])]);
    }
    this.#shortened = shortened
      .map(([name, meaning]) => [plainText(name), meaning] as const)
      .filter(([key]) => /^[\p{L}\p{M}-]+$/u.test(key));
    const longestFirst = [...this.#meanings.keys()].sort((a, b) => b.length - a.length);
    this.#expression = new RegExp(longestFirst.map(formOf).join('|') || '(?!)', 'g');
  }

  meaningsOf(word: string): readonly Meaning[] {
    const key = wordKey(word);
    const known = this.#meanings.get(key);
    if (known || key.length < 3) return known ?? [];
    return [...new Set(this.#shortened.filter(([name]) => name.startsWith(key)).map(([, meaning]) => meaning))];
  }

  /** Each place where plain text may have a name. Many languages join one to the next word, so it need not be whole. */
  findIn(text: string): Found<Meaning>[] {
    const whole = [...text.matchAll(wordForm)].filter(
      ([word]) => this.#shortened.length > 0 && !this.#meanings.has(word),
    );
    const found = [...text.matchAll(this.#expression), ...whole]
      .map(({ 0: name, index }) => ({
        meanings: this.meaningsOf(name),
        rest: `${text.slice(0, index)} ${text.slice(index + name.length)}`,
      }))
      .filter(({ meanings }) => meanings.length > 0);
    return found.length > mostNames ? [] : found;
  }
}

function formOf(key: string): string {
  const pieces = key.match(/\d+|\D/gu) ?? [];
  return pieces
    .map((piece) => (/\d/.test(piece) ? `(?<!\\d)0?${piece}(?!\\d)` : escapeRegExp(piece)))
    .join('[ .]{0,2}');
}

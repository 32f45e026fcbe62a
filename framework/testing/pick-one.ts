import { didYouMean } from '../setup-error.js';
import { oneLine } from './visible-text.js';

/** Something on a page that a test can ask for. */
export interface Candidate {
  /** What a person reads. These are tried first. */
  labels: string[];
  /** What only the markup shows, such as a name or an id. */
  keys: string[];
  /** The legend of the fieldset around it, which tells it from its namesakes. */
  legend?: string | undefined;
}

export interface Search<T> {
  /** What is sought, such as `button`. */
  noun: string;
  /** Where, such as `on /signup`. */
  place: string;
  /** Narrows several matches, if any of them passes. */
  prefer?: (candidate: T) => boolean;
  /** How to choose between several matches. */
  advice?: string;
}

const LISTED_AT_MOST = 40;

/** Finds the one candidate that is called `query`, or throws an error that lists what there is. */
export function pickOne<T extends Candidate>(query: string, candidates: T[], search: Search<T>): T {
  const { noun, place, prefer = () => true, advice = 'Narrow the search with within().' } = search;
  const byLabel = candidates.filter(({ labels }) => labels.includes(oneLine(query)));
  const byKey = candidates.filter(({ keys }) => keys.includes(query));
  const matches = [byLabel.filter(prefer), byKey.filter(prefer), byLabel, byKey].find((found) => found.length > 0);

  if (matches?.length === 1) return matches[0] as T;
  if (matches) throw new Error(`'${query}' fits ${matches.length} ${noun}s ${place}. ${advice}${list(matches)}`);

  // Hidden inputs whose names start with an underscore are the framework's, and would only be noise.
  const listed = candidates.filter(({ labels, keys }) => labels.length > 0 || (keys[0] && !keys[0].startsWith('_')));
  const known = listed.flatMap(({ labels, keys }) => [...labels, ...keys]);
  const others = listed.length > 0 ? ` The ${noun}s are:${list(listed)}` : ` There are no ${noun}s.`;
  throw new Error(`There is no ${noun} '${query}' ${place}.${didYouMean(query, known)}${others}`);
}

function list(candidates: Candidate[]): string {
  const lines = candidates.slice(0, LISTED_AT_MOST).map(({ labels, keys: [key], legend }) => {
    const parts = [labels.map((label) => `'${label}'`).join(' or '), key && `(${key})`, legend && `in '${legend}'`];
    return `\n  ${parts.filter(Boolean).join(' ')}`;
  });
  const rest = candidates.length - lines.length;
  return lines.join('') + (rest > 0 ? `\n  and ${rest} more` : '');
}

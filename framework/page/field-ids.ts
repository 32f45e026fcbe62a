import { wordsOf } from '../binding/field-path.js';
import { BoundedCache, interned } from '../bounded-cache.js';
import type { Page } from './page.js';

export type Part = 'hint' | 'error' | 'notice';

const ids = new BoundedCache<string>(10_000);

function idOf(name: string): string {
  const spell = () => ['el', ...wordsOf(name)].join('-');
  // Rows would push all else out of the cache, and gain nothing from it.
  return name.includes('[') ? spell() : (ids.get(name) ?? ids.set(name, interned(spell())));
}

/** Whether an id is that of a field in a row, of which there are too many to remember. */
export const isOfRow = (id: string): boolean => /-\d+(?:-|$)/.test(id);

const frameIds = new BoundedCache<string>(10_000);

/** The id of the element round a control. */
export const frameIdOf = (id: string): string =>
  frameIds.get(id) ?? (isOfRow(id) ? `fs-${id}` : frameIds.set(id, interned(`fs-${id}`)));

/** One field's ids in one form. Its label, controls and error may be separate tags in any order, and must agree. */
export class FieldIds {
  /** The id of the first control. */
  id: string;
  /** How many controls were drawn so far. */
  controls = 0;
  /** The label that a tag gave the field. */
  label: string | undefined;
  readonly #page: Page;
  #errorId: string | undefined;
  #isErrorDrawn = false;

  constructor(page: Page, name: string, wanted: string | undefined) {
    this.#page = page;
    this.id = page.claimId(wanted ?? idOf(name));
  }

  /** The id for one more control. The first gets the field's own. */
  claimControl(wanted = this.id): string {
    const isFirst = this.controls++ === 0;
    if (isFirst && wanted === this.id) return wanted;
    const claimed = this.#page.claimId(wanted);
    if (isFirst) this.id = claimed;
    return claimed;
  }

  /** The id of the field's `FieldError`, which a bare control points at, be it drawn before or after. */
  get errorId(): string {
    this.#errorId ??= this.#page.claimId(`${this.id}-error`);
    return this.#errorId;
  }

  /** The id for a hint, error or notice that is being drawn. */
  claimPart(part: Part, controlId = this.id): string {
    if (part !== 'error' || controlId !== this.id || this.#isErrorDrawn)
      return this.#page.claimId(`${controlId}-${part}`);
    this.#isErrorDrawn = true;
    return this.errorId;
  }
}

/**
 * V8's one copy of a text, as it keeps for property names. It compares by address, and keeps no other string alive: a
 * slice of a request body would hold on to all of it.
 */
export const interned = (text: string): string => Object.keys({ __proto__: null, [text]: true })[0] as string;

/** A cache for keys that a visitor can influence. When it is full, the oldest entry makes room. */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;
  /** One iterator serves for good, since a new one would step over all the gaps that deleted entries have left. */
  #oldest: Iterator<string, undefined> | undefined;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    return this.#entries.get(key);
  }

  set(key: string, value: Value): Value {
    // Long keys are rare in honest requests, and would make the bound on entries no bound on bytes.
    if (key.length > 256) return value;
    if (this.#entries.size >= this.#capacity) {
      this.#oldest ??= this.#entries.keys();
      this.#entries.delete(this.#oldest.next().value ?? '');
    }
    this.#entries.set(interned(key), value);
    return value;
  }
}

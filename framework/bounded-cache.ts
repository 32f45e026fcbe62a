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
    // V8 keeps a whole request body alive for as long as a slice of it lives, so the key is copied.
    this.#entries.set(structuredClone(key), value);
    return value;
  }
}

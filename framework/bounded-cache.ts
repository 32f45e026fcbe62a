/** A cache for keys that a visitor can influence. When it is full, the oldest entry makes room. */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    return this.#entries.get(key);
  }

  set(key: string, value: Value): Value {
    // Long keys are rare in honest requests, and would make the bound on entries no bound on bytes.
    if (key.length > 256) return value;
    if (this.#entries.size >= this.#capacity) this.#entries.delete(this.#entries.keys().next().value ?? '');
    // V8 keeps a whole request body alive for as long as a slice of it lives, so the key is copied.
    this.#entries.set(structuredClone(key), value);
    return value;
  }
}

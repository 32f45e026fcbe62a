/** What the app's own converters have made of one argument's fields, by name. Any of them may be async. */
export class CustomParses {
  #values: Map<string, unknown> | undefined;
  #waiting: [name: string, parse: () => unknown][] | undefined;

  get isWaiting(): boolean {
    return this.#waiting !== undefined;
  }

  /** A field's value, or `undefined` until `settle` has it. Each field is parsed once. */
  of(name: string, parse: () => unknown): unknown {
    this.#values ??= new Map();
    if (this.#values.has(name)) return this.#values.get(name);
    // From the first promise on, the calls take turns, so that a long list cannot flood a database.
    if (this.#waiting) return void this.#waiting.push([name, parse]);
    const value = parse();
    if (!(value instanceof Promise)) return this.#values.set(name, value).get(name);
    this.#waiting = [[name, () => value]];
    return undefined;
  }

  async settle(): Promise<void> {
    for (const [name, parse] of this.#waiting ?? []) this.#values?.set(name, await parse());
  }
}

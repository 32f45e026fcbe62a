/** A class and its ancestors, the oldest first, so that what a subclass declares comes last. */
export function classChain(subclass: object): object[] {
  const chain: object[] = [];
  for (let each = subclass; each && each !== Function.prototype; each = Object.getPrototypeOf(each)) {
    chain.unshift(each);
  }
  return chain;
}

/** What decorators recorded, by class. */
export class ClassRecords<Entry> {
  readonly #entries = new WeakMap<object, Entry[]>();

  add(owner: object, entry: Entry): void {
    this.#entries.set(owner, [...this.own(owner), entry]);
  }

  own(owner: object): readonly Entry[] {
    return this.#entries.get(owner) ?? [];
  }

  /** With what the class's ancestors recorded, theirs first. */
  inherited(owner: object): Entry[] {
    return classChain(owner).flatMap((each) => this.own(each));
  }
}

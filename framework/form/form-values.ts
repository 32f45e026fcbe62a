import type { Class } from '../binding/converter.js';
import { parseFieldPath } from '../binding/field-path.js';
import { type FoundField, valueAt } from '../binding/field-set.js';

/** The beans and other values that one form shows. */
export class FormValues {
  readonly #byName: Readonly<Record<string, unknown>>;
  #fresh: Map<Class, object> | undefined;

  constructor(byName: Readonly<Record<string, unknown>>) {
    this.#byName = byName;
  }

  get all(): unknown[] {
    return Object.values(this.#byName);
  }

  named(name: string): unknown {
    return Object.hasOwn(this.#byName, name) ? this.#byName[name] : undefined;
  }

  /** A field's value. Where there is no bean, it is the one that the class starts with, as binding's would. */
  of(name: string, known: FoundField | undefined): unknown {
    if (!known) return this.#at(name, parseFieldPath(name));
    const { root, node, steps } = known;
    const start = this.given(known) ?? (root.type.kind === 'bean' ? this.#freshBean(root.type.beanClass) : undefined);
    const value = valueAt(start, steps);
    // A first value in an optional bean would be posted, and then the bean could never be left out.
    if (value !== undefined || !node.owner || node.isInOptional || steps.length === 1) return value;
    return valueAt(start, steps.slice(0, -1)) ? undefined : valueAt(this.#freshBean(node.owner), [node.property]);
  }

  /** The bean or value that a field's argument is drawn from, if the page was given one. */
  given(known: FoundField): unknown {
    const { name, path } = known.root;
    return name === '' ? this.#bareBean(known) : this.#at(name, path);
  }

  /** Whether the bean or row that holds a field is there, as against one that binding would make. */
  holds(known: FoundField): boolean {
    const { steps, node } = known;
    const holder = valueAt(this.given(known), steps.slice(0, node.owner ? -1 : -2));
    return steps.length > 0 && holder !== undefined && holder !== null;
  }

  #at(name: string, path: readonly string[]): unknown {
    const whole = this.named(name);
    return whole !== undefined || path.length < 2 ? whole : valueAt(this.named(path[0] as string), path.slice(1));
  }

  /** Bare fields are in an instance of their class, or else stand by their own names, or in an object named as the class. */
  #bareBean({ root: { type }, steps: [first = ''] }: FoundField): unknown {
    if (type.kind !== 'bean') return this.#byName;
    const { name } = type.beanClass;
    return (
      this.all.findLast((value) => value instanceof type.beanClass) ??
      (Object.hasOwn(this.#byName, first) ? this.#byName : this.named(name.charAt(0).toLowerCase() + name.slice(1)))
    );
  }

  #freshBean(beanClass: Class): object {
    this.#fresh ??= new Map();
    if (!this.#fresh.has(beanClass)) this.#fresh.set(beanClass, new beanClass());
    return this.#fresh.get(beanClass) as object;
  }
}

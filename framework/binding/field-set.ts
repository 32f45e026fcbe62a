import { joinName, parseFieldPath } from './field-path.js';
import { allNodes, type FieldNode } from './field-tree.js';

/** A name, traced through an argument's fields. */
export interface FoundField {
  readonly root: FieldNode;
  readonly node: FieldNode;
  /** The name as a request spells it, as in `profile.jobs[0].start_date`. */
  readonly name: string;
  /** The properties and indexes that lead from the argument's value to the field's. */
  readonly steps: readonly string[];
}

/** The fields of some arguments, to be found by name. A name may use properties or request names, dots or brackets. */
export class FieldSet {
  readonly roots: readonly FieldNode[];
  readonly nodes: readonly FieldNode[];
  readonly hasFiles: boolean;
  readonly #byKey = new Map<string, FoundField>();

  constructor(roots: readonly FieldNode[]) {
    this.roots = roots;
    this.nodes = allNodes(roots);
    this.hasFiles = this.nodes.some(({ type }) => type.kind === 'file');
    for (const key of this.nodes.flatMap((node) => node.keys)) {
      const found = this.#trace(key);
      if (found) this.#byKey.set(key, found);
    }
  }

  find(name: string): FoundField | undefined {
    return this.#byKey.get(name) ?? this.#trace(name);
  }

  /** The full request name, also for a name that is written without its bean's. */
  qualify(name: string, preferred?: FieldNode): string {
    const within = (root: FieldNode) => (root.name === '' ? undefined : this.find(joinName(root.name, name)));
    const found =
      (preferred && within(preferred)) ?? this.find(name) ?? this.roots.map(within).find((each) => each?.node.owner);
    return found?.name ?? name;
  }

  #trace(name: string): FoundField | undefined {
    const parts = parseFieldPath(name);
    if (parts.length > 1 && parts.at(-1) === '') parts.pop();
    for (const root of this.roots) {
      const found = startsWith(parts, 0, root.path) && traceFrom(root, parts);
      if (found) return found;
    }
    return undefined;
  }
}

const startsWith = (parts: readonly string[], at: number, path: readonly string[]) =>
  path.every((part, index) => parts[at + index] === part);

function traceFrom(root: FieldNode, parts: readonly string[]): FoundField | undefined {
  const steps: string[] = [];
  let node = root;
  let name = root.name;
  for (let at = root.path.length; at < parts.length; ) {
    const part = parts[at] as string;
    if (node.item) {
      node = node.item;
      name += `[${part}]`;
      steps.push(part);
      at++;
      continue;
    }
    const byName = node.fields.find((field) => startsWith(parts, at, field.path));
    const field = byName ?? node.fields.find(({ property }) => property === part);
    if (!field) return undefined;
    node = field;
    name = joinName(name, field.name);
    steps.push(field.property);
    at += byName ? field.path.length : 1;
  }
  return { root, node, name, steps };
}

export function valueAt(start: unknown, steps: readonly string[]): unknown {
  let value = start;
  for (const step of steps) value = (value as Record<string, unknown> | null | undefined)?.[step];
  // A map's key may be `toString`, which every object answers to.
  return typeof value === 'function' ? undefined : value;
}

import { didYouMean, SetupError } from '../setup-error.js';
import type { Class, Converter } from './converter.js';
import { declaredFields, type FieldOptions, hasIsOptional } from './field.js';
import { joinName, parseFieldPath, withoutIndexes, wordsOf } from './field-path.js';

/** How a property's name becomes its name in requests. */
export type Naming = 'snake_case' | 'kebab-case' | ((property: string) => string);

/** What a field is called on a page: the first of these keys that has a message, else the readable text. */
export interface LabelSource {
  readonly keys: readonly string[];
  readonly readable: string;
}

/** A field of a handler's argument, with all that follows from its declaration. */
export interface FieldNode extends LabelSource {
  readonly property: string;
  /** The field's own name in a request, whole and in parts. An item of a list and an unnamed bean have none. */
  readonly name: string;
  readonly path: readonly string[];
  /** The full request name without indexes. */
  readonly key: string;
  readonly type: Converter;
  readonly trim: boolean;
  readonly optional: boolean;
  /** Whether the field lies in an optional bean, where it can be left out with the whole bean. */
  readonly isInOptional: boolean;
  /** Whether the field belongs to an entity, which is loaded again for each submit. */
  readonly isOfEntity: boolean;
  /** The class that has the property. An argument and an item have none. */
  readonly owner: Class | undefined;
  /** A bean's fields. A class that holds itself leads back to the same nodes. */
  fields: readonly FieldNode[];
  /** The node for each item of a list or map. */
  item: FieldNode | undefined;
}

export interface TreeOptions {
  readonly naming?: Naming | undefined;
  readonly isOfEntity?: boolean;
  /** Property paths. Any other field is left out. */
  readonly only?: readonly string[] | undefined;
}

export function labelSourceOf(name: string, otherKey?: string): LabelSource {
  const key = withoutIndexes(name);
  const words = wordsOf((otherKey ?? key).split('.').at(-1) ?? '').join(' ');
  return {
    keys: otherKey === undefined || otherKey === key ? [key] : [otherKey, key],
    readable: words.charAt(0).toUpperCase() + words.slice(1),
  };
}

function isConverter(type: unknown): type is Converter {
  return typeof type === 'object' && type !== null && 'kind' in type;
}

/** Works out the tree of fields for one argument. `name` is empty for a bean whose fields are bare. */
export function buildFieldTree(name: string, type: Converter, options: TreeOptions = {}): FieldNode {
  const { naming, only, isOfEntity = false } = options;
  const open: FieldNode[] = [];

  function build(own: Pick<FieldNode, 'property' | 'name' | 'type' | 'owner'> & FieldOptions, place: Place): FieldNode {
    const where = own.owner ? `${own.owner.name}.${own.property}` : `'${place.key}'`;
    if (!isConverter(own.type))
      throw new SetupError(
        `${where} has no converter. Give it a member of \`to\`, such as to.text or to.bean(Class). Options come after it.`,
      );
    const node: FieldNode = {
      ...labelSourceOf(place.key, place.propertyKey),
      property: own.property,
      name: own.name,
      path: own.name === '' ? [] : parseFieldPath(own.name),
      key: place.key,
      type: own.type,
      trim: own.type.kind !== 'secret' && own.trim !== false,
      optional: own.optional === true,
      isInOptional: place.isInOptional,
      isOfEntity,
      owner: own.owner,
      fields: [],
      item: undefined,
    };
    if (!place.only) open.push(node);
    if ('item' in own.type) {
      node.item = build(
        { property: own.property, name: '', type: own.type.item, owner: undefined, trim: node.trim },
        place,
      );
    } else if (own.type.kind === 'bean') {
      if (typeof own.type.beanClass !== 'function') {
        throw new SetupError(
          `${where} names a class that is not defined yet. Declare it earlier, or break the import cycle.`,
        );
      }
      node.fields = fieldsOf(own.type.beanClass, { ...place, isInOptional: place.isInOptional || node.optional });
    }
    if (!place.only) open.pop();
    return node;
  }

  function fieldsOf(owner: Class, place: Place): FieldNode[] {
    const declared = declaredFields(owner);
    const properties = declared.map(({ property }) => property);
    for (const [first = ''] of place.only ?? []) {
      if (!properties.includes(first))
        throw new SetupError(`'${first}' is no @Field of ${owner.name}.${didYouMean(first, properties)}`);
    }
    return declared.flatMap((field) => {
      const paths = place.only?.filter(([first]) => first === field.property).map((path) => path.slice(1));
      if (paths?.length === 0) return [];
      const inner = paths?.every((path) => path.length > 0) ? paths : undefined;
      const again = inner ? undefined : open.find((node) => node.owner === owner && node.property === field.property);
      if (again) return refuseEndless(open.slice(open.indexOf(again)));
      const requestName = withoutListSuffix(field.name ?? applyNaming(field.property, naming));
      return build(
        { optional: hasIsOptional(owner, field), ...field, name: requestName, owner },
        {
          key: joinName(place.key, requestName),
          propertyKey: joinName(place.propertyKey, field.property),
          isInOptional: place.isInOptional,
          only: inner,
        },
      );
    });
  }

  const rootName = withoutListSuffix(name);
  const root = {
    key: rootName,
    propertyKey: withoutIndexes(name),
    isInOptional: false,
    only: only?.map((path) => path.split('.')),
  };
  return build({ property: rootName, name: rootName, type, owner: undefined }, root);
}

/** `tags[]` and `tags` are one name. */
const withoutListSuffix = (name: string) => name.replace(/(?<=.)\[\]$/, '');

interface Place {
  readonly key: string;
  readonly propertyKey: string;
  readonly isInOptional: boolean;
  readonly only: readonly string[][] | undefined;
}

function refuseEndless(loop: FieldNode[]): FieldNode {
  const first = loop[0] as FieldNode;
  if (loop.some((node) => node.optional || node.type.kind !== 'bean')) return first;
  throw new SetupError(
    `${first.owner?.name}.${first.property} holds its own class without end. Give it { optional: true }.`,
  );
}

function applyNaming(property: string, naming: Naming | undefined): string {
  if (typeof naming === 'function') return naming(property);
  return naming ? wordsOf(property).join(naming === 'snake_case' ? '_' : '-') : property;
}

/** Every node of a tree, once. */
export function allNodes(roots: readonly FieldNode[]): FieldNode[] {
  const nodes = new Set<FieldNode>();
  const visit = (node: FieldNode | undefined): void => {
    if (!node || nodes.has(node)) return;
    nodes.add(node);
    for (const each of [node.item, ...node.fields]) visit(each);
  };
  roots.forEach(visit);
  return [...nodes];
}

/** The full request name of a bean's field. Outside lists it is known beforehand, which spares building it. */
export function childName(parentName: string, parent: FieldNode, child: FieldNode): string {
  return parentName === parent.key && child.key.length > parentName.length
    ? child.key
    : joinName(parentName, child.name);
}

import { isScalar } from '../binding/converter.js';
import { allNodes, type FieldNode } from '../binding/field-tree.js';
import type { App } from '../pipeline/app.js';
import type { Call, Input, Route } from '../pipeline/route.js';

/** A message that follows from the code. */
export interface Need {
  readonly kind: 'label' | 'option' | 'rule';
  /** The first of these that has a message is used. */
  readonly keys: readonly string[];
  /** The class and property, or the handler. */
  readonly origin: string;
}

export function needsOf(route: Route, app: App): Need[] {
  const labelled = route.handler.inputs.flatMap((input) => labelledFields(input, route, app));
  return [
    ...labelled.flatMap((field) => textsOf(field, originOf(field, route.handler))),
    ...callsOf(route).flatMap(ruleMessages),
  ];
}

export function fieldKeys(route: Route): string[] {
  return callsOf(route).flatMap((call) => checkedFields(call).flatMap(({ keys }) => keys));
}

const callsOf = ({ handler, models }: Route) => [handler, ...models.map(({ call }) => call)];

const originOf = ({ owner, property }: FieldNode, call: Call) => (owner ? `${owner.name}.${property}` : call.label);

/** The fields that a page can be expected to label. */
function labelledFields({ argument, root, isOnForm }: Input, route: Route, app: App): FieldNode[] {
  if (!isOnForm || argument.kind === 'body' || !servesPages(route)) return [];
  // A lone parameter is mostly a link's or a button's. It is taken for a field where a form would show its errors.
  const { rules, asyncRules } = route.book.of(root);
  if (argument.kind === 'value' && !(route.canRedraw && rules.length + asyncRules.length > 0)) return [];

  const entity =
    argument.kind === 'bean' && argument.decorator === 'Data'
      ? app.options.data?.describe(argument.beanClass)
      : undefined;
  const isHidden = (field: FieldNode) =>
    field.property === 'id' || (root.fields.includes(field) && [entity?.id, entity?.version].includes(field.property));
  return allNodes([root]).filter(
    (field) => field.type.kind !== 'bean' && field.type.kind !== 'map' && !isHidden(field),
  );
}

function servesPages({ conditions: { consumes, produces } }: Route): boolean {
  const allows = (types: readonly string[], wanted: RegExp) =>
    types.length === 0 || types.some((type) => wanted.test(type));
  return allows(consumes, /urlencoded|multipart|\*$/) && allows(produces, /html|\*$/);
}

function textsOf({ keys, type }: FieldNode, origin: string): Need[] {
  // Numbers read the same in every language, and yes and no are built in.
  const words = ((isScalar(type) && type.options) || []).filter(
    (each) => typeof each === 'string' && /\p{L}/u.test(each),
  );
  return [
    { kind: 'label', keys, origin },
    ...words.map((word): Need => ({ kind: 'option', keys: keys.map((key) => `${key}.${word}`), origin })),
  ];
}

/** The fields that bind, and with them the properties that only have rules. */
function checkedFields({ inputs, book }: Call): FieldNode[] {
  const bound = allNodes(inputs.map(({ root }) => root));
  return [...new Set([...bound, ...bound.flatMap((field) => book.of(field).members)])];
}

function ruleMessages(call: Call): Need[] {
  return checkedFields(call).flatMap((field) => {
    const { rules, asyncRules } = call.book.of(field);
    return [field.type, ...rules, ...asyncRules].flatMap((each): Need[] =>
      'message' in each && typeof each.message === 'string' && isKey(each.message)
        ? [{ kind: 'rule', keys: [each.message], origin: originOf(field, call) }]
        : [],
    );
  });
}

/** A rule's message is a key or plain text, and only its shape tells which was meant. */
const isKey = (message: string) => /^[\w-]+(?:\.[\w-]+)+$/.test(message);

import { isEmpty } from './binder.js';
import { isScalar, type ScalarConverter, Unreadable } from './converter.js';
import { joinName } from './field-path.js';
import type { FieldNode } from './field-tree.js';
import { markName } from './posted.js';

type Entry = [name: string, text: string];

/** The query that binds a field to this very value, whatever the language of whoever follows the link. */
export function queryFor(field: FieldNode, name: string, value: unknown, timeZone: string): Entry[] {
  const { type, item } = field;
  if (isEmpty(value)) {
    // What a query leaves out gets its class's initial value, so an empty field that has one must be named.
    const hasInitial = field.owner && !isEmpty(Reflect.get(new field.owner(), field.property));
    if (type.kind === 'list') return hasInitial || (field.owner && value) ? [[markName('shown', name), '1']] : [];
    return (hasInitial && isScalar(type)) || value === '' ? [[name, '']] : [];
  }
  if (isScalar(type)) return scalarQuery(type, name, value, timeZone);
  if (item && type.kind === 'list' && isScalar(item.type)) {
    const entries = [value].flat().flatMap((each) => queryFor(item, name, each, timeZone));
    return entries.filter(([key], index) => key === name || entries.findIndex(([other]) => other === key) === index);
  }
  if (typeof value !== 'object') return [[name, String(value)]];
  const members = Object.entries(value as object);
  if (item) return members.flatMap(([key, each]) => queryFor(item, `${name}[${key}]`, each, timeZone));
  return members.flatMap(([key, each]) => {
    const child = field.fields.find(({ property }) => property === key);
    return child ? queryFor(child, joinName(name, child.name), each, timeZone) : [];
  });
}

function scalarQuery(type: ScalarConverter, name: string, value: unknown, timeZone: string): Entry[] {
  const neutral = { locale: undefined, timeZone };
  // Text and numbers are their own spelling, except that a percentage is typed in points.
  const isWritten =
    type.kind === 'percent' || (typeof value === 'object' && (type.kind !== 'text' || !(value instanceof Date)));
  const text = isWritten ? type.format(value, neutral) : value instanceof Date ? value.toISOString() : String(value);
  const dependsOnLocale =
    type.kind === 'custom'
      ? isWritten
      : type.inputMode === 'decimal' && text.includes('.') && !(type.parse(text, neutral) instanceof Unreadable);
  return dependsOnLocale
    ? [
        [name, text],
        [markName('neutral', name), '1'],
      ]
    : [[name, text]];
}

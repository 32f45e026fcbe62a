import type { FieldRecord } from '../../framework/form/field-record.js';
import type { FieldFrame } from './field-frame.js';

export interface TextInput {
  readonly type: string;
  readonly value: string | undefined;
  /** Whether the browser sends a number with a dot, though the visitor's locale may read that as grouping. */
  readonly isNeutral?: boolean;
}

const HTML_NUMBER = /^(?:-?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?)?$/i;

/** The type and text of a one-line input. Text that the wanted type could not show gets a plain one, and is kept. */
export function textInput({ field, item = 0 }: FieldFrame, wanted: string | undefined, atFirst: unknown): TextInput {
  const { type, scalar } = field;
  if (scalar?.kind === 'secret' || wanted === 'password') return { type: wanted ?? 'password', value: undefined };
  if (type?.kind === 'list' && type.separator) {
    const value = field.isUnset ? field.format(atFirst) : field.values.join(type.separator);
    return { type: wanted ?? 'text', value };
  }

  const sent = field.typed;
  const typed = sent && (sent[item] ?? '');
  const stored = sent ? undefined : (storedItem(field, item) ?? atFirst);
  const hasStored = stored !== undefined && stored !== null && stored !== '';

  const picker = scalar?.picker;
  if (picker && (wanted === undefined || wanted === picker.type)) {
    const value = typed ?? (hasStored ? picker.format(stored, field.notation) : '');
    return picker.canShow(value)
      ? { type: picker.type, value }
      : { type: 'text', value: typed ?? field.format(stored) };
  }
  if (scalar?.inputMode && (wanted === 'number' || wanted === 'range')) {
    const value = typed ?? (hasStored ? scalar.format(stored, { ...field.notation, locale: undefined }) : '');
    return { type: HTML_NUMBER.test(value) ? wanted : 'text', value, isNeutral: scalar.inputMode === 'decimal' };
  }
  const value = typed ?? field.format(stored);
  // An email or URL input would drop the spaces round what was typed.
  const fitting = type?.kind === 'text' && value === value.trim() ? field.constraints.inputType : undefined;
  return { type: wanted ?? fitting ?? 'text', value };
}

function storedItem({ stored, type }: FieldRecord, item: number): unknown {
  return Array.isArray(stored) && (type === undefined || type.kind === 'list') ? stored[item] : stored;
}

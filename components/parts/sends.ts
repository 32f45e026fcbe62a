import { Unreadable } from '../../framework/binding/converter.js';
import { READ_AS } from '../../framework/binding/read-text.js';
import type { FieldRecord } from '../../framework/form/field-record.js';
import type { DrawnControls, Sent } from '../../framework/page/drawn-controls.js';

/** Kinds whose text never means another value in another locale. */
const UNAMBIGUOUS = new Set(['text', 'secret', 'email', 'url', 'int', 'bigint', 'boolean', 'uuid', 'oneOf']);
const ISO_CONTROLS = new Set(['date', 'time', 'parts']);

/**
 * Tells the form what a control sends if nobody touches it. `control` is the input's type, `parts` for a date's, or
 * `option` where the person can only choose among texts that the page wrote.
 */
export function noteSent(controls: DrawnControls, field: FieldRecord, sent: Sent, control: string): void {
  const kind = field.scalar?.kind ?? 'text';
  let { as } = sent;
  if (!UNAMBIGUOUS.has(kind)) {
    if (kind === 'dateTime' || kind === 'custom') controls.dependsOn = 'zone';
    else if (controls.dependsOn === 'nothing' && !sent.isNeutral && !ISO_CONTROLS.has(control))
      controls.dependsOn = 'locale';
    if (control === 'option' && field.notation.browserLocale) as = READ_AS.option;
  }
  const value = sent.isOwn && control !== 'option' ? firstValue(field, sent) : undefined;
  if (value !== undefined) controls.add(field, { ...sent, value, isOwn: false });
  else controls.add(field, as === sent.as ? sent : { ...sent, as });
}

/** The number that a tag's own first text stands for. From a browser in another language, the text could be refused. */
function firstValue({ scalar, type, notation }: FieldRecord, { texts: [text = ''], isNeutral }: Sent): unknown {
  if (!notation.browserLocale || isNeutral || scalar !== type || scalar?.inputMode !== 'decimal') return undefined;
  const value = scalar.parse(text, { ...notation, browserLocale: undefined });
  return value instanceof Unreadable ? undefined : value;
}

export const NOTHING_SENT: Sent = { texts: [] };

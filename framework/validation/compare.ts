export type Bound = number | bigint | string;

const DECIMAL = /^([+-]?\d+)(?:\.(\d+))?$/;

/** Compares numbers, bigints and decimal strings exactly. Gives NaN when one of them is no number. */
export function compareNumbers(a: unknown, b: Bound): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const [, aWhole, aFraction = ''] = DECIMAL.exec(String(a)) ?? [];
  const [, bWhole, bFraction = ''] = DECIMAL.exec(String(b)) ?? [];
  // BigInt takes more than linear time, and no bound has as many digits.
  if (aWhole === undefined || bWhole === undefined || aWhole.length + aFraction.length > 1000)
    return Number(a) - Number(b);
  const places = Math.max(aFraction.length, bFraction.length);
  return Number(BigInt(aWhole + aFraction.padEnd(places, '0')) - BigInt(bWhole + bFraction.padEnd(places, '0')));
}

/** Counts what a person would: an emoji is one character. That is never more than a browser's `maxlength` counts. */
export function lengthOf(text: string): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) & 0xfc00) === 0xdc00) length--;
  return length;
}

import { perLocale } from './per-locale.js';

/** How one locale writes numbers with ASCII digits. */
export interface NumberNotation {
  readonly decimalMark: string;
  /** Whether the one of `.` and `,` that is not the decimal mark groups digits here. In French it does not. */
  readonly otherMarkGroups: boolean;
  /** Whether digits are grouped as in 12,34,567. */
  readonly hasIndianGroups: boolean;
  /** Whether people count in ten thousands, and so may group digits as in 123,4567. */
  readonly countsInMyriads: boolean;
}

export const numberNotation = perLocale(describe);

function describe(locale: string): NumberNotation {
  // Without a second choice, Intl would use the server's own locale for a language that it does not know.
  const sample = (options: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat([locale, 'en'], { numberingSystem: 'latn', ...options }).formatToParts(1234567.5);
  const plain = sample({});
  const decimalMark = plain.find(({ type }) => type === 'decimal')?.value === ',' ? ',' : '.';
  const otherMark = decimalMark === ',' ? '.' : ',';
  // Austria groups money with a dot and other numbers with a space.
  const parts = [...plain, ...sample({ style: 'currency', currency: 'XXX' })];
  return {
    decimalMark,
    otherMarkGroups: parts.some(({ type, value }) => type === 'group' && value === otherMark),
    hasIndianGroups: plain.some(({ type, value }) => type === 'integer' && value === '34'),
    countsInMyriads: /^(?:zh|yue|ja|ko)\b/.test(locale),
  };
}

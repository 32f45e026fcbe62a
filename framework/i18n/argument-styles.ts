// Intl rounds to three decimals unless told otherwise, and a bound of 0.0001 must not be drawn as 0.
export const exactNumber: Intl.NumberFormatOptions = { maximumFractionDigits: 20 };

const namedNumberStyles = new Map<string, Intl.NumberFormatOptions>([
  ['', exactNumber],
  ['integer', { maximumFractionDigits: 0 }],
  ['percent', { style: 'percent' }],
  ['::compact-short', { notation: 'compact' }],
  ['::compact-long', { notation: 'compact', compactDisplay: 'long' }],
]);

/** The options for the style in `{0, number, style}`, if it is a known one. */
export function numberStyle(name: string): Intl.NumberFormatOptions | undefined {
  const named = namedNumberStyles.get(name);
  if (named) return named;

  // A bare `currency` is not offered: Java takes it from the locale, which would turn euros into dollars.
  const currency = /^(?:::currency\/|currency:)([A-Z]{3})$/.exec(name)?.[1];
  if (currency) return { style: 'currency', currency };

  const pattern = /^(#,)?(?=[#0])#{0,20}(0{0,20})(?:\.(0{0,10})(#{0,10}))?(%)?$/.exec(name);
  if (!pattern) return undefined;
  const [, grouping, whole = '', fixed = '', optional = '', percent] = pattern;
  return {
    style: percent ? 'percent' : 'decimal',
    useGrouping: grouping !== undefined,
    minimumIntegerDigits: Math.max(whole.length, 1),
    minimumFractionDigits: fixed.length,
    maximumFractionDigits: fixed.length + optional.length,
  };
}

/** The options for the style in `{0, date, style}` or `{0, time, style}`, if it is a known one. */
export function dateStyle(type: 'date' | 'time', name: string): Intl.DateTimeFormatOptions | undefined {
  const length = name || 'medium';
  if (length !== 'short' && length !== 'medium' && length !== 'long' && length !== 'full') return undefined;
  return type === 'date' ? { dateStyle: length } : { timeStyle: length };
}

/** Gives a control's attribute, if it has it. */
type AttributeOf = (name: string) => string | undefined;

const FLOAT = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/;

/** What a text-like control holds when it is given this value: the HTML standard's value sanitization. */
export function sanitiseValue(type: string, value: string, attribute: AttributeOf): string {
  const line = value === '' ? value : value.replace(/[\r\n]/g, '');
  switch (type) {
    case 'hidden':
      return value;
    case 'textarea':
      return value.replace(/\r\n?/g, '\n');
    case 'url':
      return trim(line);
    case 'email':
      return attribute('multiple') !== undefined ? line.split(',').map(trim).join(',') : trim(line);
    case 'number':
      return toNumber(value) === undefined ? '' : value;
    case 'range':
      return rangeValue(attribute, value);
    case 'color':
      return colourValue(value);
    case 'date':
      return isDate(value) ? value : '';
    case 'month':
      return isDate(`${value}-01`) ? value : '';
    case 'week':
      return isWeek(value) ? value : '';
    case 'time':
      return TIME.test(value) ? value : '';
    case 'datetime-local':
      return localDateTime(value);
    default:
      return line;
  }
}

// String.trim() would also take no-break spaces, which a browser keeps.
function trim(text: string): string {
  return text.replace(/^[\t\f ]+|[\t\f ]+$/g, '');
}

function toNumber(text = ''): number | undefined {
  return FLOAT.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function rangeValue(attribute: AttributeOf, value: string): string {
  const read = (name: string) => toNumber(attribute(name));
  const min = read('min') ?? 0;
  const max = Math.max(min, read('max') ?? 100);
  const clamped = Math.min(max, Math.max(min, toNumber(value) ?? (min + max) / 2));
  if (attribute('step')?.toLowerCase() === 'any') return String(clamped);

  const step = Math.max(read('step') ?? 0, 0) || 1;
  const base = read('min') ?? read('value') ?? 0;
  // A browser counts in decimal, where three steps of 0.1 are 0.3.
  const decimal = (number: number) => Number(number.toPrecision(15));
  const nearest = decimal(base + Math.round(decimal((clamped - base) / step)) * step);
  if (nearest > max) return String(decimal(nearest - step));
  return String(nearest < min ? decimal(nearest + step) : nearest);
}

function colourValue(value: string): string {
  if (/^#[\da-f]{3}$/i.test(value)) return value.toLowerCase().replace(/\w/g, '$&$&');
  return /^#[\da-f]{6}$/i.test(value) ? value.toLowerCase() : '#000000';
}

function utcDate(year: number, month: number, day: number): Date {
  // Date.UTC() reads the years 0 to 99 as 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

function isDate(value: string): boolean {
  const [, year = 0, month = 0, day = 0] = /^(\d{4,})-(\d\d)-(\d\d)$/.exec(value)?.map(Number) ?? [];
  return year > 0 && utcDate(year, month, day).getUTCMonth() === month - 1;
}

function isWeek(value: string): boolean {
  const [, year = 0, week = 0] = /^(\d{4,})-W(\d\d)$/.exec(value)?.map(Number) ?? [];
  const thursday = 4;
  const isLongYear = [utcDate(year, 1, 1), utcDate(year, 12, 31)].some((day) => day.getUTCDay() === thursday);
  return year > 0 && week >= 1 && week <= (isLongYear ? 53 : 52);
}

function localDateTime(value: string): string {
  const [, date = '', time = ''] = /^(.*)[T ](.*)$/.exec(value) ?? [];
  if (!isDate(date) || !TIME.test(time)) return '';
  const shortest = time.replace(/(\.\d*[1-9])0+$|\.0+$/, '$1').replace(/^(\d\d:\d\d):00$/, '$1');
  return `${date}T${shortest}`;
}

import fc from 'fast-check';
import { to } from 'formbean';

const among = (...values) => fc.constantFrom(...values);
const mostly = (awkward, any) => fc.oneof({ weight: 2, arbitrary: awkward }, any);

export const AWKWARD_TEXTS = [
  ...[
    '12 High St\nLondon',
    '    code()\n',
    '\nfirst',
    'a\r\nb',
    'a\rb',
    ' ',
    '\t',
    ' padded ',
    'a  b',
    '\u00a0x\u00a0',
  ],
  ...[
    '\u200b',
    'x\u200b',
    '<b>"&amp;\'</textarea>',
    'a\0b',
    'half \ud83d',
    '👩‍👩‍👧',
    'a,b, c',
    '\u2028',
    '\u0085',
    '\f',
  ],
  ...['700', '-5', '007', '1.50', '1e3', '.5', '0.1', '#ABCDEF', '#abc', 'red', 'on', 'true', 'ada@bücher.example'],
  ...['2024-02-30', '2024-06-15', '02024-06-15', '2024-06', '2020-W53', '09:05:00', '09:05:07.100', '275761-01-01'],
  ...['2024-06-15 14:00:00', '2024-06-15T14:00:00.500', 'ada@xn--bcher-kva.example', 'HTTP://Example.com/a b'],
  ...['02024-06-15T14:00', '-0', 'a@faß.example'],
];
const text = mostly(among(...AWKWARD_TEXTS), fc.string({ unit: 'binary', maxLength: 8 }));
const decimal = mostly(
  among('1.125', '1.500', '0.10', '-0.5', '1000', '700', '0', '0.0000001', '12345678901234567890.123456789', '12.5000'),
  fc.tuple(fc.integer(), fc.nat(9999)).map((parts) => parts.join('.')),
);
const instants = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
const day = mostly(
  among('2024-02-29', '2024-01-31', '0001-01-01', '0090-06-15', '1582-10-10', '2533-06-15', '9999-12-31', '2011-12-30'),
  instants.map((instant) => instant.toISOString().slice(0, 10)),
);
const time = among('00:00', '09:05', '09:05:07', '09:05:00', '12:00', '23:59:59', '14:30:00.123');
// Among these are both of the 02:30s of a night on which Berlin's clocks go back, and a local mean time.
const instant = mostly(
  among(
    '2024-10-27T00:30Z',
    '2024-10-27T01:30Z',
    '2024-06-15T14:00:07.120Z',
    '1850-01-01T00:00Z',
    '2024-01-31T23:30Z',
  ).map((iso) => new Date(iso)),
  instants,
);
const int = mostly(among(0, -1, 700, 1500, 1e6, Number.MAX_SAFE_INTEGER), fc.integer());
const number = mostly(
  among(1.125, 1.5, 0.1 + 0.2, 1e21, 1e-7, 700, 99.5, -2.5),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
const plan = among('free', 'pro', ' spaced ', 'retired');
const PLANS = ['free', 'pro', ' spaced '];

const point = to.custom({
  parse: (typed) => (/^-?\d+\/-?\d+$/.test(typed) ? typed.split('/').map(Number) : undefined),
  format: (value) => value.join('/'),
});
const shouted = to.custom({ parse: async (typed) => typed.toUpperCase() });

/** Each converter, with the values that a database may hold for it. */
export const SCALARS = {
  text: [to.text, text],
  untrimmed: [to.text, text, { trim: false }],
  email: [
    to.email,
    among(
      'ada@example.com',
      'Ada@EXAMPLE.com',
      'ada@bücher.example',
      'zoë@bücher.example',
      'ada@xn--bcher-kva.example',
      'Ada <a@example.com>',
      'a@faß.example',
      'a@BÜCHER.example',
      'none',
    ),
  ],
  url: [
    to.url,
    among('https://example.com', 'example.com', 'HTTP://Example.com/a b', 'https://bücher.example/ü', ' x '),
  ],
  uuid: [
    to.uuid,
    fc.oneof(
      fc.uuid(),
      fc.uuid().map((uuid) => uuid.toUpperCase()),
    ),
  ],
  int: [to.int, int],
  number: [to.number, number],
  bigint: [to.bigint, fc.oneof(among(0n, 700n), fc.bigInt())],
  decimal: [to.decimal, decimal],
  euros: [to.money('EUR'), decimal],
  yen: [to.money('JPY'), decimal],
  dinars: [to.money('KWD'), decimal],
  percent: [to.percent, decimal],
  boolean: [to.boolean, fc.boolean()],
  plan: [to.oneOf(PLANS), plan],
  grade: [to.oneOf([0, 1.5, 700]), among(0, 1.5, 700, 3)],
  date: [to.date, day],
  datePattern: [to.date.with({ pattern: 'd MMM yyyy' }), day],
  month: [to.month, day.map((iso) => iso.slice(0, 7))],
  time: [to.time, time],
  timePattern: [to.time.with({ pattern: 'h:mm a' }), time],
  dateTime: [to.dateTime, instant],
  dateTimeZone: [to.dateTime.with({ timeZone: 'Asia/Kathmandu' }), instant],
  dateTimePattern: [to.dateTime.with({ pattern: 'dd/MM/yyyy' }), instant],
  point: [point, fc.tuple(fc.integer(), fc.integer())],
  shouted: [shouted, text],
};

const listOf = (item, values, options?) => [to.list(item, options), fc.array(values, { maxLength: 3 })];

export const LISTS = {
  texts: listOf(to.text, fc.oneof(text, among(''))),
  ints: listOf(to.int, int),
  decimals: listOf(to.decimal, decimal),
  plans: listOf(to.oneOf(PLANS), plan),
  dates: listOf(to.date, day),
  instants: listOf(to.dateTime, instant),
  tags: listOf(to.text, text, { separator: ',' }),
  lines: listOf(to.text, text, { separator: '\n' }),
  amounts: listOf(to.decimal, decimal, { separator: ';' }),
  emails: listOf(to.email, SCALARS.email[1], { separator: ',' }),
};

const isAddress = (value) => /^[^ ]+@/.test(value);
const isPlan = (value) => PLANS.includes(value);

/** Which values a converter lets through, where that is not all. Only a stored bean can vouch for the others. */
export const IS_TYPABLE = {
  email: isAddress,
  url: (value) => !value.includes(' '),
  plan: isPlan,
  grade: (value) => value !== 3,
  shouted: (value) => /^[\dA-Z.:#-]+$/.test(value),
  plans: (list) => list.every(isPlan),
  emails: (list) => list.every(isAddress),
};

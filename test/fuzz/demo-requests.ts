import { brotliCompressSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { FORM, JSON_TYPE, MULTIPART, multipartBody } from '../http/raw-request.js';
import { accountFields, PIXEL } from '../support/demo.js';

/** Whatever a page makes of these, it must hold no element or attribute whose name has this word in it. */
export const PLANTED = 'planted';

const MARKUP = [
  '<planted>',
  '"><planted a="',
  "'><planted a='",
  '" planted="',
  "' planted='",
  'a planted=a',
  '</textarea></title></select></pre><planted>',
  '--><planted><!--',
  '&lt;planted&gt;',
  "$&$`$'<planted>",
  'javascript:planted()',
  '//planted.example',
  '/\\planted.example',
  '/\t/planted.example',
  '/.//planted.example',
  'https://planted.example',
  '\r\nPlanted: 1',
];
const INHERITED = ['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'hasOwnProperty', 'length', 'then'];
const NUMBERS = ['0', '-1', '1', '123', '00123', '1e400', '1,5', '4294967296', '9'.repeat(30), '٤٢', 'NaN'];
const ODD = [
  '',
  ' ',
  '\0',
  '\uD800',
  '\u202E',
  '%',
  '%00',
  '..',
  '../secret',
  '{0}',
  "{0, plural,'",
  '$t(a)',
  'a'.repeat(600),
];
const DATES = ['2023-02-30', '0000-01-01', '275760-09-14', '31.12.9999', '24:00', 'true', 'en', 'de'];
const MARKERS = ['option', 'email', '{}', '{}-01T00:00', 'de*Europe/Berlin*it', 'ar-u-nu-arab*+25:00', 'th**', '*'];

const pick = (values) => fc.constantFrom(...values);
const atom = fc.oneof(
  pick(MARKUP),
  pick([...INHERITED, ...NUMBERS, ...ODD, ...DATES, ...MARKERS]),
  fc.string({ unit: 'binary' }),
);
const text = fc.array(atom, { minLength: 1, maxLength: 2 }).map((atoms) => atoms.join(''));
const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 7 }, arbitrary);

const prefixed = (prefix, fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [`${prefix}.${name}`, value]));
const SIGNUP = prefixed('signup', {
  ...{ username: 'fuzzed.person', password: 'correct horse', repeat: 'correct horse' },
  ...{ forename: 'Ada', surname: 'King', email: 'ada@example.com', age: '36', agrees: 'true' },
});
const PROFILE = prefixed('profile', {
  ...{ about: 'Hello', birthday: '1990-06-15', website: 'https://example.com', country: 'at', languages: 'de' },
  ...{ interests: 'design', hourlyRate: '80', contact: 'phone', callAfter: '09:30', newsletter: 'true' },
  ...{ 'jobs[0].company': 'Acme', 'jobs[0].started': '2020-01-31', 'jobs[0].current': 'true' },
});
const RUN = `run=${'a'.repeat(32)}`;

/** Good requests, which the fuzzer spoils. Wholly random ones would seldom get past the router. */
export const GOOD = [
  ...['/', '/accounts/form', '/accounts/login', '/accounts/join', '/static/demo.css', '/_formbean/live.js']
    .concat(
      ['view', 'api', 'update-form', 'redirect', 'redirect-and-flash-account'].map((each) => `/accounts/${each}/123`),
    )
    .concat('/accounts/profile/123', '/accounts/profile/123/avatar', '/accounts/view-flashed-account')
    .concat(['account', 'about', 'confirm'].map((step) => `/accounts/join/${step}?${RUN}`))
    .map((path) => ({ method: 'GET', path, fields: {}, weight: 1 })),
  { method: 'GET', path: '/accounts/view', fields: { id: '123' }, weight: 2 },
  { method: 'GET', path: '/accounts/view-file', fields: { name: 'hello.txt' }, weight: 3 },
  { method: 'GET', path: '/language/de', fields: { next: '/accounts' }, weight: 3 },
  { method: 'POST', path: '/accounts/logout', fields: {}, weight: 1 },
  { method: 'POST', path: '/accounts/login', fields: { username: 'tom.smith', password: 'guess' }, weight: 2 },
  { method: 'POST', path: '/accounts/add', fields: { ...accountFields('fuzzed.person'), _once: 'a' }, weight: 6 },
  {
    method: 'POST',
    path: '/accounts/update/123',
    fields: prefixed('account', { id: '123', forename: 'Tom', surname: 'Smith' }),
    weight: 6,
  },
  { method: 'POST', path: '/accounts/profile/123', fields: PROFILE, weight: 20 },
  {
    method: 'POST',
    path: '/accounts/profile/123',
    fields: { ...PROFILE, _notation: 'de*Europe/Berlin*it', _drawn: 'a', '_as.profile.jobs[0].started': '{}' },
    weight: 6,
  },
  ...['account', 'about', 'confirm'].map((step) => ({
    method: 'POST',
    path: `/accounts/join/${step}?${RUN}`,
    fields: SIGNUP,
    weight: 3,
  })),
];

const MARKS = ['shown', 'neutral', 'as', 'incomplete', 'row', 'add', 'remove', 'kept', 'drop', 'version'].map(
  (mark) => `_${mark}.`,
);
const OWN = [
  '_method',
  '_form',
  '_csrf',
  '_once',
  '_back',
  '_check',
  '_label',
  '_drawn',
  '_notation',
  '_page',
  'run',
  'id',
  'avatar',
  ...INHERITED,
];

function nameNear(fields) {
  const wholes = Object.keys(fields).flatMap((name) => [name, name.replace(/[.[][^.[]*$/, ''), name.split('[')[0]]);
  const key = fc.oneof(pick([...INHERITED, '', '0', '1', 'day', 'month', 'year', PLANTED]), atom);
  const part = fc.tuple(fc.boolean(), key).map(([isDotted, each]) => (isDotted ? `.${each}` : `[${each}]`));
  const start = fc.oneof(pick([...wholes, 'id']), pick([...wholes, ...OWN]));
  const tail = fc.oneof(fc.constant([]), fc.array(part, { maxLength: 3 }));
  return fc
    .tuple(fc.oneof(fc.constant(''), fc.constant(''), pick(MARKS)), start, tail)
    .map(([mark, name, parts]) => mark + name + parts.join(''));
}

const escaped = (value) => encodeURIComponent(value.toWellFormed());
const urlencoded = (pairs) => pairs.map((pair) => pair.map(escaped).join('=')).join('&');
const partName = (name) => name.replace(/["\r\n]/g, encodeURIComponent);

/** Has no prototypes, so that `__proto__` becomes a member as it does in JSON. */
function nest(pairs) {
  const root = Object.create(null);
  for (const [name, value] of pairs) {
    const parts = name.replaceAll(']', '').split(/[.[]/);
    const last = parts.pop();
    const parent = parts.reduce((node, part) => {
      if (typeof node[part] !== 'object' || !node[part] || Object.getPrototypeOf(node[part]))
        node[part] = Object.create(null);
      return node[part];
    }, root);
    parent[last] = value;
  }
  return JSON.stringify(root);
}

const upload = fc.tuple(
  pick(['avatar', 'avatar[0]', 'profile.about', 'profile.jobs', 'account.id', '_kept.avatar', '_once', '_method']),
  fc.oneof(fc.constant(PIXEL), text),
  fc.record({
    filename: text.map((name) => `${partName(name)}.png`),
    type: pick(['image/png', 'text/html', '<planted>']),
  }),
);

const headerText = text.map((value) => value.replace(/[^\t -~\x80-\xff]/g, ''));
const header = (...likely) => rarely(fc.oneof(pick(likely), pick(likely), headerText));
const headers = fc.record({
  accept: header(JSON_TYPE, 'text/html', '*/*;q=0', 'image/png', 'a/b;q=x'),
  'accept-language': header(
    'de',
    'de-CH',
    'en-GB',
    'en-u-nu-arab',
    'de-u-ca-hebrew',
    'en-US@posix',
    'i-klingon',
    'x-a',
  ),
  cookie: header('language=de', 'language=__proto__', 'language=%', 'formbean.sid=s%3Aa.b', 'formbean.sid=j:{}'),
  'formbean-check': header('1'),
  range: header('bytes=0-1', 'bytes=9999999-', 'bytes=-0', 'bytes=2-1'),
  'if-match': header('"a"'),
  'if-none-match': header('*'),
});
const hostileHeader = rarely(
  fc.tuple(pick(['origin', 'host', 'referer', 'content-type', 'content-encoding', 'x-forwarded-for']), headerText),
);

function bodyOf({ kind, pairs, uploads, members }) {
  if (kind === FORM) return Buffer.from(urlencoded(pairs));
  if (kind === JSON_TYPE) return Buffer.from(nest([...pairs.toReversed(), ...members]));
  return multipartBody([...uploads, ...pairs.map(([name, value]) => [partName(name), value])]);
}

function assemble({ good, extra, dropped, segment, method, pack, damage, hostile, inQuery, ...choices }) {
  const pairs = [...extra, ...Object.entries(good.fields).filter((_pair, index) => index !== dropped)];
  const [route, run] = good.path.split('?');
  const path = segment === undefined ? route : route.replace(/123|[^/]*$/, () => segment);
  const hasBody = good.method === 'POST';
  const query = [run, urlencoded(hasBody ? (inQuery ?? []) : pairs)].filter(Boolean).join('&');

  let body = hasBody ? bodyOf({ ...choices, pairs }) : undefined;
  if (body && damage) {
    const at = damage[0] % (body.length + 1);
    body = Buffer.concat([body.subarray(0, at), damage[1], body.subarray(at + damage[2])]);
  }
  if (body && pack) body = { gzip: gzipSync, br: brotliCompressSync }[pack](body);
  const type = choices.kind + (choices.charset ? `; charset=${choices.charset}` : '');
  const all = { ...choices.headers, ...(hasBody && { 'content-type': type, 'content-encoding': pack }) };
  return {
    method: method ?? good.method,
    path: query ? `${path}?${query}` : path,
    headers: Object.fromEntries([...Object.entries(all), hostile ?? []].filter(([, value]) => value !== undefined)),
    body: body?.toString('latin1'),
  };
}

function spoil(good) {
  const name = nameNear(good.fields);
  const pairs = fc.array(fc.tuple(name, text), { maxLength: 4 });
  return fc
    .record({
      good: fc.constant(good),
      extra: pairs,
      inQuery: rarely(pairs),
      members: fc.array(fc.tuple(name, fc.jsonValue({ maxDepth: 2 })), { maxLength: 2 }),
      uploads: fc.array(upload, { maxLength: 2 }),
      dropped: fc.nat(20),
      kind: pick([FORM, FORM, MULTIPART, JSON_TYPE]),
      charset: rarely(pick(['ISO-8859-1', 'utf-16', 'shift_jis', 'iso-2022-jp', '"<planted>"'])),
      pack: rarely(pick(['gzip', 'br'])),
      damage: rarely(fc.tuple(fc.nat(), fc.uint8Array({ maxLength: 4 }), fc.nat(40))),
      segment: rarely(
        fc.oneof(
          text.map(escaped),
          headerText.map((value) => value.replace(/\s/g, '')),
        ),
      ),
      method: rarely(pick(['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'OPTIONS', 'PROPFIND'])),
      headers,
      hostile: hostileHeader,
    })
    .map(assemble);
}

/** A request to the demo. Its body has one character for each byte, so that a failing one can be read. */
export const demoRequest = fc.oneof(...GOOD.map((good) => ({ arbitrary: spoil(good), weight: good.weight })));

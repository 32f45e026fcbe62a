/** The form that every contender draws: twelve fields, each required and with one rule more. */
export const FIELDS = [
  { name: 'forename', type: 'text', good: 'Ada' },
  { name: 'surname', type: 'text', good: 'Lovelace' },
  { name: 'username', type: 'text', good: 'ada.lovelace', bad: 'ada' },
  { name: 'password', type: 'password', good: 'correct horse' },
  { name: 'email', type: 'email', good: 'ada@example.com', bad: 'ada.example.com' },
  { name: 'age', type: 'text', inputmode: 'numeric', good: '36', bad: '12' },
  { name: 'company', type: 'text', good: 'Babbage & Co.' },
  { name: 'role', type: 'text', good: 'Analytikerin' },
  { name: 'street', type: 'text', good: 'Königstraße 12' },
  { name: 'postcode', type: 'text', good: '70173', bad: '7017' },
  { name: 'city', type: 'text', good: 'Stuttgart' },
  { name: 'country', type: 'text', good: 'Deutschland' },
];

const body = (pick) => String(new URLSearchParams(FIELDS.map((field) => [`signup.${field.name}`, pick(field)])));

export const CASES = {
  'GET the blank form': { method: 'GET', path: '/signup', status: 200 },
  'POST with four errors': { method: 'POST', path: '/signup', status: 422, body: body(({ good, bad }) => bad ?? good) },
  'POST that is valid': { method: 'POST', path: '/signup', status: 303, body: body(({ good }) => good) },
};

/** What a browser sends with a form, beside the body. */
export const HEADERS = {
  Accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
  'Accept-Language': 'de',
  'Sec-Fetch-Site': 'same-origin',
  'Content-Type': 'application/x-www-form-urlencoded',
};

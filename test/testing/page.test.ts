import express from 'express';
import { expect, test } from 'vitest';
import { openForm, openHtml, visit } from './echo-site.js';

const WITH_MESSAGES = `
  <div class="form-notices"><p>Saved.</p><p>A mail is on its way.</p></div>
  <div class="form-errors"><h2>There is a problem</h2><ul>
    <li>Try again later.</li>
    <li><a href="#name">Name is too short.</a></li>
    <li><a href="#size">Choose a size.</a></li>
    <li><a href="#bare">Enter a code.</a></li>
  </ul></div>
  <input id="name" name="user.name" aria-describedby="name-hint name-error name-notice">
  <small id="name-hint">As in your passport.</small>
  <small id="name-error">Name is too short.
    Name must start with a letter.</small>
  <small id="name-notice">Name was trimmed.</small>
  <fieldset aria-describedby="size-error-2"><legend>Size</legend>
    <input type="radio" id="size" name="size"><input type="radio" id="size-2" name="size">
    <small id="size-error-2">Choose one size.</small>
  </fieldset>
  <input id="bare" name="code"><input id="fine" name="fine">`;

test('errors are read by field name, from beside the field or else from the summary', async () => {
  expect((await openForm(WITH_MESSAGES)).errors).toEqual({
    'user.name': 'Name is too short. Name must start with a letter.',
    size: 'Choose one size.',
    code: 'Enter a code.',
  });
});

test('form-wide errors, notices and field notices are read apart', async () => {
  const page = await openForm(WITH_MESSAGES);
  expect(page.formErrors).toEqual(['Try again later.']);
  expect(page.notices).toEqual(['Saved.', 'A mail is on its way.']);
  expect(page.fieldNotices).toEqual({ 'user.name': 'Name was trimmed.' });
});

test('a section has only its own messages', async () => {
  const size = (await openForm(WITH_MESSAGES)).within('Size');
  expect([size.errors, size.formErrors, size.notices]).toEqual([{ size: 'Choose one size.' }, [], []]);
});

test('text is what a person sees, one line for each block', async () => {
  const page = await openHtml(`<title> A &amp; B </title><style>p {}</style><h1>One</h1>
    <p>T<b>wo</b>
       words</p><p hidden>no</p><p style="display: none">no</p><script>no</script>
    <table><tr><th>Age</th><td>20</td></tr></table>`);
  expect(page.title).toBe('A & B');
  expect(page.text).toBe('One\nTwo words\nAge 20');
});

test('a response that is not HTML is given as it came', async () => {
  const app = express()
    .get('/json', (_req, res) => res.status(201).json({ a: '<b>  c' }))
    .get('/latin', (_req, res) => res.setHeader('Content-Type', 'text/plain; charset=latin1').end(Buffer.from([228])))
    .get('/file', (_req, res) => res.send(Buffer.from([0, 255])));
  const visitor = visit(app);
  const json = await visitor.open('/json');
  expect([json.status, JSON.parse(json.text)]).toEqual([201, { a: '<b>  c' }]);
  expect(json.headers.get('Content-Type')).toContain('application/json');
  expect((await visitor.open('/latin')).text).toBe('ä');
  expect([...(await visitor.open('/file')).bytes]).toEqual([0, 255]);
});

test('an old page keeps what was typed, and can be sent again', async () => {
  const form = await openForm('<input name="a"><input name="b">');
  const first = await form.fill('a', 1).press('OK');
  expect((await form.fill('b', 2).press('OK')).text).toBe('POST /to a=1&b=2');
  expect((await first.reload()).text).toBe('POST /to a=1&b=');
});

import { fileURLToPath } from 'node:url';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { openForm, openHtml, visit } from './echo-site.js';
import { everyControl } from './every-control.js';

const openEveryControl = () => openHtml(everyControl('method="post"'));

describe('finding a field', () => {
  test('a label, an ARIA label, a name or an id finds it', async () => {
    const page = await openForm(`
      <label for="a">First&nbsp;name <span aria-hidden="true">*</span></label><input id="a" name="a">
      <label>Story <textarea name="b">old</textarea></label>
      <input aria-label="Third" name="c"><b id="t">Fourth</b><input aria-labelledby="t" name="d">
      <input name="signup.age"><input id="sixth" name="f">`);
    page.fill('First name', 1).fill('Story', 2).fill('Third', 3).fill('Fourth', 4);
    page.fill('signup.age', 5).fill('sixth', 6);
    expect((await page.press('OK')).text).toBe('POST /to a=1&b=2&c=3&d=4&signup.age=5&f=6');
  });

  test('a hidden input does not get in the way of the checkbox of the same name', async () => {
    const page = await openForm('<input type="hidden" name="a" value="0"><input type="checkbox" name="a" value="1">');
    expect(page.check('a').value('a')).toBe(true);
  });

  test('the action decides between a radio button and a text field with one label', async () => {
    const page = await openForm(
      '<label><input type="radio" name="a" value="o">Other</label><label>Other<input name="b"></label>',
    );
    expect((await page.check('Other').fill('Other', 'x').press('OK')).text).toBe('POST /to a=o&b=x');
  });

  test('an unknown field is answered with the nearest name and the fields that there are', async () => {
    const page = await openForm('<input type="hidden" name="_token"><label>Username<input name="user"></label>');
    expect(() => page.fill('Usrname', 'a')).toThrow(
      new Error("There is no field 'Usrname' on /page. Did you mean 'Username'? The fields are:\n  'Username' (user)"),
    );
  });

  test('the error for a missing field gives the status of an error page', async () => {
    const page = await visit(express()).open('/x');
    expect(() => page.value('a')).toThrow("There is no field 'a' on /x (status 404). There are no fields.");
  });
});

describe('within', () => {
  const row = (index) => `<fieldset><legend>Job ${index + 1}</legend>
    <label>Company<input name="c${index}"></label><label><input type="checkbox" name="n${index}">Current</label>
    <button name="remove" value="${index}" aria-label="Remove Job ${index + 1}">Remove</button></fieldset>`;

  test('a label that occurs twice is refused, with the legends that tell them apart', async () => {
    const page = await openForm(row(0) + row(1));
    expect(() => page.fill('Company', 'a')).toThrow(
      "'Company' fits 2 fields on /page. Narrow the search with within().\n" +
        "  'Company' (c0) in 'Job 1'\n  'Company' (c1) in 'Job 2'",
    );
  });

  test('a legend narrows the search, and the whole form is still sent', async () => {
    const page = await openForm(row(0) + row(1));
    const sent = await page.within('Job 2').fill('Company', 'b').check('Current').press('Remove');
    expect(sent.text).toBe('POST /to c0=&c1=b&n1=on&remove=1');
    expect(page.value('c1')).toBe('b');
    expect((await page.press('Remove Job 1')).text).toContain('remove=0');
    expect(() => page.within('Job 3')).toThrow("There is no section 'Job 3'");
  });

  test('a form is found by id, action or ARIA label, with the controls that name it from outside', async () => {
    const page = await openHtml(`<form action="/one"><input name="q" value="1"></form>
      <form id="two" action="/two" aria-label="Second"></form><input name="q" value="2" form="two">`);
    expect(['/one', 'two', 'Second'].map((form) => page.within(form).value('q'))).toEqual(['1', '2', '2']);
  });
});

describe('entering and reading values', () => {
  test('value gives a string, a boolean or a list, by the kind of field', async () => {
    const page = await openEveryControl();
    const fields = ['Name', 'Plan', 'Size', 'never', 'News', 'terms', 'Small', 'Colours', 'Tags', 'Avatar', 'hidden'];
    const values = ['old', 'f', 's', '', true, false, true, ['r'], ['a'], [], ' a\nb\rc '];
    expect(fields.map((field) => page.value(field))).toEqual(values);
  });

  test('choose takes texts or values, and replaces what was chosen', async () => {
    const page = await openEveryControl();
    page.choose('Plan', 'Pro').choose('size', 'l').choose('Colours', ['Green', 'b']).choose('Tags', []);
    const values = ['Plan', 'Size', 'colours', 'Tags'].map((field) => page.value(field));
    expect(values).toEqual(['p', 'l', ['g', 'b'], []]);
  });

  test('check adds to a checkbox group, and clears the other buttons of a radio group', async () => {
    const page = (await openEveryControl()).check('Blue').check('Large');
    expect([page.value('Colours'), page.value('Small')]).toEqual([['r', 'b'], false]);
  });

  test('a one-line field loses line breaks, and a textarea keeps them', async () => {
    const page = (await openEveryControl()).fill('Name', 'a\nb').fill('Story', 'a\r\nb');
    expect([page.value('Name'), page.value('Story')]).toEqual(['ab', 'a\nb']);
  });

  test('attach reads a path, and takes the type from the extension', async () => {
    const page = await openForm('<input type="file" name="f" multiple>', 'method="post" enctype="multipart/form-data"');
    page.attach('f', [fileURLToPath(new URL('../../package.json', import.meta.url)), { name: 'a.png', content: 'x' }]);
    const { text } = await page.press('OK');
    expect(text).toContain('filename="package.json"\r\nContent-Type: application/json\r\n\r\n{');
    expect(text).toContain('filename="a.png"\r\nContent-Type: image/png\r\n\r\nx\r\n');
  });

  const file = { name: 'a.txt', content: '' };
  test.each([
    ["'disabled' is disabled", (page) => page.fill('disabled', 'a')],
    ["'nested' is disabled", (page) => page.fill('nested', 'a')],
    ["'readonly' is read-only", (page) => page.fill('readonly', 'a')],
    ["'hidden' is hidden", (page) => page.fill('hidden', 'a')],
    ["'unseen' is hidden", (page) => page.fill('unseen', 'a')],
    ["'Age' is an input of type number, which cannot hold 'old'", (page) => page.fill('Age', 'old')],
    ["'Plan' is a select. Use choose()", (page) => page.fill('Plan', 'Pro')],
    ["'Colours' is a group of options. Use choose()", (page) => page.check('Colours')],
    ["'Small' is a radio button", (page) => page.uncheck('Small')],
    ["Did you mean 'Pro'? The options are:\n  'Free' (f)\n  'Pro' (p)", (page) => page.choose('Plan', 'Pra')],
    ["The option 'Choose' is disabled", (page) => page.choose('prompt', 'Choose')],
    ["'Size' takes one option, not 2", (page) => page.choose('Size', ['s', 'l'])],
    ["'Avatar' takes one file, not 2", (page) => page.attach('Avatar', [file, file])],
  ])('what a person could not do is refused: %j', async (message, act) => {
    const page = await openEveryControl();
    expect(() => act(page)).toThrow(message);
  });
});

import { Notices, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { expectMarkup, textOfEach } from '../support/structure.js';
import { afterSaving } from './after-saving.js';
import { draw } from './profile.js';

test('the notices are a status, without those that a field further down shows', async () => {
  const $ = await afterSaving([<Notices key="1" />, <Text key="2" name="f.name" />]);
  expectMarkup($('.form-notices'), '<div class="form-notices" role="status"><p>Saved &lt;b>.</p></div>');
});

test("a field's notice is among them when the field is not on the page", async () => {
  expect(textOfEach(await afterSaving(<Notices />), 'p')).toEqual(['Saved <b>.', 'Nice name.']);
});

test('with none, nothing is drawn', async () => {
  expect((await draw(<Notices />))('form').html()).toBe('');
});

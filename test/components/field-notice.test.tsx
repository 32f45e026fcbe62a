import { FieldNotice, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { afterSaving } from './after-saving.js';

test("it draws its field's notice, and nothing for another field", async () => {
  const $ = await afterSaving([<FieldNotice key="1" name="f.name" />, <FieldNotice key="2" name="f.age" />]);
  expectMarkup($('small'), '<small id="el-f-name-notice" class="notice">Nice name.</small>');
});

test('a whole field draws its notice by itself', async () => {
  const $ = await afterSaving(<Text name="f.name" />);
  expect($('fieldset.has-notice input').attr('aria-describedby')).toBe($('.notice').attr('id'));
});

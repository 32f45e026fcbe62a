import { Textarea } from 'formbean/components';
import { expect, test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { redraw } from './profile.js';

test('a text area has its label, its error and what was typed', async () => {
  const $ = await redraw(<Textarea name="f.story" rows={3} />, 'f.story=too long');
  expectMarkup(
    $('fieldset'),
    `<fieldset id="fs-el-f-story" class="form-field has-error" role="none"><label for="el-f-story">Story</label><div>
      <textarea id="el-f-story" name="f.story" class="form-el" rows="3" aria-invalid="true" aria-describedby="el-f-story-error">too long</textarea>
      <small id="el-f-story-error" class="error">Story must be at most 5 characters long.</small></div></fieldset>`,
  );
});

test('a line break at the start is kept, and so is an end tag', async () => {
  expect((await redraw(<Textarea name="f.story" />, { 'f.story': '\r\n</textarea>' }))('textarea').text()).toBe(
    '\n</textarea>',
  );
});

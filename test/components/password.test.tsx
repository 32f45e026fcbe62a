import { Hidden, Password, Text, Textarea } from 'formbean/components';
import { expect, test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { draw, redraw } from './profile.js';

test('a password input is drawn empty, with its error', async () => {
  const $ = await redraw(<Password name="f.password" autocomplete="new-password" />, 'f.password=hush');
  expectMarkup(
    $('input'),
    `<input id="el-f-password" name="f.password" class="form-el" type="password"
    autocomplete="new-password" aria-invalid="true" aria-describedby="el-f-password-error">`,
  );
});

test('no tag draws a secret, be it typed or stored', async () => {
  const tags = [Password, Text, Textarea, Hidden].map((Tag) => <Tag key={Tag.name} name="f.password" />);
  expect((await redraw(tags, 'f.password=hush')).html()).not.toContain('hush');
  expect((await draw(tags, { stored: { password: 'hush' } })).html()).not.toContain('hush');
});

test.each(['f.story', 'unknown'])('it is empty for %s too, which is no secret', async (name) => {
  expect((await redraw(<Password name={name} />, `${name}=hush`)).html()).not.toContain('hush');
});

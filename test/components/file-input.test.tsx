import { FileInput } from 'formbean/components';
import { expect, test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { draw, saved } from './profile.js';

test("a file input has its field's `accept`, and its form the encoding for files", async () => {
  const $ = await draw(<FileInput name="f.photo" />);
  expectMarkup(
    $('[type=file]'),
    '<input id="el-f-photo" name="f.photo" class="form-el" type="file" accept="image/*,.pdf">',
  );
  expect($('form').attr('enctype')).toBe('multipart/form-data');
});

test('a list of files gets one input for several', async () => {
  const files = ['a.txt', 'b.txt'].map((name) => ({ name, content: name }));
  const { papers } = await saved(<FileInput name="f.papers" />, {}, (page) => page.attach('Papers', files));
  expect(papers.map(({ name }) => name)).toEqual(['a.txt', 'b.txt']);
});

import { Field, Required, Size, to } from 'formbean';
import { FileInput, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { fieldErrors } from '../support/html.js';
import { formData } from '../support/http-client.js';

class Upload {
  @Field() title;
  @Field(to.file.with({ maxSize: 10 })) @Required() paper;
  @Field(to.list(to.file.with({ accept: ['image/*', 'text/plain', '.csv'] }))) @Size({ max: 2 }) extras;
}
const app = await serveForm(Upload, {
  name: '',
  tags: [<Text key="1" name="title" />, <FileInput key="2" name="paper" />],
});
const send = (fields) => app.bind(fields, { by: 'multipart' });
const paper = new File(['abc'], 'a.txt', { type: 'text/plain' });

test("a file's name is kept as data, and is no part of its path", async () => {
  const { bean } = await send({ paper: new File(['abc'], 'übersicht-表.txt') });
  expect(bean.paper).toMatchObject({
    name: 'übersicht-表.txt',
    size: 3,
    path: expect.not.stringContaining('bersicht'),
  });
});

test('an untouched file input is no file, and an empty file is one', async () => {
  expect((await send({ paper: new File([], '') })).errors).toEqual({ paper: ['Paper is required.'] });
  expect((await send({ paper: new File([], 'empty.txt') })).bean.paper).toMatchObject({ name: 'empty.txt', size: 0 });
});

test('a file over its size is a field error, and the other fields are kept', async () => {
  const $ = await app.submit(formData({ paper: new File(['x'.repeat(11)], 'a.txt'), title: 'Notes' }));
  expect(fieldErrors($)).toEqual({ paper: expect.stringMatching(/^Paper must be 10.+ or smaller/) });
  expect($('[name=title]').val()).toBe('Notes');
});

test('a file of another type is refused by its index, with the types as extensions', async () => {
  const { errors } = await send([
    ['paper', paper],
    ['extras', new File(['1'], 'A.CSV')],
    ['extras', new File(['1'], 'a.exe')],
  ]);
  expect(errors).toEqual({ 'extras[1]': ['Extras must be a file of one of these types: JPG, PNG, GIF …, TXT, CSV.'] });
});

test('Size counts the files of a list', async () => {
  const { errors } = await send([
    ['paper', paper],
    ['extras', paper],
    ['extras', paper],
    ['extras', paper],
  ]);
  expect(errors).toEqual({ extras: ['Extras must have at most 2 entries.'] });
});

test('text for a file, and a file for text, are field errors', async () => {
  expect(Object.keys((await send({ title: paper, paper: 'a.txt' })).errors)).toEqual(['title', 'paper']);
});

import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveTags } from './profile.js';

test('in development an unknown name is reported once, with the nearest one', async () => {
  const app = await serveTags([<Text key="1" name="f.emial" />, <Text key="2" name="f.scores[3]" />]);
  await app.open();
  await app.open();
  expect(app.logs.map(({ message }) => message)).toEqual([
    expect.stringContaining("'f.emial' in the form for POST /form is no field that binds. Did you mean 'f.email'?"),
  ]);
});

test('in production it is not, and the field is drawn with what was typed', async () => {
  const app = await serveTags(<Text name="f.emial" />, { mode: 'production', secret: 's'.repeat(32) });
  expect((await app.submit('f.emial=a'))('input').val()).toBe('a');
  expect(app.logs.filter(({ message }) => message.includes('emial'))).toEqual([]);
});

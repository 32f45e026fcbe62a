import { Message } from 'formbean/components';
import { expect, test } from 'vitest';
import { draw } from './profile.js';

test("a message is in the visitor's language, and its arguments stay text", async () => {
  const $ = await draw(<Message id="hello" args={["D'Arc & <b>{1}", 12345]} />, {
    language: 'de',
    messages: { _de: 'hello=Hallo <i>{0}</i> {1}' },
  });
  expect([$('form').text(), $('form *').length]).toEqual(["Hallo <i>D'Arc & <b>{1}</i> 12345", 0]);
});

import { HasErrors } from 'formbean/components';
import { expect, test } from 'vitest';
import { draw, redraw } from './profile.js';

test('its children are drawn only when there is an error', async () => {
  const tag = <HasErrors>{'<yes>'}</HasErrors>;
  expect([(await draw(tag))('form').text(), (await redraw(tag, ''))('form').text()]).toEqual(['', '<yes>']);
});

import { HasNotices } from 'formbean/components';
import { expect, test } from 'vitest';
import { afterSaving } from './after-saving.js';
import { draw } from './profile.js';

test('its children are drawn only when there is a notice', async () => {
  const tag = <HasNotices>{'<yes>'}</HasNotices>;
  expect([(await draw(tag))('form').text(), (await afterSaving(tag))('form').text()]).toEqual(['', '<yes>']);
});

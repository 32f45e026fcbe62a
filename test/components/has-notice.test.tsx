import { HasNotice } from 'formbean/components';
import { expect, test } from 'vitest';
import { afterSaving } from './after-saving.js';

test('its children are drawn only when that field has a notice', async () => {
  const $ = await afterSaving(
    ['name', 'age'].map((name) => (
      <HasNotice key={name} name={`f.${name}`}>
        {name}
      </HasNotice>
    )),
  );
  expect($('form').text()).toBe('name');
});

import { ImageButton } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach, expectMarkup } from '../support/structure.js';
import { draw } from './profile.js';

test('an image button has its label as its alternative text, and its picture under the mount path', async () => {
  const $ = await draw(<ImageButton src="/go.png" label="Go" width={20} />, { mount: '/shop' });
  expectMarkup($('input'), '<input type="image" src="/shop/go.png" alt="Go" width="20">');
});

test('its picture may be inline, but no script', async () => {
  const $ = await draw(
    ['data:image/png;base64,AA==', 'javascript:alert(1)'].map((src) => <ImageButton key={src} src={src} />),
  );
  expect(attributeOfEach($('input'), 'src')).toEqual(['data:image/png;base64,AA==', undefined]);
});

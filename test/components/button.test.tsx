import { Button } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach, expectMarkup } from '../support/structure.js';
import { draw } from './profile.js';

test('a button submits, and its text is its children, its label or a built-in word', async () => {
  const $ = await draw(
    [
      <Button key="1" name="go" value="1" class="big">
        {'<b>'}
      </Button>,
      <Button key="2" label="form.yes" type="button" />,
      <Button key="3" />,
    ],
    { language: 'fr' },
  );
  expectMarkup(
    $('button'),
    `<button type="submit" class="form-button big" name="go" value="1">&lt;b></button>
    <button type="button" class="form-button">Oui</button><button type="submit" class="form-button">Envoyer</button>`,
  );
});

test('`formaction` keeps the mount path and refuses a script URL', async () => {
  const $ = await draw(
    ['/draft', 'javascript:alert(1)'].map((url) => <Button key={url} formaction={url} />),
    { mount: '/shop' },
  );
  expect(attributeOfEach($('button'), 'formaction')).toEqual(['/shop/draft', 'about:invalid']);
});

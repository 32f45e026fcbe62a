import { Link } from 'formbean/components';
import { test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { draw } from './profile.js';

const SCRIPT_URLS = [
  'javascript:alert(1)',
  ' JavaScript:alert(1)',
  'java\nscript:alert(1)',
  '\x01javascript:alert(1)',
  'data:text/html,x',
  'vbscript:x',
];

test('a link keeps the mount path for a path of the app, and leaves other URLs alone', async () => {
  const $ = await draw(
    [
      <Link key="1" href="/a?b=1&c=&quot;" label="form.yes" class="x" />,
      <Link key="2" href="https://example.com">
        {'<b>'}
      </Link>,
      <Link key="3" href="#top" />,
    ],
    { mount: '/shop' },
  );
  expectMarkup(
    $('a'),
    '<a href="/shop/a?b=1&amp;c=&quot;" class="x">Yes</a><a href="https://example.com">&lt;b></a><a href="#top"></a>',
  );
});

test.each(SCRIPT_URLS)('for the script URL %j, only the text is drawn', async (href) => {
  expectMarkup((await draw(<Link href={href}>Home</Link>))('a'), '<a>Home</a>');
});

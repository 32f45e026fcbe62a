import { Context, Controller, formbean, Get, Param, PathParam, Post, redirect, route } from 'formbean';
import { Form, Link, Notices } from 'formbean/components';
import { expect, test } from 'vitest';
import { echoPaths } from '../support/routes.js';
import { serve } from '../support/server.js';

@Controller()
class Shop {
  @Get('/') home() {
    return (
      <>
        <Notices />
        <Form action="/items/1" />
        <Form action={route('item', { id: 'a b' })} />
        <Link href="/">Home</Link>
        <Link href={route('item', { id: 2, tab: 'x' })}>Item</Link>
        <Link href="https://example.com/">Away</Link>
      </>
    );
  }
  @Post('/items/{id}', { name: 'item' }) save(@PathParam('id') id, @Param('stay') stay, @Context('notices') notices) {
    notices.add('Saved.');
    return stay ? redirect(route('item', { id })) : 'redirect: /';
  }
}

test.each([
  ['/shop', '/shop'],
  ['/a/b', '/a/b'],
  ['/:tenant', '/caf%C3%A9'],
])('Mounted at %s, actions, links, redirects and flash keep the prefix', async (mount, prefix) => {
  const app = await serve({ controllers: [new Shop()] }, { mount });
  const { location } = await app.post(`${prefix}/items/1`);
  const { page } = await app.get(prefix);
  expect([location, page('.form-notices').text()]).toEqual([`${prefix}/`, 'Saved.']);
  expect(
    page('form, a')
      .toArray()
      .map(({ attribs }) => attribs.action ?? attribs.href),
  ).toEqual([
    ...['/items/1', '/items/a%20b', '/', '/items/2?tab=x'].map((path) => prefix + path),
    'https://example.com/',
  ]);
  expect((await app.post(`${prefix}/items/1`, 'stay=1')).location).toBe(`${prefix}/items/1`);
});

test("An error page's style sheet is served under the mount path", async () => {
  const app = await serve({ controllers: [new Shop()], notFound: true }, { mount: '/shop' });
  const href = (await app.get('/shop/unknown')).page('link').attr('href');
  expect([href, (await app.get(href)).headers.get('content-type')]).toEqual([
    '/shop/_formbean/formbean.css',
    'text/css; charset=utf-8',
  ]);
});

test('Two apps stand side by side', async () => {
  const app = await serve(
    { controllers: [echoPaths(['/a'])] },
    { after: [formbean({ controllers: [echoPaths(['/b'])] })] },
  );
  expect([(await app.get('/a')).json.pattern, (await app.get('/b')).json.pattern]).toEqual(['/a', '/b']);
});

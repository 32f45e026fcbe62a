import { Bean, Controller, Field, Get, Param, route, to, view } from 'formbean';
import { Button, Checkbox, Checkboxes, Form, Link, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { describe, expect, test } from 'vitest';
import { serve } from '../support/server.js';

class Range {
  @Field(to.decimal) lowEnd;
}

class Filter {
  @Field(to.decimal) minPrice;
  @Field(to.percent) share;
  @Field(to.dateTime) since;
  @Field(to.list(to.oneOf(['new', 'used']))) states = ['new'];
  @Field(to.list(to.number, { separator: ';' })) sizes;
  @Field() town = 'Oslo';
  @Field(to.boolean) inStock = true;
  @Field(to.bean(Range)) range;
  @Field(to.int) page = 1;
}

let seen;

const List = ({ filter }) => (
  <>
    <Form method="get">
      {['minPrice', 'share', 'since', 'sizes', 'town', 'range.lowEnd'].map((name) => (
        <Text key={name} name={`filter.${name}`} label={name} />
      ))}
      <Checkboxes name="filter.states" label="states" />
      <Button label="Search" />
    </Form>
    <Link href={route('list', { ...filter, page: 2 })}>Next</Link>
  </>
);

const Search = () => (
  <>
    <Form id="search" method="get" action="/search?scope=books&max=2.500&min=9" acceptCharset="ISO-8859-1">
      <Text name="min" />
      <Text name="who" />
      <Button label="Search" />
    </Form>
    <Checkbox name="exact" form="search" />
    <Link href={route('search', { min: seen?.min })}>Again</Link>
  </>
);

@Controller()
class Lists {
  @Get('/list', { name: 'list' })
  list(@Bean(Filter, 'filter') filter) {
    seen = filter;
    return view(List);
  }

  @Get('/search', { name: 'search' })
  search(
    @Param('min', to.decimal) min,
    @Param('max', to.decimal) max,
    @Param('scope') scope,
    @Param('who') who,
    @Param('exact', to.boolean, { default: true }) exact,
  ) {
    seen = { min, max, scope, who, exact };
    return view(Search);
  }
}

describe.each([
  ['as it comes', '', {}],
  ['under a mount and with snake_case', '/shop', { naming: 'snake_case' }],
])('In an app %s', async (_app, mount, options) => {
  const timeZone = ({ req }) => (req.headers['accept-language'] === 'de' ? 'Europe/Berlin' : 'Asia/Tokyo');
  const app = await serve(
    { controllers: [new Lists()], locales: { supported: ['en', 'de'] }, timeZone, ...options },
    { mount: mount || '/' },
  );

  test.each(['de', 'en'])(
    'a link made from a German filter binds the same filter in %s, and so does its form',
    async (language) => {
      const visitor = createVisitor(app.url, { language: 'de' });
      const page = await visitor.open(`${mount}/list`);
      page
        .fill('minPrice', '1,125')
        .fill('share', '1,125')
        .fill('since', '2024-06-15T14:00')
        .fill('sizes', '1,125;1.500');
      const found = await page.fill('town', '').fill('range.lowEnd', '2,500').choose('states', []).press('Search');
      const filter = seen;
      expect(filter).toMatchObject({
        minPrice: '1.125',
        share: '0.01125',
        sizes: [1.125, 1500],
        states: [],
        town: undefined,
      });
      visitor.language = language;
      const next = await found.follow('Next');
      expect(seen).toEqual({ ...filter, page: 2 });
      await next.press('Search');
      expect(seen).toEqual(filter);
    },
  );

  test("a GET form keeps its action's query, reads a number as it was drawn, and hears of a box outside it", async () => {
    const visitor = createVisitor(app.url, { language: 'de' });
    const page = await visitor.open(`${mount}/search`);
    expect(page.html).not.toContain('ISO-8859-1');
    visitor.language = 'en';
    const found = await page.fill('min', '1.500').fill('who', 'Müller').uncheck('exact').press('Search');
    expect(seen).toEqual({ min: '1500', max: '2.500', scope: 'books', who: 'Müller', exact: false });
    await found.press('Search');
    expect(seen.min).toBe('1500');
  });

  test('a number in a link has no language, and the form that shows it sends it back', async () => {
    const page = await createVisitor(app.url, { language: 'de' }).open(`${mount}/search?min=1.125`);
    await (await page.press('Search')).follow('Again');
    expect(seen.min).toBe('1.125');
  });
});

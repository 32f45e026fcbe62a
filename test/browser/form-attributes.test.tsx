import { Controller, Field, Get, Param, to } from 'formbean';
import { Button, Checkbox, Form, Html, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { inBothBrowsers, named, retype, submit } from '../support/both-browsers.js';
import { serveTranslated } from '../support/form-app.js';
import { serveEditor } from './edit-app.js';

class Contact {
  @Field() name;
  @Field(to.email) email;
  @Field(to.boolean) news;
}

let searched;

@Controller()
class SearchController {
  @Get('/')
  form() {
    return (
      <Html title="Search">
        <Form method="get" action="/search?scope=books&q=old&rating=1.125" acceptCharset="ISO-8859-1">
          <Text name="q" />
          <Text name="min" />
          <Button />
        </Form>
      </Html>
    );
  }

  @Get('/search')
  search(@Param('scope') scope, @Param('q') q, @Param('min', to.decimal) min, @Param('rating', to.decimal) rating) {
    searched = { scope, q, min, rating };
    return <p>Found</p>;
  }
}

const search = await serveTranslated({ controllers: [new SearchController()] });

inBothBrowsers((open) => {
  test('a checkbox outside its form gives false when it is unticked', async () => {
    const outside = <Checkbox name="f.news" form="contact" />;
    const app = await serveEditor(Contact, null, { values: { news: true }, form: { id: 'contact' }, outside });
    const tab = await open(app.form);
    expect(await tab.$eval(named('f.news'), (box) => box.checked)).toBe(true);
    await tab.click(named('f.news'));
    await submit(tab);
    expect(app.state.saved.news).toBe(false);
  });

  test("a GET form keeps its action's query, and its text is read as it was drawn", async () => {
    const tab = await open(search.url, { language: 'de' });
    await retype(tab, 'q', 'Müller');
    await retype(tab, 'min', '1.500');
    await submit(tab);
    expect(searched).toEqual({ scope: 'books', q: 'Müller', min: '1500', rating: '1.125' });
  });

  test('text arrives whole from a form that asks for another charset', async () => {
    const app = await serveEditor(Contact, <Text name="f.name" />, { form: { acceptCharset: 'ISO-8859-1' } });
    const tab = await open(app.form);
    await retype(tab, 'f.name', 'Müller € 東');
    await submit(tab);
    expect(app.state.saved.name).toBe('Müller € 東');
  });

  test.each(['ada@bücher.example', 'zoë@bücher.example', 'ada@例え.jp'])(
    '%s arrives as it was typed',
    async (address) => {
      const app = await serveEditor(Contact, <Text name="f.email" />);
      const tab = await open(app.form);
      await retype(tab, 'f.email', address);
      await submit(tab);
      expect(app.state.saved.email).toBe(address);
    },
  );
});

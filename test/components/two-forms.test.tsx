import { Controller, Field, Get, Post, Required, Size, Valid, view } from 'formbean';
import { Button, Errors, Form, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { serve } from '../support/server.js';
import { attributeOfEach } from '../support/structure.js';

class Login {
  @Field() @Required() @Size({ min: 3 }) name;
}

const Fields = (props) => (
  <Form {...props}>
    <Errors />
    <Text name="login.name" hint="Who" />
    <Button>OK</Button>
  </Form>
);
const Page = () => [
  <Fields key="1" action="/in" />,
  <Fields key="2" action="/up" />,
  <Fields key="3" action="/up" />,
  <Fields key="4" action="/up" id="last" />,
];

@Controller()
class Logins {
  @Get('/')
  show() {
    return view(Page);
  }

  @Post(['/in', '/up'], { onError: Page })
  save(@Valid(Login, 'login') _login) {}
}
const app = await serve({ controllers: [new Logins()] });

test.each([0, 1, 2, 3])(
  'when form %i is sent, only it shows the error and the typed value, and every id is unique',
  async (sent) => {
    const blank = (await app.get('/')).page;
    const form = blank('form').eq(sent);
    const hidden = hiddenFields((selector) => form.find(selector));
    const $ = (await app.post(form.attr('action'), [...hidden, ['login.name', 'ab']])).page;

    const forms = $('form')
      .toArray()
      .map((each) => [$(each).find('.form-errors, .error').length, $(each).find('.form-el').val()]);
    expect(forms).toEqual([0, 1, 2, 3].map((index) => (index === sent ? [2, 'ab'] : [0, ''])));
    const ids = attributeOfEach($('[id]'), 'id');
    expect(ids).toEqual([...new Set(ids)]);
    expect($($('.form-errors a').attr('href')).val()).toBe('ab');
    expect(attributeOfEach($('label'), 'for')).toEqual(attributeOfEach($('.form-el'), 'id'));
  },
);

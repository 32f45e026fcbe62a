import { IsEmail } from 'class-validator';
import {
  Bean,
  Check,
  CheckBean,
  Context,
  Controller,
  Field,
  Get,
  Min,
  On,
  Param,
  PathParam,
  Post,
  Required,
  redirect,
  Size,
  status,
  to,
  Valid,
} from 'formbean';
import { Errors, Form, Text } from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { serve } from '../support/server.js';
import { textOfEach } from '../support/structure.js';

class Account {
  @Field() @Size({ min: 3 }) name;
  @Field() @Required() @On('/add', 'POST /accounts/update/{id}', 'copy') password;
  @Field() @IsEmail({}, { groups: ['mail'] }) @Required({ groups: ['mail'] }) email;
}

const fieldsOf = (errors) => ({ fields: Object.keys(errors.byField()) });
const Page = () => (
  <Form action="/accounts/add">
    <Errors />
    <Text name="account.password" />
    <Text name="account.email" />
  </Form>
);

@Controller('/accounts')
@Check({ param: 'tenant', maxLength: 2 })
@Check({ param: 'reason', required: true, on: '/close' })
class Accounts {
  @Post(['/add', '/update/{key}', '/other'])
  save(@Valid(Account, 'account') _account, @Context('errors') errors) {
    return fieldsOf(errors);
  }

  @Post('/duplicate', { name: 'copy' })
  copy(@Valid(Account, 'account', { groups: ['mail'] }) _account, @Context('bindings') bindings) {
    return fieldsOf(bindings.errors);
  }

  @Post('/close')
  @Check({ param: ['days', 'weeks'], is: '>= 1' })
  @Check({ param: 'account.name', required: true })
  close(@Bean(Account, 'account') _account, @Context('errors') errors) {
    return fieldsOf(errors);
  }

  @Get('/page/{size}')
  page(
    @PathParam('size', to.int) @Min(1) _size,
    @Param('q') @Check({ minLength: 2 }) @Required() _q,
    @Context('errors') errors,
  ) {
    return fieldsOf(errors);
  }

  @Post('/drawn', { onError: Page })
  drawn(@Valid(Account, 'account') _account, @Context('errors') errors) {
    errors.addField('email', '{0} is closed.', 'Mail');
    errors.add('Try later.');
  }

  @Post('/refused')
  refused(@Valid(Account, 'account') _account) {
    return { ran: true };
  }

  @Post('/own')
  own(@Valid(Account, 'account') _account, @Context('errors') errors) {
    return errors.has('name') ? <Page /> : redirect('/accounts/form');
  }

  @Post('/away')
  away(@Valid(Account, 'account') _account, @Context('errors') _errors) {
    return redirect('/accounts/form');
  }

  @Get('/form')
  form() {
    return <Page />;
  }
}
const app = await serve({ controllers: [new Accounts()] });

test.each([
  ['/add', 'account.name=a', ['account.name', 'account.password']],
  ['/update/7', '', ['account.password']],
  ['/other', 'account.name=a&account.email=x', ['account.name']],
  ['/duplicate', 'account.name=a&account.email=x', ['account.name', 'account.password', 'account.email']],
  ['/other', 'tenant=abc', ['tenant']],
  ['/close', 'days=0&weeks=x', ['account.name', 'days', 'reason', 'weeks']],
  ['/close', 'days=1&reason=a&account.name=a', []],
])('posting to %s with %j breaks the rules of %j', async (path, body, fields) => {
  expect((await app.post(`/accounts${path}`, body)).json.fields.sort()).toEqual(fields.sort());
});

test("rules on a handler's parameters hold", async () => {
  expect((await app.get('/accounts/page/0?q=a')).json.fields).toEqual(['size', 'q']);
  expect((await app.get('/accounts/page/1?q=ab')).json.fields).toEqual([]);
});

test('`required` follows the rules on the route that the form posts to', async () => {
  const $ = (await app.get('/accounts/form')).page;
  expect(
    $('[required]')
      .toArray()
      .map(({ attribs }) => attribs.name),
  ).toEqual(['account.password']);
});

describe('when there are errors', () => {
  test('the onError view is drawn with 422, and the handler does not run', async () => {
    const { status: code, page } = await app.post('/accounts/drawn', 'account.name=a');
    expect([code, textOfEach(page, 'li')]).toEqual([422, ['Name must be at least 3 characters long.']]);
  });

  test('it is drawn too for those that the handler adds', async () => {
    const { status: code, page } = await app.post('/accounts/drawn', '');
    expect([code, textOfEach(page, 'li'), page('.error').text()]).toEqual([
      422,
      ['Try later.', 'Mail is closed.'],
      'Mail is closed.',
    ]);
  });

  test('a handler that takes them runs, and its view has 422', async () => {
    expect((await app.post('/accounts/own', 'account.name=a')).status).toBe(422);
  });

  test('they follow a redirect', async () => {
    const visitor = app.newClient();
    const { location } = await visitor.post('/accounts/away', 'account.name=a');
    expect(textOfEach((await visitor.get(location)).page, 'li')).toEqual(['Name must be at least 3 characters long.']);
  });

  test('any other request is refused, with a page or with problem JSON', async () => {
    const html = await app.post('/accounts/refused', 'account.name=a', { accept: 'text/html' });
    expect([html.status, html.text]).toEqual([422, expect.stringContaining('Name must be at least 3')]);
    const problem = await app.post('/accounts/refused', 'account.name=a', { accept: 'application/json' });
    expect(problem.headers.get('content-type')).toContain('application/problem+json');
    expect(problem.json).toMatchObject({ status: 422, errors: { 'account.name': [expect.any(String)] } });
  });
});

describe('a validator', () => {
  class Admin extends Account {}
  const validator = (label, beanClass, options = {}) => {
    @CheckBean(beanClass, options)
    class Validator {
      async validate(bean, errors) {
        if (bean.name === 'stop') return status(409);
        errors.addField('name', label);
      }
    }
    return new Validator();
  };

  @Controller()
  class Admins {
    @Post('/save')
    save(@Valid(Admin, 'admin') _admin, @Context('errors') errors) {
      return errors.byField();
    }
  }
  const post = async (validators, body = '') =>
    (await serve({ controllers: [new Admins()], validators })).post('/save', body);

  test.each([
    ['the heaviest', [validator('no', Admin, { on: '/save' }), validator('yes', Account, { weight: 1 })]],
    ['one for this route', [validator('no', Admin, { on: '/else', weight: 9 }), validator('yes', Admin)]],
    ['of equals, the one that names the route', [validator('no', Admin), validator('yes', Admin, { on: '/save' })]],
    ['of equals, the one for the nearest class', [validator('no', Account), validator('yes', Admin)]],
  ])('runs alone, and is %s', async (_which, validators) => {
    expect((await post(validators)).json).toEqual({ 'admin.name': ['yes'] });
  });

  test("runs after the fields' rules, and may answer the request", async () => {
    const validators = [validator('last', Admin)];
    expect((await post(validators, 'admin.name=a')).json['admin.name']).toEqual([
      expect.stringContaining('at least'),
      'last',
    ]);
    expect((await post(validators, 'admin.name=stop')).status).toBe(409);
  });

  test('that is not marked, or is no instance, stops the start', async () => {
    await expect(post([new Admin()])).rejects.toThrow('needs @CheckBean');
    await expect(post([Admin])).rejects.toThrow('Pass an instance');
  });
});

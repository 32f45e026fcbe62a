import { Bean, Context, Controller, Field, Get, Param, Post, Required, redirect, to, Valid, view } from 'formbean';
import { Button, FileInput, Form, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { serve } from '../support/server.js';

class Address {
  @Field() postcode;
  @Field() @Required() name;
  @Field(to.file) proof;
}

const Page = () => (
  <>
    <Form action="/address" id="main">
      <Text name="a.postcode" />
      <Text name="a.name" />
      <FileInput name="a.proof" />
      <Button label="Save" />
      <Button label="Look up" formaction="/look-up" />
      <Button label="Discard" formaction="/discard" />
    </Form>
    <button type="submit" form="main" formaction="/pay">
      Pay
    </button>
  </>
);

const SignIn = () => [<Form key="own" />, <Form key="other" action="/sign-in?by=link" />];

@Controller()
class Addresses {
  @Get('/') show() {
    return view(Page);
  }
  @Post('/address', { onError: Page }) async save(@Valid(Address, 'a') { name, proof }) {
    return `${name} ${await proof.text()}`;
  }
  @Post('/look-up') lookUp(@Param('a.postcode') _postcode) {
    return view(Page);
  }
  @Post('/discard') discard() {
    return view(Page);
  }
  @Post('/pay', { once: true }) pay() {
    return redirect('/');
  }
  @Get('/sign-in') form() {
    return view(SignIn);
  }
  @Post('/sign-in', { onError: SignIn }) signIn(@Param('by', to.int) _by) {}

  @Post('/order') order(
    @Bean(Address, 'order', { session: true }) order,
    @Param('fail') fail,
    @Context() { complete },
  ) {
    if (!fail) return order;
    complete();
    throw new Error('The bank is closed.');
  }
}

const app = await serve({ controllers: [new Addresses()] });
const filled = async () =>
  (await createVisitor(app.url).open('/'))
    .fill('Postcode', '70173')
    .fill('Name', 'Ada')
    .attach('Proof', { name: 'bill.txt', content: 'paid' });

test("A button whose route takes one field leaves the form's other text and its file in place", async () => {
  const page = await (await filled()).press('Look up');
  expect([page.value('Postcode'), page.value('Name')]).toEqual(['70173', 'Ada']);
  expect((await page.press('Save')).text).toBe('Ada paid');
});

test('A button whose route takes no field gives the form afresh', async () => {
  expect((await (await filled()).press('Discard')).value('Name')).toBe('');
});

test('A button outside its form gets the form the token of its once route', async () => {
  expect(Object.fromEntries(hiddenFields((await app.get('/')).page))).toHaveProperty('_once');
});

test("A form without an action keeps the page's query when another form posts to the same path", async () => {
  const { page } = await app.get('/sign-in?next=%2Fcart');
  const other = page('form').eq(1);
  const again = await app.post(
    other.attr('action'),
    hiddenFields((selector) => other.find(selector)),
  );
  expect([again.status, again.page('form').attr('action')]).toEqual([422, '/sign-in?next=%2Fcart']);
});

test('A handler that completes its session bean and then throws leaves the bean stored', async () => {
  await app.post('/order', 'order.name=Ada');
  expect((await app.post('/order', 'fail=1')).status).toBe(500);
  expect((await app.post('/order')).json).toEqual({ name: 'Ada' });
});

import { ArrayUnique, IsOptional, ValidateNested } from 'class-validator';
import { Bean, Controller, Field, Min, Param, Post, Required, to } from 'formbean';
import { Text } from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { fieldErrors } from '../support/html.js';
import { serve } from '../support/server.js';

class Address {
  @Field() @Required() city;
  @Field(to.boolean) isMain;
}
class Item {
  @Field(to.int) @Min(1) qty;
  @Field(to.list(to.text)) tags;
}
class Order {
  @Field(to.bean(Address), { optional: true }) address;
  @Field(to.list(to.bean(Item))) items;
  @Field(to.list(to.text)) hobby;
  @Field(to.list(to.int, { separator: ',' })) @ArrayUnique() ids;
  @Field(to.list(to.text, { separator: '\n' }), { trim: false }) lines;
  @Field(to.map(to.decimal)) prices;
  @Field(to.map(to.list(to.bean(Item)))) shelves;
  @Field(to.list(to.list(to.int))) grid;
  @Field(to.list(to.bean(Order))) parts;
  @Field(to.list(to.text), { name: 'colour[]' }) colours;
  isAdmin = false;
}
const app = await serveForm(Order, {
  name: '',
  tags: [0, 1].map((row) => <Text key={row} name={`items[${row}].qty`} />),
});
const make = (beanClass, values) => Object.assign(new beanClass(), values);

describe.each(['form', 'query', 'multipart'])('by %s', (by) => {
  test.each([
    ['address.city=Oslo', { address: make(Address, { city: 'Oslo' }) }],
    ['address[city]=Oslo', { address: make(Address, { city: 'Oslo' }) }],
    ['items[0].qty=2&items[0][tags][]=a', { items: [make(Item, { qty: 2, tags: ['a'] })] }],
    ['items[].qty=1&items[].qty=2', { items: [make(Item, { qty: 1 }), make(Item, { qty: 2 })] }],
    ['items[10].qty=2&items[9].qty=1', { items: [make(Item, { qty: 1 }), make(Item, { qty: 2 })] }],
    ['items[99999999999999999999].qty=1', { items: [make(Item, { qty: 1 })] }],
    ['hobby=a&hobby=b', { hobby: ['a', 'b'] }],
    ['hobby=a', { hobby: ['a'] }],
    ['hobby[]=a&hobby[]=&hobby[]=b', { hobby: ['a', 'b'] }],
    ['hobby=', { hobby: [] }],
    ['hobby=Springfield, North', { hobby: ['Springfield, North'] }],
    ['colour[]=red', { colours: ['red'] }],
    ['ids=1,2, 3,&ids=4', { ids: [1, 2, 3, 4] }],
    ['lines=a %0D%0A b', { lines: ['a ', ' b'] }],
    ['prices[eur]=1.50&prices.usd=2&prices[a.b]=3&prices[gbp]=', { prices: { eur: '1.50', usd: '2', 'a.b': '3' } }],
    ['shelves[top][0].qty=1', { shelves: { top: [make(Item, { qty: 1 })] } }],
    ['grid[0][0]=1&grid[0][1]=2&grid[1]=3', { grid: [[1, 2], [3]] }],
    ['parts[0].parts[0].hobby=a', { parts: [make(Order, { parts: [make(Order, { hobby: ['a'] })] })] }],
    ['address.city=&_shown.address.isMain=1', {}],
    ['isAdmin=true&__proto__.x=1&constructor.prototype.x=1&items[0=1', {}],
  ])('%s binds into instances of the declared classes', async (fields, expected) => {
    expect(await app.bind(fields, { by })).toStrictEqual({ bean: make(Order, expected), errors: {} });
  });

  test('120 rows arrive in order, and each is validated', async () => {
    const quantities = Array.from({ length: 120 }, (_row, index) => (index === 119 ? 0 : index + 1));
    const { bean, errors } = await app.bind(
      quantities
        .map((qty, index) => `items[${index}].qty=${qty}`)
        .reverse()
        .join('&'),
      { by },
    );
    expect(bean.items.map(({ qty }) => qty)).toEqual(quantities);
    expect(errors).toEqual({ 'items[119].qty': ['Qty must be 1 or more.'] });
  });

  test('an error deep down has its whole name', async () => {
    const { errors } = await app.bind('parts[0].parts[0].shelves[top][0].qty=0&prices[eur]=x&grid[0][0]=x', { by });
    expect(Object.keys(errors)).toEqual(['prices[eur]', 'grid[0][0]', 'parts[0].parts[0].shelves[top][0].qty']);
  });
});

test('rows with a gap close up, and the error stands beside the text that caused it', async () => {
  const $ = await app.submit('items[0].qty=1&items[2].qty=x');
  expect(Object.keys(fieldErrors($))).toEqual(['items[1].qty']);
  expect($('[aria-invalid]').val()).toBe('x');
});

test("items that cannot be read do not also break the list's own rules", async () => {
  expect(Object.keys((await app.bind('ids=a,b')).errors)).toEqual(['ids[0]', 'ids[1]']);
});

test('a nested bean that was not posted is checked, unless it is optional', async () => {
  class Customer {
    @Field(to.bean(Address)) address;
    @Field(to.bean(Address), { optional: true }) billing;
    @Field(to.bean(Address)) @IsOptional() @ValidateNested() delivery;
  }
  const customers = await serveForm(Customer, { name: '' });
  expect((await customers.bind('delivery.city=')).errors).toEqual({ 'address.city': ['City is required.'] });
  const { errors } = await customers.bind('address.city=a&billing.isMain=on&delivery.isMain=on');
  expect(Object.keys(errors)).toEqual(['billing.city', 'delivery.city']);
});

test('JSON of the wrong shape is a field error', async () => {
  const { errors } = await app.bind({ address: 'x', items: {}, hobby: [['a']], prices: [1] }, { by: 'json' });
  expect(errors).toMatchObject({
    address: ['Address must be a group of named values.'],
    items: ['Items must be a list.'],
    'hobby[0]': ['Hobby must be a single value.'],
    prices: ['Prices must be a group of named values.'],
  });
});

test('a field that is not in `only` is ignored, at any depth', async () => {
  const limited = await serveForm(Order, { name: '', bean: { only: ['hobby', 'items.qty'] } });
  const { bean } = await limited.bind('hobby=a&ids=1&items[0].qty=1&items[0].tags=a');
  expect(bean).toEqual(make(Order, { hobby: ['a'], items: [{ qty: 1 }] }));
});

test('two beans and a parameter on one handler each take their own fields', async () => {
  @Controller()
  class Orders {
    @Post('/named')
    named(@Bean(Address, 'from') from, @Bean(Address, 'to') until, @Param('tags[]', to.list(to.text)) tags) {
      return { from, until, tags };
    }

    @Post('/bare')
    bare(@Bean(Address) address, @Bean(Item) item) {
      return { address, item };
    }
  }
  const client = await serve({ controllers: [new Orders()] });
  const named = await client.post('/named', 'from.city=a&to.city=b&city=c&tags[]=d');
  expect(named.json).toEqual({ from: { city: 'a' }, until: { city: 'b' }, tags: ['d'] });
  expect((await client.post('/bare', 'city=a&qty=1')).json).toEqual({ address: { city: 'a' }, item: { qty: 1 } });
});

test('`naming` changes the names in requests and on pages, while tags may use the properties', async () => {
  const snake = await serveForm(Address, { naming: 'snake_case', tags: <Text name="f.isMain" /> });
  expect((await snake.bind('f.is_main=on')).bean.isMain).toBe(true);
  expect((await snake.open())('input').attr('name')).toBe('f.is_main');
});

test('a class that must hold itself stops the start, with the fix', async () => {
  class Chain {
    @Field(to.bean(Chain)) next;
  }
  await expect(serveForm(Chain)).rejects.toThrow(
    'Chain.next holds its own class without end. Give it { optional: true }.',
  );
});

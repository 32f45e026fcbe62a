import {
  Context,
  Controller,
  Field,
  Get,
  json,
  Min,
  Param,
  Post,
  Request,
  Required,
  redirect,
  Size,
  to,
  Valid,
  Wizard,
} from 'formbean';
import { Button, Checkboxes, Errors, FileInput, Form, Rows, Text } from 'formbean/components';

class Item {
  @Field() @Required() name;
  @Field(to.int) @Min(1) qty;
}

class Order {
  @Field() @Size({ max: 20 }) note;
  @Field() comment;
  @Field(to.secret) password;
  @Field(to.list(to.text)) tags;
  @Field(to.list(to.int, { separator: ',' })) ids;
  @Field(to.list(to.bean(Item))) items;
  @Field(to.map(to.int)) prices;
  @Field(to.map(to.list(to.int, { separator: ',' }))) groups;
  @Field(to.list(to.file)) files;
}

const OrderPage = ({ action = '/order', order = undefined }) => (
  <Form action={action}>
    <Errors />
    <Text name="note" />
    <Checkboxes name="tags" options={['a', 'b']} />
    <Text name="ids" />
    <Rows name="items">
      {(item) => (
        <>
          <Text name={`${item}.name`} />
          <Text name={`${item}.qty`} />
        </>
      )}
    </Rows>
    {Object.keys(order?.prices ?? {}).map((key) => (
      <Text key={key} name={`prices[${key}]`} />
    ))}
    <FileInput name="files" />
    <Button>Order</Button>
  </Form>
);

const StepPage = () => <Form />;

/** Has a field of every shape that a limit bounds. */
@Controller()
export class OrderController {
  calls = 0;

  @Get('/')
  form() {
    return <OrderPage />;
  }

  @Request('/order', { onError: OrderPage })
  order(@Valid(Order) order) {
    this.calls++;
    return json({ items: order.items?.length, files: order.files?.map(({ size }) => size) });
  }

  @Post('/once/{id}', { once: true })
  once() {
    return redirect('/');
  }

  /** Makes plain-text messages, and an error of an unknown field, of what a visitor sent. */
  @Request('/say')
  say(@Param('words', to.list(to.text)) words, @Context('errors') errors) {
    for (const word of words) errors.addField(word, `No ${word} for {0}.`, 1);
    return (
      <Form action={`/${words[0]}`}>
        <Errors />
        {words.map((word) => (
          <Text key={word} name={word} />
        ))}
      </Form>
    );
  }

  @Wizard('/steps', {
    steps: [
      { name: 'first', fields: ['note', 'comment', 'password', 'tags', 'ids', 'prices', 'files'], view: StepPage },
      { name: 'last', fields: ['items'], view: StepPage },
    ],
  })
  steps(@Valid(Order) _order) {
    return redirect('/');
  }
}

/** @jsxImportSource formbean */
import express from 'express';
import { Controller, Field, formbean, Min, Param, Post, Required, redirect, Size, to, Valid } from 'formbean';
import { Button, Errors, Form, Html, Rows, Text } from 'formbean/components';
import { listen } from './listen.js';
import { locales } from './signup.js';

class Line {
  @Field() @Required() @Size({ max: 50 }) article;
  @Field(to.int) @Required() @Min(1) quantity;
}

class Order {
  @Field(to.list(to.bean(Line))) lines;
}

const OrderPage = () => (
  <Html title="title">
    <Form action="/order">
      <Errors />
      <Rows name="order.lines">
        {(line) => (
          <>
            <Text name={`${line}.article`} />
            <Text name={`${line}.quantity`} />
          </>
        )}
      </Rows>
      <Button />
    </Form>
  </Html>
);

@Controller()
class LargeController {
  @Post('/order', { onError: OrderPage })
  order(@Valid(Order, 'order') _order) {
    return redirect('/thanks');
  }

  @Post('/upload')
  upload(@Param('file', to.file, { required: true }) file) {
    return { size: file.size };
  }
}

listen(express().use(formbean({ controllers: [new LargeController()], locales, limits: { fileSize: '256mb' } })));

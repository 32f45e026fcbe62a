import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Field, Get, PathParam, Post, Put, Required, redirect, text, to, Valid, view } from 'formbean';
import { Button, Checkbox, FileInput, Form, Password, Text } from 'formbean/components';

class Payment {
  @Field(to.decimal) @Required() amount;
  @Field(to.secret) pin;
  @Field(to.boolean) isUrgent;
}

class Claim extends Payment {
  @Field(to.file) bill;
}

const PaymentForm = ({ label, children = undefined, ...props }) => (
  <Form aria-label={label} {...props}>
    <Text name="payment.amount" />
    <Password name="payment.pin" />
    <Checkbox name="payment.isUrgent" />
    {children}
    <Button label="Pay" />
  </Form>
);

const PaymentPage = ({ account }) => (
  <>
    <PaymentForm label="Plain" action={`/payments/${account}`} />
    <PaymentForm label="Second" action={`/payments/${account}`} />
    <PaymentForm label="Query" action={`/payments/${account}?b=2&a=%C3%A4`} />
    <PaymentForm label="Put" action={`/payments/${account}`} method="put" />
    <PaymentForm label="File" action={`/payments/${account}/claim`}>
      <FileInput name="payment.bill" />
    </PaymentForm>
    <PaymentForm label="No redirect" action={`/payments/${account}/quiet`} />
    <PaymentForm label="Slow" action={`/payments/${account}/slow`} />
  </>
);

/** Counts its handlers' runs for each account in Redis, where both servers add to the same number. */
@Controller('/payments/{account}')
export class PaymentController {
  constructor(private readonly redis) {}

  @Get('/') form(@PathParam('account') account) {
    return view(PaymentPage, { account });
  }

  @Post('/', { once: true }) pay(@PathParam('account') account, @Valid(Payment, 'payment') _payment) {
    return this.book(account);
  }

  @Put('/', { once: true }) replace(@PathParam('account') account, @Valid(Payment, 'payment') _payment) {
    return this.book(account);
  }

  @Post('/claim', { once: true }) claim(@PathParam('account') account, @Valid(Claim, 'payment') _claim) {
    return this.book(account);
  }

  @Post('/quiet', { once: true }) async quiet(@PathParam('account') account, @Valid(Payment, 'payment') _payment) {
    await this.book(account);
    return text('Paid');
  }

  @Post('/slow', { once: true }) async slow(@PathParam('account') account, @Valid(Payment, 'payment') _payment) {
    const receipt = await this.book(account);
    while (!(await this.redis.exists(`cleared:${account}`))) await sleep(20);
    return receipt;
  }

  @Get('/clear') async clear(@PathParam('account') account) {
    return text(await this.redis.set(`cleared:${account}`, 'yes'));
  }

  @Get(['/runs', '/receipts/{number}']) async runs(@PathParam('account') account) {
    return text(`Runs: ${(await this.redis.get(`runs:${account}`)) ?? 0}`);
  }

  private async book(account) {
    return redirect(`/payments/${account}/receipts/${await this.redis.incr(`runs:${account}`)}`);
  }
}

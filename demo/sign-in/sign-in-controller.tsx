import { Context, Controller, Field, Get, Post, Required, redirect, route, Size, to, Valid, view } from 'formbean';
import { Button, Errors, Form, formTags, Link } from 'formbean/components';
import type { AccountStore } from '../accounts/account-store.js';
import { Layout } from '../site/layout.js';
import { type SignInLimit, WAIT_MINUTES } from './sign-in-limit.js';

class Credentials {
  @Field() @Required() @Size({ max: 30 }) username!: string;
  @Field(to.secret) @Required() @Size({ max: 128 }) password!: string;
}

const f = formTags(Credentials);

const SignInPage = () => (
  <Layout title="signIn.title">
    <Form action="/accounts/login">
      <Errors />
      <f.Text name="username" autocomplete="username" autocapitalize="none" spellcheck={false} />
      <f.Password name="password" autocomplete="current-password" />
      <Button label="signIn.title" />
      <Link href="/accounts/form" label="create.title" />
    </Form>
  </Layout>
);

@Controller('/accounts')
export class SignInController {
  constructor(
    private readonly accounts: AccountStore,
    private readonly limit: SignInLimit,
  ) {}

  @Get('/login')
  form() {
    return view(SignInPage);
  }

  @Post('/login', { onError: SignInPage })
  async signIn(@Valid(Credentials) { username, password }: Credentials, @Context() context: Context) {
    const client = context.req.ip ?? '';
    if (!(await this.limit.allows(client, username))) {
      context.errors.add('signIn.tooMany', WAIT_MINUTES);
      return view(SignInPage)
        .status(429)
        .header('Retry-After', WAIT_MINUTES * 60);
    }
    const id = await this.accounts.authenticate(username, password);
    if (id === undefined) return context.errors.add('signIn.wrong');

    await this.limit.forget(client, username);
    await context.renewSession();
    context.session.accountId = id;
    context.notices.add('signIn.done');
    return redirect(route('account', { id }));
  }

  @Post('/logout')
  async signOut(@Context() { endSession, notices }: Context) {
    await endSession();
    notices.add('signOut.done');
    return redirect('/');
  }
}

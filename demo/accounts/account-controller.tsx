import {
  Attribute,
  Context,
  Controller,
  Data,
  file,
  Get,
  HttpError,
  json,
  Param,
  PathParam,
  Post,
  redirect,
  route,
  to,
  Valid,
  view,
} from 'formbean';
import { checkAccess } from './access.js';
import { Account } from './account.js';
import { AccountForm } from './account-form.js';
import { AccountPage, CreatePage, FindPage, NothingFlashedPage, UpdatePage } from './account-pages.js';
import type { AccountStore } from './account-store.js';
import { createAccount } from './create-account.js';

const MEDIA = new URL('../media', import.meta.url);

@Controller('/accounts')
export class AccountController {
  constructor(private readonly accounts: AccountStore) {}

  @Get('/form')
  form() {
    return view(CreatePage);
  }

  @Post('/add', { onError: CreatePage, once: true })
  add(@Valid(AccountForm, 'accountForm') form: AccountForm, @Context() context: Context) {
    return createAccount(this.accounts, form, context);
  }

  @Get('/view/{id}', { name: 'account' })
  async show(@PathParam('id', to.int) id: number, @Context() context: Context) {
    return <AccountPage account={await this.open(id, context)} />;
  }

  @Get('/view', { onError: FindPage })
  async find(@Param('id', to.int, { required: true }) id: number, @Context() context: Context) {
    const account = await this.open(id, context);
    context.notices.add('account.found', id);
    return <AccountPage account={account} />;
  }

  @Get('/update-form/{id}')
  updateForm(@Data(Account, 'account') _account: Account) {
    return view(UpdatePage);
  }

  @Post('/update/{id}', { onError: UpdatePage })
  async update(@Data(Account, 'account') account: Account, @Context() { save, notices }: Context) {
    await save(account);
    notices.add('account.updated');
    return redirect(route('account', { id: account.id }));
  }

  @Get('/api/{id}', { produces: 'application/json' })
  async api(@PathParam('id', to.int) id: number, @Context() context: Context) {
    const { username, email, age, forename, surname } = await this.open(id, context);
    return json({ id, username, email, age, forename, surname });
  }

  @Get('/redirect/{id}')
  redirectToView(@PathParam('id', to.int) id: number) {
    return redirect(route('account', { id }));
  }

  @Get('/redirect-and-flash-account/{id}')
  async redirectAndFlash(@PathParam('id', to.int) id: number, @Context() context: Context) {
    context.notices.add('account.flashed');
    return redirect('/accounts/view-flashed-account').flash('account', await this.open(id, context));
  }

  @Get('/view-flashed-account')
  viewFlashed(@Attribute('account') account: Account | undefined) {
    return account ? <AccountPage account={account} /> : <NothingFlashedPage />;
  }

  @Get('/view-file')
  viewFile(@Param('name', to.text, { default: '' }) name: string) {
    return file(MEDIA, name);
  }

  private async open(id: number, context: Context): Promise<Account> {
    checkAccess(context, id);
    const account = await this.accounts.find(id);
    if (!account) throw new HttpError(404, 'account.closed');
    return account;
  }
}

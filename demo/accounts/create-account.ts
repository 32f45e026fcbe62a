import { type Context, type Result, redirect, route } from 'formbean';
import type { AccountForm } from './account-form.js';
import type { AccountStore } from './account-store.js';

/** Stores an account and signs its owner in. With an error and no result, the route's `onError` view is drawn. */
export async function createAccount(
  accounts: AccountStore,
  form: AccountForm,
  context: Context,
): Promise<Result | undefined> {
  // The session comes first: if its store is down, the visitor gets a 503 and no account that they know nothing of.
  await context.renewSession();
  const id = await accounts.create(form);
  if (id === undefined) {
    context.errors.addField('username', 'username.taken');
    return undefined;
  }
  context.session.accountId = id;
  context.notices.add('account.created', form.username);
  return redirect(route('account', { id }));
}

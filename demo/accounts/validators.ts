import { CheckBean, type Errors } from 'formbean';
import { Account } from './account.js';
import { AccountForm } from './account-form.js';
import type { AccountStore } from './account-store.js';

@CheckBean(AccountForm)
export class UsernameValidator {
  constructor(private readonly accounts: AccountStore) {}

  async validate({ username }: AccountForm, errors: Errors): Promise<void> {
    if (username && !errors.has('username') && (await this.accounts.isTaken(username)))
      errors.addField('username', 'username.taken');
  }
}

const SHORTEST_NAME = 3;

@CheckBean(Account, { on: 'POST /update/{id}' })
export class NameValidator {
  validate(account: Account, errors: Errors): void {
    for (const field of ['forename', 'surname'] as const) {
      const name = account[field];
      if (name && [...name].length < SHORTEST_NAME) errors.addField(field, `account.${field}.short`, SHORTEST_NAME);
    }
  }
}

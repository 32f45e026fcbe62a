import { Context, Controller, Valid, Wizard } from 'formbean';
import type { AccountStore } from '../accounts/account-store.js';
import { createAccount } from '../accounts/create-account.js';
import type { UsernameValidator } from '../accounts/validators.js';
import { AboutStep, AccountStep, ConfirmStep } from './join-steps.js';
import { Signup } from './signup.js';

@Controller('/accounts')
export class JoinController {
  constructor(
    private readonly accounts: AccountStore,
    private readonly usernames: UsernameValidator,
  ) {}

  /** A validator sees a wizard's bean only once it is whole, and a taken username is better told at the first step. */
  postValidation({ model, errors }: Context): Promise<void> {
    return this.usernames.validate(model.signup as Signup, errors);
  }

  @Wizard('/join', {
    once: true,
    steps: [
      { name: 'account', fields: ['username', 'password', 'repeat'], view: AccountStep },
      { name: 'about', fields: ['forename', 'surname', 'email', 'age'], view: AboutStep },
      { name: 'confirm', fields: ['agrees'], view: ConfirmStep },
    ],
  })
  join(@Valid(Signup, 'signup') signup: Signup, @Context() context: Context) {
    return createAccount(this.accounts, signup, context);
  }
}

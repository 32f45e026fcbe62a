import { type DataSource, QueryFailedError, type Repository } from 'typeorm';
import { Account } from './account.js';
import type { AccountForm } from './account-form.js';
import { hashPassword, isPassword } from './passwords.js';

/** `Tom.Smith` and `tom.smith` are one name. */
export const usernameKey = (username: string): string => username.normalize('NFKC').toLowerCase();

export class AccountStore {
  readonly #accounts: Repository<Account>;

  constructor(database: DataSource) {
    this.#accounts = database.getRepository(Account);
  }

  find(id: number): Promise<Account | null> {
    return this.#accounts.findOneBy({ id });
  }

  isTaken(username: string): Promise<boolean> {
    return this.#accounts.existsBy({ usernameKey: usernameKey(username) });
  }

  /** Stores an account in one statement and gives its id, or nothing if someone else has just taken the username. */
  async create(form: AccountForm & { forename?: string; surname?: string }): Promise<number | undefined> {
    const { username, email, age, forename, surname } = form;
    const passwordHash = await hashPassword(form.password);
    try {
      const row = { username, usernameKey: usernameKey(username), passwordHash, email, age, forename, surname };
      return (await this.#accounts.insert(row)).identifiers[0]?.id;
    } catch (error) {
      if (error instanceof QueryFailedError && /^(?:23505|SQLITE_CONSTRAINT_UNIQUE)$/.test(error.driverError.code))
        return undefined;
      throw error;
    }
  }

  /** The id of the account with this username and password, if there is one. */
  async authenticate(username: string, password: string): Promise<number | undefined> {
    const where = { usernameKey: usernameKey(username) };
    const account = await this.#accounts.findOne({ where, select: { id: true, passwordHash: true } });
    return (await isPassword(password, account?.passwordHash)) ? account?.id : undefined;
  }
}

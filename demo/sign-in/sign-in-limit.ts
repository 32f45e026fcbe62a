import { createHash } from 'node:crypto';
import { Column, type DataSource, Entity, LessThan, PrimaryGeneratedColumn, type Repository } from 'typeorm';
import { usernameKey } from '../accounts/account-store.js';

@Entity('sign_in_attempt')
export class SignInAttempt {
  @PrimaryGeneratedColumn({ type: 'integer' }) id!: number;
  @Column('text') client!: string;
  /** The username, hashed, since people sometimes type their password there. */
  @Column('text') target!: string;
  @Column('bigint') time!: number;
}

export const WAIT_MINUTES = 15;
const MOST_FOR_ONE_ACCOUNT = 5;
const MOST_FOR_ALL_ACCOUNTS = 50;

const targetOf = (username: string) => createHash('sha256').update(usernameKey(username)).digest('base64');

/**
 * Limits failed sign-ins for each client address, in the database, so that every process sees them.
 * Counting by account alone would let anyone lock its owner out.
 */
export class SignInLimit {
  readonly #attempts: Repository<SignInAttempt>;

  constructor(database: DataSource) {
    this.#attempts = database.getRepository(SignInAttempt);
  }

  /** Counts an attempt before its password is checked, so that many at once cannot slip through. */
  async allows(client: string, username: string): Promise<boolean> {
    const target = targetOf(username);
    await this.#attempts.delete({ time: LessThan(Date.now() - WAIT_MINUTES * 60_000) });
    const { identifiers } = await this.#attempts.insert({ client, target, time: Date.now() });
    const id: number = identifiers[0]?.id;
    // Rows do not appear in the order of their ids, so the later ones count too. A burst may get fewer tries, never more.
    const attempts = await this.#attempts.findBy({ client });
    const isAllowed =
      attempts.length <= MOST_FOR_ALL_ACCOUNTS &&
      attempts.filter((each) => each.target === target).length <= MOST_FOR_ONE_ACCOUNT;
    // An attempt that is turned away does not make the wait longer.
    if (!isAllowed) await this.#attempts.delete({ id });
    return isAllowed;
  }

  async forget(client: string, username: string): Promise<void> {
    await this.#attempts.delete({ client, target: targetOf(username) });
  }
}

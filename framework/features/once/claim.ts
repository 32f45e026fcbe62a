import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError } from '../../http/http-error.js';
import { callStore } from '../../http/store-call.js';
import type { App } from '../../pipeline/app.js';
import type { OnceStore } from './once-stores.js';

/** What a repeat needs to know of the submission that ran. */
export interface Receipt {
  readonly time: number;
  /** The handler is done and its answer is not out yet, so the rest is still to come. */
  readonly isAnswering?: true;
  readonly location?: string | undefined;
  readonly cookies?: readonly string[];
  /** The cookies that it came with, hashed. */
  readonly sender?: string;
}

const RUNNING = 'running';
/** A claim is renewed while its handler runs, so one whose process has died is free again after this long. */
const LEASE = 10_000;
const LONGEST_WAIT = 60_000;

/** One submission's entry in the store. */
export class Claim {
  readonly #app: App;
  readonly #store: OnceStore;
  readonly #lifetime: number;
  readonly #key: string;
  #renewal: NodeJS.Timeout | undefined;
  #lastWrite: Promise<unknown> | undefined;
  #isDone = false;

  constructor(app: App, store: OnceStore, lifetime: number, key: string) {
    this.#app = app;
    this.#store = store;
    this.#lifetime = lifetime;
    this.#key = key;
  }

  /** Takes the claim, or else waits for the request that has it and gives that one's receipt. */
  async take(hasLeft: () => boolean): Promise<Receipt | undefined> {
    const { limits, sealer } = this.#app;
    const giveUp = Date.now() + LONGEST_WAIT;
    for (let pause = 10; ; pause = Math.min(pause * 2, 250)) {
      const held = await callStore(limits.storeTime, () => this.#store.claim(this.#key, RUNNING, LEASE));
      if (held === undefined) break;
      const receipt = held === RUNNING ? undefined : (sealer.open<Receipt>(`once ${this.#key}`, held) ?? { time: 0 });
      if (receipt && !(receipt.isAnswering && Date.now() - receipt.time < LEASE)) return receipt;
      if (Date.now() > giveUp || hasLeft()) throw new HttpError(409, 'http.alreadySent');
      await sleep(pause);
    }
    this.#renewal = setInterval(() => this.#renew(), LEASE / 4).unref();
    return undefined;
  }

  /** From here on the submission never runs again, even if the process dies before it has answered. */
  markDone(): void {
    this.#isDone = true;
    this.#renew();
  }

  settle(receipt: Receipt): Promise<unknown> {
    clearInterval(this.#renewal);
    return this.#write(() => this.#storeReceipt(receipt));
  }

  /** Lets the submission be tried again. */
  release(): Promise<unknown> {
    clearInterval(this.#renewal);
    return this.#write(() => this.#store.delete(this.#key));
  }

  #renew(): void {
    void this.#write(() =>
      this.#isDone
        ? this.#storeReceipt({ isAnswering: true, time: Date.now() })
        : this.#store.set(this.#key, RUNNING, LEASE),
    );
  }

  #storeReceipt(receipt: Receipt): Promise<void> {
    return this.#store.set(this.#key, this.#app.sealer.seal(`once ${this.#key}`, receipt), this.#lifetime);
  }

  /** Writes take turns, or a late renewal could replace the receipt. */
  #write(call: () => Promise<unknown>): Promise<unknown> {
    const write = () => callStore(this.#app.limits.storeTime, call);
    const written = this.#lastWrite ? this.#lastWrite.then(write) : write();
    this.#lastWrite = written.catch(() => {});
    return written;
  }
}

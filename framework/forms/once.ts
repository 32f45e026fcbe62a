import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { splitMark } from '../binding/posted.js';
import type { Exchange } from '../exchange/exchange.js';
import { HttpError } from '../http/http-error.js';
import { callStore } from '../http/store-call.js';
import type { UploadedFile } from '../http/uploaded-file.js';
import { FORM_FIELDS } from '../page/page-input.js';
import type { Result } from '../results/result.js';
import { redirect, status } from '../results/results.js';
import type { Feature } from './feature.js';

/** What a repeat needs to know of the submission that ran. */
interface Outcome {
  readonly location: string | undefined;
  readonly cookies: readonly string[];
  /** The cookies that it came with, hashed. */
  readonly sender: string;
  readonly time: number;
}

const RUNNING = 'running';
/** A claim is renewed while its handler runs, so one whose process has died is free again after this long. */
const LEASE = 10_000;
const LONGEST_WAIT = 60_000;
const COOKIES_REPEATED_FOR = 60_000;

/** Runs a handler once for each submission. It claims before the rules run, which a repeat might no longer pass. */
export const once: Feature = (exchange) => {
  if (!exchange.route.once) return undefined;
  const { once: options, limits } = exchange.app;

  return {
    async posted() {
      if (!exchange.field(FORM_FIELDS.once)) return undefined;
      const key = await fingerprint(exchange);
      const giveUp = Date.now() + LONGEST_WAIT;
      for (let pause = 10; ; pause = Math.min(pause * 2, 250)) {
        const held = await callStore(limits.storeTime, () => options.store.claim(key, RUNNING, LEASE));
        if (held === undefined) return hold(exchange, key);
        if (held !== RUNNING) return repeat(exchange, exchange.app.sealer.open<Outcome>(`once ${key}`, held));
        if (Date.now() > giveUp || exchange.res.destroyed) throw new HttpError(409, 'http.alreadySent');
        await sleep(pause);
      }
    },
  };
};

/** The form's own token and all that it sent, so that going back and changing a value makes a new submission. */
async function fingerprint({ app, route, url, body }: Exchange): Promise<string> {
  const entries = body.entries.filter(([name]) => name !== FORM_FIELDS.token && splitMark(name)[0] !== 'shown');
  const values = await Promise.all(
    entries.map(async ([name, value]) => [name, typeof value === 'string' ? value : await hashOf(value)]),
  );
  return app.sealer.digest(JSON.stringify([route.label, url, values, body.json]));
}

async function hashOf(file: UploadedFile): Promise<string[]> {
  const hash = createHash('sha256');
  for await (const chunk of file.stream()) hash.update(chunk);
  return [file.name, hash.digest('base64')];
}

const senderOf = ({ app, req }: Exchange) => app.sealer.digest(req.headers.cookie ?? '');

/** A handler that answers through `res` leaves its redirect only in the header. */
const locationOf = ({ location, res }: Exchange) =>
  location ?? (res.statusCode >= 300 && res.statusCode < 400 ? res.getHeader('location')?.toString() : undefined);

function hold(exchange: Exchange, key: string): undefined {
  const {
    once: { store, lifetime },
    limits,
    sealer,
  } = exchange.app;
  let renewed: Promise<unknown> | undefined;
  const renewal = setInterval(() => {
    renewed = store.set(key, RUNNING, LEASE).catch(() => {});
  }, LEASE / 4).unref();

  exchange.afterSend.push(() => {
    clearInterval(renewal);
    const cookies = [exchange.res.getHeader('set-cookie') ?? []].flat().map(String);
    const outcome: Outcome = { location: locationOf(exchange), cookies, sender: senderOf(exchange), time: Date.now() };
    return callStore(limits.storeTime, async () => {
      if (renewed) await renewed;
      return exchange.isHandled ? store.set(key, sealer.seal(`once ${key}`, outcome), lifetime) : store.delete(key);
    });
  });
}

function repeat(exchange: Exchange, outcome: Outcome | undefined): Result {
  const result =
    outcome?.location === undefined ? status(409, 'http.alreadySent') : redirect(outcome.location, { external: true });
  // On a double click the browser drops the first answer, and with it the cookie that signed the visitor in.
  if (outcome?.sender === senderOf(exchange) && Date.now() - outcome.time < COOKIES_REPEATED_FOR) {
    for (const cookie of outcome.cookies) exchange.res.append('Set-Cookie', cookie);
  }
  return result;
}

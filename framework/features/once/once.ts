import { createHash } from 'node:crypto';
import { splitMark } from '../../binding/posted.js';
import { FORM_FIELDS } from '../../form/hidden-names.js';
import type { UploadedFile } from '../../http/uploaded-file.js';
import type { Attempt } from '../../pipeline/attempt.js';
import type { FeatureFactory, Stage } from '../../pipeline/feature.js';
import { diverted } from '../../pipeline/outcome.js';
import type { Route } from '../../pipeline/route.js';
import type { Visit } from '../../pipeline/visit.js';
import type { Result } from '../../results/result.js';
import { redirect, status } from '../../results/results.js';
import { randomId } from '../../session/sealer.js';
import { Claim, type Receipt } from './claim.js';
import { memoryOnceStore, type OnceStore } from './once-stores.js';

export { type OnceStore, redisOnceStore } from './once-stores.js';

export interface OnceOptions {
  /** Default: this process's memory. */
  store?: OnceStore;
  /** Milliseconds for which a submission is remembered. Default: one day. */
  lifetime?: number;
}

const DAY = 24 * 3_600_000;
const COOKIES_REPEATED_FOR = 60_000;

const runsOnce = ({ options, method }: Route) => options.once === true && method !== 'GET';

/** Runs a handler once for each submission. It claims before the rules run, which a repeat might no longer pass. */
export const once: FeatureFactory<{ once?: OnceOptions }> = (app, options) => {
  const store = options.once?.store ?? memoryOnceStore();
  const lifetime = options.once?.lifetime ?? DAY;

  const admit: Stage = async (attempt, next) => {
    const { visit } = attempt;
    if (!attempt.param(FORM_FIELDS.once)) return next();
    const claim = new Claim(app, store, lifetime, await fingerprint(attempt));
    const earlier = await claim.take(() => visit.res.destroyed);
    if (earlier) return diverted(repeat(visit, earlier));

    const outcome = await next();
    const isDone = Promise.resolve(outcome.pending ?? outcome).then(({ kind }) => kind === 'handled');
    if (outcome.kind === 'handled') claim.markDone();
    visit.afterSend.push(async () => ((await isDone) ? claim.settle(receiptOf(visit)) : claim.release()));
    return outcome;
  };

  return {
    compile: (route) => (runsOnce(route) ? { admit } : undefined),
    hiddenFields(visit, _form, targets) {
      if (!targets.some(runsOnce)) return [];
      visit.keepPrivate();
      return [[FORM_FIELDS.once, randomId()]];
    },
  };
};

/** The form's own token and all that it sent, so that going back and changing a value makes a new submission. */
async function fingerprint({ visit: { app, body }, route, destination }: Attempt): Promise<string> {
  const entries = body.entries.filter(([name]) => name !== FORM_FIELDS.token && splitMark(name)[0] !== 'shown');
  const values = await Promise.all(
    entries.map(async ([name, value]) => [name, typeof value === 'string' ? value : await hashOf(value)]),
  );
  return app.sealer.digest(JSON.stringify([route.label, destination.url, values, body.json]));
}

async function hashOf(file: UploadedFile): Promise<string[]> {
  const hash = createHash('sha256');
  for await (const chunk of file.stream()) hash.update(chunk);
  return [file.name, hash.digest('base64')];
}

const senderOf = ({ app, req }: Visit) => app.sealer.digest(req.headers.cookie ?? '');

function receiptOf(visit: Visit): Receipt {
  const { res } = visit;
  const isRedirect = res.statusCode >= 300 && res.statusCode < 400;
  return {
    location: isRedirect ? res.getHeader('location')?.toString() : undefined,
    cookies: [res.getHeader('set-cookie') ?? []].flat().map(String),
    sender: senderOf(visit),
    time: Date.now(),
  };
}

function repeat(visit: Visit, { location, cookies = [], sender, time }: Receipt): Result {
  // On a double click the browser drops the first answer, and with it the cookie that signed the visitor in.
  if (sender === senderOf(visit) && Date.now() - time < COOKIES_REPEATED_FOR) {
    for (const cookie of cookies) visit.res.append('Set-Cookie', cookie);
  }
  return location === undefined ? status(409, 'http.alreadySent') : redirect(location, { external: true });
}

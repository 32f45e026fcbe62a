import type { CarriedForm, FormAddress } from '../form/bound-form.js';
import { isSafeMethod } from '../http/cross-site.js';
import { splitUrl } from '../routing/request-path.js';
import { putFlash, takeFlash } from '../session/flash.js';
import type { Problem } from '../validation/problem.js';
import type { AnyAttempt, Handover } from './attempt.js';
import { bindIfUnbound, carryForm } from './carry-form.js';
import type { Outcome } from './outcome.js';
import type { Visit } from './visit.js';

/** What a redirect hands to its target, as the session holds it. */
interface Flash {
  readonly values: Record<string, unknown>;
  readonly errors: Problem[];
  readonly notices: Problem[];
  readonly sent:
    | (FormAddress & {
        readonly key: string | undefined;
        /** Format version 1 has its marks among the typed texts. */
        readonly submission: Pick<CarriedForm, 'typed' | 'rows'> & Partial<Pick<CarriedForm, 'marks'>>;
      })
    | undefined;
}

const NOTHING_TYPED = { typed: new Map(), rows: new Map(), marks: new Map() };

export function receiveFlash({ req, res, session, app }: Visit): Handover | undefined {
  const stored = req.method === 'GET' ? takeFlash(session, req.originalUrl) : undefined;
  if (stored === undefined) return undefined;
  const { values, errors, notices, sent } = app.sessions.codec.decode(stored) as Flash;
  const { typed, rows, marks = typed } = sent?.submission ?? NOTHING_TYPED;
  // A browser's history must not bring back a page that says "Saved".
  res.setHeader('Cache-Control', 'no-store');
  return {
    model: values,
    form: { address: sent, key: sent?.key, typed, rows, marks, errors: { list: errors }, notices: { list: notices } },
    isFailure: false,
  };
}

/** Leaves values, errors and notices for a redirect's target. With errors, what was typed and chosen goes along too. */
export async function sendFlash(
  attempt: AnyAttempt,
  { kind }: Outcome,
  target: string,
  values: Record<string, unknown>,
): Promise<void> {
  const { form, visit } = attempt;
  const { errors, notices, typed, rows, marks } = form;
  if (errors.size + notices.size + Object.keys(values).length === 0) {
    // What an earlier post left for this page is out of date, unless this one was only turned away or is its repeat.
    if (!isSafeMethod(visit.req.method) && kind !== 'diverted') takeFlash(visit.session, target);
    return;
  }
  if (errors.has() && mayBind(attempt, target)) await bindIfUnbound(attempt);
  const { address, key } = form;
  const goesAlong = address !== undefined && errors.has();
  if (goesAlong) await carryForm(attempt);
  const sent = goesAlong
    ? { method: address.method, segments: address.segments, key, submission: { typed, rows, marks } }
    : undefined;
  const flash: Flash = { values, errors: errors.list, notices: notices.list, sent };
  putFlash(visit.session, target, visit.app.sessions.codec.encode(flash), visit.startedAt);
}

/** A body that a guard has left unread is read only for a redirect back to the form, and not for one to a sign-in. */
function mayBind({ chain: [first], visit }: AnyAttempt, target: string): boolean {
  const { originalUrl, headers } = visit.req;
  const isTarget = (url: string | undefined) => url !== undefined && splitUrl(url)[0] === splitUrl(target)[0];
  const referrer = headers.referer && visit.resolve(headers.referer, '/', '');
  return first?.form.posted !== undefined || isTarget(originalUrl) || isTarget(referrer);
}

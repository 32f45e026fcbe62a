import { isSafeMethod } from '../http/cross-site.js';
import type { Reply } from '../results/reply.js';
import type { ContentOf } from '../results/result.js';
import { encodeUrl, isAppPath, isScriptUrl } from '../routing/site-url.js';
import type { AnyAttempt } from './attempt.js';
import { sendFlash } from './flash-stage.js';
import type { Outcome } from './outcome.js';

export async function redirectReply(
  attempt: AnyAttempt,
  outcome: Outcome,
  content: ContentOf<'redirect'>,
  status: number | undefined,
): Promise<Reply> {
  const { visit, destination } = attempt;
  const location = locationOf(attempt, content);
  const onThisSite = isAppPath(location) ? location : visit.resolve(location, visit.mount + destination.url, '');
  if (onThisSite !== undefined) await sendFlash(attempt, outcome, onThisSite, content.flash);
  return { status: status ?? (isSafeMethod(visit.req.method) ? 302 : 303), headers: { Location: location } };
}

function locationOf({ visit, destination, route }: AnyAttempt, { to, isExternal }: ContentOf<'redirect'>): string {
  const href = visit.hrefOf(to);
  if (isExternal && typeof to === 'string' && !isScriptUrl(href)) return encodeUrl(href);
  const path = visit.resolve(href, destination.url);
  // The URL may be a visitor's, as after a sign-in. What the handler did stands, so they get the home page and no error.
  if (path === undefined)
    visit.app.warn(
      `${route?.label} redirected out of the app, and went to its root instead. To leave the app, pass { external: true }.`,
    );
  const location = encodeUrl(visit.mount + (path ?? '/'));
  return isAppPath(location) ? location : '/';
}

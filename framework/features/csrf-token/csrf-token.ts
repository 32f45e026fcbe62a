import { FORM_FIELDS } from '../../form/hidden-names.js';
import { isSafeMethod } from '../../http/cross-site.js';
import { HttpError } from '../../http/http-error.js';
import type { FeatureFactory, Stage } from '../../pipeline/feature.js';
import type { Visit } from '../../pipeline/visit.js';
import { randomId } from '../../session/sealer.js';

export interface TokenOptions {
  /** Also demands a signed token, which every `Form` then carries. */
  token?: boolean;
}

const COOKIE = 'formbean.csrf';

/** The cookie that a visit has just set, which its further tokens must share. */
const newBrowserIds = new WeakMap<Visit, string>();

/** Demands a token of each submit, on top of the check of its origin. */
export const csrfToken: FeatureFactory<{ csrf?: TokenOptions }> = (_app, { csrf }) => ({
  compile: () => (csrf?.token ? { admit: checkToken } : undefined),
  hiddenFields(visit) {
    if (!csrf?.token) return [];
    visit.keepPrivate();
    return [[FORM_FIELDS.token, issueToken(visit)]];
  },
  context: { csrfToken: ({ visit }) => issueToken(visit) },
});

/** A token for this browser. It is sealed anew for each page, and is tied to a cookie, so it needs no store. */
function issueToken(visit: Visit): string {
  let browserId = newBrowserIds.get(visit) ?? visit.cookies.get(COOKIE);
  if (!browserId) {
    browserId = randomId();
    newBrowserIds.set(visit, browserId);
    visit.cookies.set(COOKIE, browserId);
  }
  return visit.app.sealer.seal('csrf', browserId);
}

const checkToken: Stage = ({ visit }, next) => {
  const { app, req, cookies } = visit;
  if (isSafeMethod(req.method) || app.trustedOrigins.has(req.headers.origin ?? '')) return next();
  const token = req.get('x-csrf-token') ?? visit.param(FORM_FIELDS.token);
  const browserId = token === undefined ? undefined : app.sealer.open<string>('csrf', token);
  if (browserId === undefined || browserId !== cookies.get(COOKIE)) throw new HttpError(403, 'http.token');
  return next();
};

import type { Exchange } from '../exchange/exchange.js';
import { randomId } from '../http/sealer.js';
import { FORM_FIELDS, type FormFacts } from '../page/page-input.js';
import { issueToken } from './csrf-token.js';
import { editConflicts, versionFields } from './edit-conflicts.js';
import type { Feature } from './feature.js';
import { keptUploads } from './kept-uploads.js';
import { liveCheck } from './live-check.js';
import { once } from './once.js';
import { rows } from './rows.js';
import { sessionBeans } from './session-beans.js';
import { wizard } from './wizard.js';

/**
 * The order matters. A live check answers before anything is stored, a repeat is known before its finished wizard is
 * missed, and kept files are put back once the wizard and the row buttons have settled what was posted.
 */
export const FEATURES: readonly Feature[] = [liveCheck, once, wizard, rows, keptUploads, editConflicts, sessionBeans];

/** What a form must carry for the routes that it posts to. */
export function hiddenFields(exchange: Exchange, form: FormFacts): [string, string][] {
  const { app, res } = exchange;
  if (form.path === undefined || form.method === 'GET') return [];
  const targets = app.targetsOf(form.method, form.path);
  const fields: [string, string][] = [];
  if (app.options.csrf?.token) fields.push([FORM_FIELDS.token, issueToken(exchange)]);
  if (targets.some((target) => target.once)) fields.push([FORM_FIELDS.once, randomId()]);
  // These are one visitor's own, and a shared cache must not hand them to the next.
  if (fields.length > 0 && !res.hasHeader('Cache-Control')) res.setHeader('Cache-Control', 'private');
  const editor = targets.find(({ entities }) => entities.length > 0);
  return editor ? [...fields, ...versionFields(exchange, editor, form)] : fields;
}

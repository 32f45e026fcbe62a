import type { FieldNode } from '../binding/field-tree.js';
import type { BoundForm } from '../form/bound-form.js';
import { isSafeMethod } from '../http/cross-site.js';
import { type Problem, ruleProblem } from '../validation/problem.js';
import { type AnyAttempt, Attempt } from './attempt.js';
import { bindForDisplay } from './bind-stage.js';
import { gatherPosted } from './gather-stage.js';
import type { Route } from './route.js';
import { runStage, stagesOf } from './stages.js';

/**
 * Lets the features of every route that the form has passed put into it what must go along, such as its files.
 * Tells whether any did.
 */
export async function carryForm(attempt: AnyAttempt, ownRoute?: Route): Promise<boolean> {
  let hasChanged = false;
  const routes = [...attempt.chain.map(({ route }) => route), ownRoute];
  for (const carry of new Set(routes.flatMap((route) => (route ? stagesOf(route).carry : [])))) {
    if (await carry(attempt)) hasChanged = true;
  }
  return hasChanged;
}

/** A guard or an exception may end a submit before it is bound. This binds it for being drawn again. */
export async function bindIfUnbound({ visit, chain, form }: AnyAttempt): Promise<boolean> {
  const { route, variables, destination, form: sent } = chain[0] as AnyAttempt;
  if (!route || sent.values || isSafeMethod(destination.method)) return false;
  const shown = await bindApart(new Attempt(visit, [], destination, { route, variables }));
  if (!shown) return false;
  form.takeOver(shown);
  form.posted = shown.posted;
  return true;
}

/**
 * A button such as "Look up" may send a form to a route that takes only some of its fields. This binds the rest for
 * being drawn again, by the form's own route, which it gives. A route that takes none of them discards the form.
 */
export async function bindRest(attempt: AnyAttempt, formPath: string): Promise<Route | undefined> {
  const { visit, chain, form } = attempt;
  const { destination, form: sent } = chain[0] as AnyAttempt;
  if (isSafeMethod(destination.method) || sent.typed.size + sent.files.size === 0) return undefined;
  const isUnbound = ({ key, item, fields }: FieldNode) =>
    !item && fields.length === 0 && !chain.some(({ route }) => route?.fields.find(key));
  const route = visit.app
    .targetsOf(destination.method, formPath)
    .find((target) => !chain.some((each) => each.route === target) && target.fields.nodes.some(isUnbound));
  const shown = route && (await bindApart(new Attempt(visit, [], destination, { route, variables: {} })));
  if (!shown) return undefined;
  shown.takeOver(form);
  form.takeOver(shown);
  return route;
}

async function bindApart(attempt: Attempt): Promise<BoundForm | undefined> {
  try {
    await attempt.visit.readBody();
    gatherPosted(attempt);
    await runStage('bind', attempt, bindForDisplay);
    return attempt.form;
  } catch {
    // The request has its answer already. A body that cannot be read only leaves the form empty.
    return undefined;
  }
}

/** For a submit that skips the rules. Wrong text is drawn again as it is, but a file that was refused would only be gone. */
export function refusedFiles({ form, route }: Attempt): Problem[] {
  return [...form.failures].flatMap(([name, failure]) => {
    const field = route.fields.find(name)?.node;
    return field?.type.kind === 'file' ? [ruleProblem(name.replace(/\[\d+\]$/, ''), field, '', failure)] : [];
  });
}

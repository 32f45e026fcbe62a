import { inspect } from 'node:util';
import type { FieldNode } from '../binding/field-tree.js';
import { postedFields } from '../binding/posted-fields.js';
import type { ErrorPageProps } from '../results/error-page.js';
import type { AnyAttempt } from './attempt.js';

const STRUCK = '[secret]';

/** The secrets in a bound value, which may have come from the session and not with this request. */
function heldSecrets(field: FieldNode, value: unknown, seen = new Set<unknown>()): unknown[] {
  if (field.type.kind === 'secret') return [value];
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  const { item, fields } = field;
  if (item) return Object.values(value).flatMap((each) => heldSecrets(item, each, seen));
  return fields.flatMap((child) => heldSecrets(child, (value as Record<string, unknown>)[child.property], seen));
}

/** What was sent for the route's secret fields, whether or not it has been bound yet. */
function sentSecrets({ route, form, bound }: AnyAttempt): unknown[] {
  const fields = (route?.fields.roots ?? []).flatMap((root) => [...postedFields(root, form.posted?.at(root.path))]);
  const sent = fields.flatMap(([field, { values }]) => ((field.item ?? field).type.kind === 'secret' ? values : []));
  const held = bound.flatMap(({ input, value, submission }) => [
    ...submission.secrets,
    ...heldSecrets(input.root, value),
  ]);
  return [...sent, ...held, ...form.secrets];
}

function secretsOf({ chain }: AnyAttempt): string[] {
  const secrets = chain.flatMap(sentSecrets).filter((each) => typeof each === 'string');
  // A message may quote a secret as JSON or in a URL.
  const spellings = secrets.flatMap((each) => [
    each,
    each.trim(),
    JSON.stringify(each).slice(1, -1),
    encodeURIComponent(each.toWellFormed()),
  ]);
  return [...new Set(spellings)].filter(Boolean).sort((a, b) => b.length - a.length);
}

function strike(text: string, secrets: readonly string[]): string {
  return secrets.reduce((struck, secret) => struck.replaceAll(secret, '\0'), text).replaceAll('\0', STRUCK);
}

/** A copy of an error with the secrets struck out. Its other properties, such as a query's parameters, stay behind. */
function withoutSecrets(error: unknown, secrets: readonly string[], depth = 0): unknown {
  if (secrets.length === 0) return error;
  if (!(error instanceof Error)) return strike(inspect(error), secrets);
  const cause =
    error.cause === undefined || depth > 4 ? undefined : { cause: withoutSecrets(error.cause, secrets, depth + 1) };
  const { code } = error as NodeJS.ErrnoException;
  return Object.assign(new Error(strike(String(error.message), secrets), cause), {
    name: error.name,
    stack: strike(String(error.stack ?? ''), secrets),
    ...(code === undefined ? {} : { code: strike(String(code), secrets) }),
  });
}

/** The route's pattern stands for the URL, whose path or query may hold a secret. */
const routeOf = ({ route, destination }: AnyAttempt) =>
  route ? `${route.method} ${route.pattern.source} (${route.label})` : destination.method;

export function logFault(attempt: AnyAttempt, fault: unknown, message = 'A request failed'): void {
  const route = routeOf(attempt);
  try {
    attempt.visit.app.logger.error({ err: withoutSecrets(fault, secretsOf(attempt)), route }, `${message}: ${route}`);
  } catch {
    // A logger that throws must not keep the visitor from getting an answer.
  }
}

/** What the development error page shows. */
export function describeFault(attempt: AnyAttempt, fault: unknown): ErrorPageProps['debug'] {
  const secrets = secretsOf(attempt);
  const safe = withoutSecrets(fault, secrets);
  const typed = attempt.bound.flatMap(({ submission }) => [...submission.typed]);
  const shown = ([name, texts]: (typeof typed)[number]) =>
    attempt.route?.fields.find(name)?.node.type.kind === 'secret' ? STRUCK : strike(texts.join(', '), secrets);
  return {
    stack: typeof safe === 'string' ? safe : inspect(safe),
    route: routeOf(attempt),
    values: Object.fromEntries(typed.map((entry) => [entry[0], shown(entry)])),
  };
}

import { usePage } from './parts/scope.js';

type Argument = string | number | bigint | boolean | Date | null | undefined;

/**
 * A message in the visitor's language. Its arguments stay text.
 * @example <Message id="account.saved" args={[name]} />
 */
export function Message({ id, args }: { id: string; args?: readonly Argument[] }): string {
  return usePage().locale.text(id, args);
}

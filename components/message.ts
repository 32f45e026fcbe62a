import { usePage } from './parts/scope.js';

/**
 * A message in the visitor's language. Its arguments stay text.
 * @example <Message id="account.saved" args={[name]} />
 */
export function Message({ id, args }: { id: string; args?: readonly unknown[] }): string {
  return usePage().locale.text(id, args);
}

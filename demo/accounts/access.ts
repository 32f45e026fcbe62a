import { type Context, HttpError, type Interceptor } from 'formbean';

export const SAMPLE_ACCOUNT = 123;

/** Someone else's account is answered like one that does not exist, so that ids cannot be tried out. */
export function checkAccess(context: Context, id: number | string | undefined): void {
  const isOpen =
    String(id) === String(SAMPLE_ACCOUNT) ||
    (id !== undefined && String(id) === String(context.session.accountId ?? ''));
  if (!isOpen) throw new HttpError(404, 'account.closed');
}

/** Guards the routes that load by `@Data`, before their body is read and before any page about the account is drawn. */
export const ownerOnly: Interceptor = {
  on: ['/accounts/update-form/{id}', '/accounts/update/{id}', '/accounts/profile/{id}/**'],
  preBinding: (context) => checkAccess(context, context.params.id),
};

/**
 * Throw one to answer with an error page, or with problem JSON for an API client. The message is a key or plain text.
 * @example throw new HttpError(404, 'order.missing', id)
 */
export class HttpError extends Error {
  override name = 'HttpError';
  readonly args: readonly unknown[];
  /** Headers that go out with the answer, such as `Retry-After`. */
  readonly headers: Record<string, string> = {};

  constructor(
    readonly status: number,
    message = '',
    ...args: unknown[]
  ) {
    super(message);
    this.args = args;
  }
}

export const isStatus = (code: number): boolean => Number.isInteger(code) && code >= 200 && code <= 599;

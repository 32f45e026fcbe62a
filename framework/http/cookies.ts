import { parse } from 'cookie';
import type { CookieOptions, Request, Response } from 'express';

export type { CookieOptions };

export function parseCookies(req: Request): Record<string, string | undefined> {
  return parse(req.headers.cookie ?? '');
}

/** The request's cookies, and changes to them. A cookie is HttpOnly, SameSite=Lax, and Secure over HTTPS by default. */
export class Cookies {
  readonly #req: Request;
  readonly #res: Response;
  #received: Record<string, string | undefined> | undefined;

  constructor(req: Request, res: Response) {
    this.#req = req;
    this.#res = res;
  }

  get(name: string): string | undefined {
    this.#received ??= parseCookies(this.#req);
    return this.#received[name];
  }

  /** `maxAge` is in milliseconds, as everywhere in Express. */
  set(name: string, value: string, options?: CookieOptions): void {
    this.#res.cookie(name, value.toWellFormed(), this.#withDefaults(options));
  }

  clear(name: string, options?: CookieOptions): void {
    this.#res.clearCookie(name, this.#withDefaults(options));
  }

  #withDefaults(options: CookieOptions | undefined): CookieOptions {
    return { httpOnly: true, sameSite: 'lax', secure: this.#req.secure, ...options };
  }
}

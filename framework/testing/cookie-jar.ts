import { unescape as percentDecode } from 'node:querystring';
import { parseSetCookie, type SetCookie } from 'cookie';

interface StoredCookie {
  name: string;
  /** As the server wrote it, since that is what a browser sends back. */
  value: string;
  path: string;
  expires: number;
}

/** The cookies of one origin, kept as RFC 6265 says. SameSite has no part, since no request comes from elsewhere. */
export class CookieJar {
  readonly #cookies = new Map<string, StoredCookie>();

  /** Takes in one Set-Cookie header from the response for `url`. */
  store(header: string, url: URL): void {
    const cookie = parseSetCookie(header, { decode: (value) => value });
    if (!isAcceptable(cookie, url)) return;
    const path = cookie.path?.startsWith('/') ? cookie.path : url.pathname.replace(/\/[^/]*$/, '') || '/';
    const expires = cookie.maxAge === undefined ? cookie.expires?.getTime() : Date.now() + cookie.maxAge * 1000;
    this.#keep({ name: cookie.name, value: cookie.value ?? '', path, expires: expires ?? Infinity });
  }

  set(name: string, value: string): void {
    this.#keep({ name, value: encodeURIComponent(value), path: '/', expires: Infinity });
  }

  clear(): void {
    this.#cookies.clear();
  }

  /** The Cookie header for a request, with longer paths first. */
  header(url: URL): string {
    return this.#live()
      .filter(({ path }) => url.pathname === path || url.pathname.startsWith(path.endsWith('/') ? path : `${path}/`))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => (name ? `${name}=${value}` : value))
      .join('; ');
  }

  values(): Record<string, string> {
    return Object.fromEntries(this.#live().map(({ name, value }) => [name, percentDecode(value)]));
  }

  #keep(cookie: StoredCookie): void {
    const key = `${cookie.name};${cookie.path}`;
    if (cookie.expires > Date.now()) this.#cookies.set(key, cookie);
    else this.#cookies.delete(key);
  }

  #live(): StoredCookie[] {
    return [...this.#cookies.values()].filter(({ expires }) => expires > Date.now());
  }
}

const MAX_COOKIE_BYTES = 4096;

/** A browser drops these cookies without a word, so a test should miss them too. */
function isAcceptable({ name, value = '', domain, path, secure, sameSite }: SetCookie, url: URL): boolean {
  if (Buffer.byteLength(name + value) > MAX_COOKIE_BYTES) return false;
  if (domain && !`.${url.hostname}`.endsWith(`.${domain.toLowerCase().replace(/^\./, '')}`)) return false;
  if (/^__Host-/i.test(name) && (domain || path !== '/')) return false;
  if (!secure) return sameSite !== 'none' && !/^__(Host|Secure)-/i.test(name);
  // Loopback counts as secure even over plain HTTP.
  return url.protocol === 'https:' || /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
}

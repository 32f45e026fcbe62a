import { CookieJar } from './cookie-jar.js';
import { type Navigation, navigate } from './navigate.js';
import { LoadedPage } from './page.js';
import type { Page } from './page-api.js';
import { openSite, type Site, type Target } from './site.js';

/** How a visitor's browser is set up. */
export interface VisitorOptions {
  /** The Accept-Language header: one tag such as `de`, or a weighted list. The default is `en`. */
  language?: string;
  /** Headers for every request. They replace those that the visitor would send. */
  headers?: Record<string, string>;
}

/** One person with one browser, which runs no scripts. */
export interface Visitor {
  /** The Accept-Language header of the requests from now on. */
  language: string;
  /** The cookies that the visitor holds now, decoded, by name. */
  readonly cookies: Readonly<Record<string, string>>;
  /** Opens a path as if it were typed into the address bar. */
  open(path: string): Promise<Page>;
  /** Sets a cookie for the whole site. */
  setCookie(name: string, value: string): void;
  /** Forgets all cookies, and so the session. */
  clearCookies(): void;
  /** Stops the server, if this visitor started one. */
  close(): Promise<void>;
}

/**
 * Makes a client that uses forms as a browser does. An app or a router is served on a loopback port,
 * which never keeps the process alive.
 *
 * @example
 * const visitor = createVisitor(app, { language: 'de' });
 * const form = await visitor.open('/signup');
 * const page = await form.fill('Benutzername', 'abc').press('OK');
 * page.errors; // { 'signup.username': '…' }
 */
export function createVisitor(target: Target, options: VisitorOptions = {}): Visitor {
  const { language = 'en', headers = {} } = options;
  const jar = new CookieJar();
  let site: Promise<Site> | undefined;
  let isClosed = false;

  async function siteUrl(): Promise<URL> {
    if (isClosed) throw new Error('This visitor is closed.');
    site ??= openSite(target);
    return (await site).url;
  }

  async function load(navigation: Navigation): Promise<Page> {
    const { origin } = await siteUrl();
    return new LoadedPage(await navigate(navigation, { origin, jar, language: visitor.language, headers }), load);
  }

  const visitor: Visitor = {
    language,
    get cookies() {
      return Object.freeze(jar.values());
    },
    open: async (path) => load({ url: new URL(path, await siteUrl()) }),
    setCookie: (name, value) => jar.set(name, value),
    clearCookies: () => jar.clear(),
    async close() {
      isClosed = true;
      // A site that failed to open has nothing to stop, and open() has told of it.
      await site?.then(
        ({ close }) => close(),
        () => {},
      );
    },
  };
  return visitor;
}

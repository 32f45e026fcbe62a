import type { FormAddress } from '../form/bound-form.js';
import { parseRequestPath, splitUrl } from '../routing/request-path.js';
import { isAppPath } from '../routing/site-url.js';
import type { PageInput } from './page-input.js';

/** The path inside the app that a form's action leads to, if it does. */
export function pathOf(input: PageInput, href: string, hasMount = false): string | undefined {
  if (hasMount && isAppPath(href)) {
    const isMounted = `${splitUrl(href)[0]}/`.startsWith(`${input.mount}/`);
    return isMounted ? pathOf(input, `/${href.slice(input.mount.length).replace(/^\//, '')}`) : undefined;
  }
  const inApp = input.pathInApp(href);
  return inApp === undefined ? undefined : splitUrl(inApp)[0];
}

/** A button that sends a form elsewhere than to its action. */
export interface Detour {
  /** Its place in the page's markup. */
  readonly at: number;
  /** Its `form` attribute, as it is written there. */
  readonly owner: string | undefined;
  /** Inside the app. */
  readonly path: string;
}

/** A page's buttons that have a `formaction`. They are read from the markup, since a button may be a plain element. */
export function detoursIn(input: PageInput, html: string): Detour[] {
  if (!/ form[aA]ction="/.test(html)) return [];
  return [...html.matchAll(/<(?:button|input)(?: [^\s"=>]+(?:="[^"]*")?)*/g)].flatMap(({ 0: tag, index }) => {
    const url = / formaction="([^"]*)"/i.exec(tag)?.[1]?.replaceAll('&amp;', '&');
    const path = url === undefined ? undefined : pathOf(input, url, true);
    return path === undefined ? [] : { at: index, owner: / form="[^"]*"/.exec(tag)?.[0], path };
  });
}

export function isAddress(address: FormAddress | undefined, method: string, path: string | undefined): boolean {
  if (path === undefined || address?.method !== method) return false;
  const { segments } = parseRequestPath(path);
  return segments.length === address.segments.length && segments.every((each, at) => each === address.segments[at]);
}

import type { FormAddress } from '../form/bound-form.js';
import { parseRequestPath, splitUrl } from '../routing/request-path.js';
import { isAppPath } from '../routing/site-url.js';
import type { PageInput } from './page-input.js';

/** The path inside the app that a form's action leads to, if it does. */
export function pathOf(input: PageInput, href: string): string | undefined {
  const inApp = input.pathInApp(href);
  return inApp === undefined ? undefined : splitUrl(inApp)[0];
}

/** The paths that a form's buttons post to. They are read from the markup, since a button may be a plain element. */
export function buttonPaths(input: PageInput, html: string, formStart: number): string[] {
  if (!html.includes(' formaction="', formStart) && !html.includes(' formAction="', formStart)) return [];
  const form = html.slice(formStart, html.indexOf('</form>', formStart));
  return [...form.matchAll(/ formaction="([^"]*)"/gi)].flatMap(([, escaped = '']) => {
    const url = escaped.replaceAll('&amp;', '&');
    if (!isAppPath(url)) return pathOf(input, url) ?? [];
    const isMounted = `${splitUrl(url)[0]}/`.startsWith(`${input.mount}/`);
    return (isMounted ? pathOf(input, `/${url.slice(input.mount.length).replace(/^\//, '')}`) : undefined) ?? [];
  });
}

export function isAddress(address: FormAddress | undefined, method: string, path: string | undefined): boolean {
  if (path === undefined || address?.method !== method) return false;
  const { segments } = parseRequestPath(path);
  return segments.length === address.segments.length && segments.every((each, at) => each === address.segments[at]);
}

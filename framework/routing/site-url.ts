/** A path with nothing in it to resolve or encode. Most are, and they are spared the URL parser. */
const PLAIN_PATH = /^\/(?!\/)[\w/-]*$/;

/** A URL as a browser reads it: without leading spaces and controls, and without any tab or line break. */
function asBrowserReads(url: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: browsers skip these
  return url.replace(/^[\x00-\x20]+|[\t\n\r]/g, '');
}

export function isScriptUrl(url: string): boolean {
  return !url.startsWith('/') && /^(?:javascript|vbscript|data):/i.test(asBrowserReads(url));
}

/** Whether a URL is a path from the app's root, as against a relative URL or one with a host. */
export function isAppPath(url: string): boolean {
  return url.startsWith('/') && !/^\/[\t\n\r]*[/\\]/.test(url);
}

/** Puts the mount path before a path of the app, and leaves any other URL alone. */
export function underMount(mount: string, url: string): string {
  return mount !== '' && isAppPath(url) ? mount + url : url;
}

/** A path with its query and fragment, encoded and with `..` resolved. */
function normalised(url: URL): string {
  return url.pathname + url.search + url.hash;
}

/**
 * Where a URL leads inside the app, as a path without the mount path. Gives nothing when it leads out.
 * `current` is the request's own URL, without the mount path too.
 */
export function resolveInApp(url: string, current: string, mount: string, origin: () => string): string | undefined {
  if (PLAIN_PATH.test(url)) return url;
  const isFromRoot = isAppPath(url);
  const site = isFromRoot ? 'http://app' : origin();
  const base = isFromRoot ? site : site + mount + current;
  if (!URL.canParse(url, base)) return undefined;
  const target = new URL(url, base);
  if (target.host !== new URL(site).host || !/^https?:$/.test(target.protocol)) return undefined;

  const prefix = isFromRoot ? '' : mount;
  if (!`${target.pathname}/`.startsWith(`${prefix}/`)) return undefined;
  const rest = normalised(target).slice(prefix.length);
  const path = rest.startsWith('/') ? rest : `/${rest}`;
  // '/.//host' resolves to '//host', which a browser would take for another site.
  return isAppPath(path) ? path : undefined;
}

/** Makes any URL safe to put in a header. */
export function encodeUrl(url: string): string {
  return url.toWellFormed().replace(/[^\x21-\x7e]+/g, encodeURIComponent);
}

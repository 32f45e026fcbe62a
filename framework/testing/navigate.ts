import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { buffer } from 'node:stream/consumers';
import type { CookieJar } from './cookie-jar.js';
import type { Destination } from './submission.js';

export interface Navigation extends Destination {
  /** The page that was left. An address that was typed in has none. */
  from?: { url: URL; referrerPolicy: string | undefined };
}

/** A response, with the request that it answers. */
export interface Arrival {
  navigation: Navigation;
  status: number;
  headers: Headers;
  bytes: Buffer;
}

/** What a visitor brings to every request. */
export interface Profile {
  origin: string;
  jar: CookieJar;
  language: string;
  headers: Record<string, string>;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 20;

/** Sends a request and follows its redirects. One that leads off the origin is the answer itself. */
export async function navigate(first: Navigation, profile: Profile): Promise<Arrival> {
  if (first.url.origin !== profile.origin) {
    throw new Error(`${first.url.href} is outside the site under test, ${profile.origin}.`);
  }
  const visited = new Set<string>();
  let navigation = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const arrival = await send(navigation, profile);
    const location = arrival.headers.get('location');
    if (location === null || !REDIRECTS.includes(arrival.status)) return arrival;

    const url = new URL(location, navigation.url);
    if (url.origin !== profile.origin) return arrival;
    if (!location.includes('#')) url.hash = navigation.url.hash;
    visited.add(navigation.url.pathname);
    navigation = { ...navigation, url, body: arrival.status >= 307 ? navigation.body : undefined };
  }
  throw new Error(`More than ${MAX_REDIRECTS} redirects, through ${[...visited].join(', ')}.`);
}

// fetch() always sends `Sec-Fetch-Mode: cors`, which no navigation does.
async function send(navigation: Navigation, profile: Profile): Promise<Arrival> {
  const { url, body } = navigation;
  const request = url.protocol === 'https:' ? httpsRequest : httpRequest;
  // Without the shared agent no socket outlives its request, so none holds the process or meets a closed server.
  const options = { method: body ? 'POST' : 'GET', headers: requestHeaders(navigation, profile), agent: false };
  const outgoing = request(url, options);
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      outgoing.on('response', resolve).on('error', reject).end(body?.content);
    });
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(response.headersDistinct)) {
      for (const value of values) headers.append(name, value);
    }
    for (const cookie of headers.getSetCookie()) profile.jar.store(cookie, url);
    return { navigation, status: response.statusCode ?? 0, headers, bytes: await buffer(response) };
  } finally {
    outgoing.destroy();
  }
}

function requestHeaders({ url, body, from }: Navigation, profile: Profile): Record<string, string> {
  const headers: Record<string, string> = {
    // Told `close`, a server hangs up on an upload that it refuses, and its answer can be lost.
    connection: 'keep-alive',
    accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
    'accept-language': profile.language,
    'sec-fetch-site': from ? 'same-origin' : 'none',
    'sec-fetch-mode': 'navigate',
    'sec-fetch-dest': 'document',
    'sec-fetch-user': '?1',
  };
  const cookie = profile.jar.header(url);
  if (cookie) headers.cookie = cookie;

  const hidesSource = from?.referrerPolicy === 'no-referrer';
  if (from && !hidesSource) {
    const isOriginOnly = from.referrerPolicy === 'origin' || from.referrerPolicy === 'strict-origin';
    headers.referer = profile.origin + (isOriginOnly ? '/' : from.url.pathname + from.url.search);
  }
  if (body) {
    headers.origin = hidesSource ? 'null' : profile.origin;
    headers['content-type'] = body.type;
  }
  return { ...headers, ...profile.headers };
}

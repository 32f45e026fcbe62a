import type { Request } from 'express';
import { SetupError } from '../setup-error.js';

export function isSafeMethod(method: string): boolean {
  return method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
}

export function parseTrustedOrigins(origins: readonly string[] = []): ReadonlySet<string> {
  for (const origin of origins) {
    if (!URL.canParse(origin) || new URL(origin).origin !== origin || origin.includes('*')) {
      throw new SetupError(
        `csrf.trustedOrigins has '${origin}'. Give an origin with no path or wildcard, like 'https://example.com'.`,
      );
    }
  }
  return new Set(origins);
}

/** Whether a browser sent this request on behalf of another origin. A request with neither header is no browser's. */
export function isCrossSite(req: Request, trustedOrigins: ReadonlySet<string>): boolean {
  const { origin, 'sec-fetch-site': site } = req.headers;
  if (origin !== undefined && trustedOrigins.has(origin)) return false;
  if (site) return site !== 'same-origin' && site !== 'none';
  if (!origin) return false;
  // Express takes the host from X-Forwarded-Host only when `trust proxy` allows it.
  return !URL.canParse(origin) || new URL(origin).host !== req.host?.toLowerCase();
}

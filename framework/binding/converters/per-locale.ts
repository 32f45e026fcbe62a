import { BoundedCache } from '../../bounded-cache.js';

/** Remembers what is worked out for a locale. With no locale, it is worked out for English. */
export function perLocale<T>(describe: (locale: string) => T): (locale: string | undefined) => T {
  const known = new BoundedCache<T>(500);
  return (locale = 'en') => known.get(locale) ?? known.set(locale, describe(locale));
}

import { BoundedCache } from '../bounded-cache.js';
import { SetupError } from '../setup-error.js';
import { catalogLoader } from './catalog.js';
import { createLocale, type Language } from './catalog-locale.js';
import { isSameLanguage, joinTag, parseTag } from './language-tag.js';
import type { Locale } from './locale.js';
import { listLocaleFiles, tagInOption } from './locale-directory.js';
import { matchHeader, matchTag, readAcceptLanguage } from './match-language.js';

export interface LocaleFileOptions {
  /** The folder with `messages.properties`, `messages_de.properties` and so on. */
  directory?: string | URL;
  /** The language of `messages.properties`, and of visitors whose own is not on hand. The default is `en`. */
  fallback?: string;
  /** The languages on hand beside the fallback. The default is those of the files in `directory`. */
  supported?: readonly string[];
}

// Together these fit a BoundedCache's key, so that no header is too long to be cached.
const longestHeader = 200;
const longestPreference = 40;

/** An app's languages. It reads and checks their files at once, and throws a SetupError for any mistake. */
export class Locales {
  readonly fallback: Locale;
  /** The tags on hand, the fallback first. */
  readonly languages: readonly string[];
  readonly #fallbackLanguage: Language;
  readonly #onHand: readonly Language[];
  readonly #timeZone: string;
  readonly #byHeader = new BoundedCache<Locale>(1000);
  readonly #byPreference = new BoundedCache<Locale>(1000);
  readonly #regional = new BoundedCache<Locale>(200);
  readonly #byZone = new BoundedCache<Locale>(200);
  readonly #browserLocales = new BoundedCache<string>(1000);
  readonly #plain = new Map<Language, Locale>();

  constructor(options: LocaleFileOptions, timeZone: string) {
    checkTimeZone(timeZone);
    if (options.supported !== undefined && !Array.isArray(options.supported)) {
      throw new SetupError("locales.supported must be a list of language tags, like ['en', 'de'].");
    }
    const fallback = tagInOption(options.fallback ?? 'en', 'locales.fallback');
    const files = options.directory === undefined ? [] : listLocaleFiles(options.directory, fallback);
    const listed =
      options.supported?.map((text) => tagInOption(text, 'locales.supported')) ?? files.map(({ tag }) => tag);
    const others = new Map(listed.map((tag) => [tag.name, tag]));
    others.delete(fallback.name);

    const loadCatalog = catalogLoader(files, fallback);
    this.#fallbackLanguage = { ...fallback, catalog: loadCatalog(fallback), isFallback: true };
    this.#onHand = [
      this.#fallbackLanguage,
      ...[...others.values()].map((tag) => ({ ...tag, catalog: loadCatalog(tag), isFallback: false })),
    ];
    this.#timeZone = timeZone;
    this.languages = this.#onHand.map(({ name }) => name);
    this.fallback = this.#locale(this.#fallbackLanguage, undefined);
  }

  /** The locale for an Accept-Language header. `preferred` goes ahead of it, if it names a language on hand. */
  choose(acceptLanguage: string | undefined, preferred?: string): Locale {
    const header = shorten(acceptLanguage ?? '');
    // A query string can make a list or an object of what the app takes for a string.
    if (typeof preferred !== 'string' || preferred === '' || preferred.length > longestPreference) {
      return this.#byHeader.get(header) ?? this.#byHeader.set(header, this.#negotiate(header, undefined));
    }
    const key = `${preferred.length}:${preferred}${header}`;
    return this.#byPreference.get(key) ?? this.#byPreference.set(key, this.#negotiate(header, preferred));
  }

  /** The same locale, with its messages' times in another zone than the app's. */
  inZone(locale: Locale, timeZone: string): Locale {
    if (timeZone === this.#timeZone) return locale;
    const key = `${locale.language} ${locale.tag} ${timeZone}`;
    const language = () => this.#onHand.find(({ name }) => name === locale.language) as Language;
    return this.#byZone.get(key) ?? this.#byZone.set(key, createLocale(language(), locale.tag, timeZone));
  }

  /** The browser's own first language, where the page is in another. */
  browserLocale(acceptLanguage: string | undefined, locale: Locale): string | undefined {
    const header = shorten(acceptLanguage ?? '');
    const key = `${locale.language} ${header}`;
    const find = () => {
      const [[first], own] = [readAcceptLanguage(header).tags, parseTag(locale.language)];
      return first && own && !isSameLanguage(first, own) ? Intl.NumberFormat.supportedLocalesOf(first.name)[0] : '';
    };
    return (this.#browserLocales.get(key) ?? this.#browserLocales.set(key, find() ?? '')) || undefined;
  }

  #negotiate(header: string, preferred: string | undefined): Locale {
    const accepted = readAcceptLanguage(header);
    const wish = parseTag(preferred);
    const language =
      (wish && matchTag(wish, this.#onHand)) ?? matchHeader(accepted, this.#onHand) ?? this.#fallbackLanguage;
    const asked = wish ? [wish, ...accepted.tags] : accepted.tags;
    return this.#locale(language, asked.find((tag) => tag.region && isSameLanguage(tag, language))?.region);
  }

  #locale(language: Language, region: string | undefined): Locale {
    if (region === undefined || region === language.region) {
      const locale = this.#plain.get(language) ?? this.#create(language, language.name);
      this.#plain.set(language, locale);
      return locale;
    }
    const key = `${language.name} ${region}`;
    return (
      this.#regional.get(key) ??
      this.#regional.set(key, this.#create(language, joinTag(language.language, language.script, region)))
    );
  }

  #create(language: Language, tag: string): Locale {
    // For a language that it has no data for, Intl would use the server's own locale.
    const [known = 'en'] = Intl.NumberFormat.supportedLocalesOf([tag, this.#fallbackLanguage.name]);
    return createLocale(language, known, this.#timeZone);
  }
}

function shorten(header: string): string {
  return header.length <= longestHeader ? header : header.slice(0, Math.max(header.lastIndexOf(',', longestHeader), 0));
}

function checkTimeZone(timeZone: string): void {
  if (timeZone === 'UTC') return;
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    throw new SetupError(
      `timeZone: '${timeZone}' is not a time zone. Write an IANA name like 'Europe/Berlin' or 'UTC'.`,
    );
  }
}

import { join } from 'node:path';
import { catalogLoader } from '../i18n/catalog.js';
import { isSameWriting, type LanguageTag } from '../i18n/language-tag.js';
import { listLocaleFiles, readLocaleDirectory, tagInOption } from '../i18n/locale-directory.js';
import type { Entry } from '../i18n/properties-file.js';
import { packagePath } from '../package-path.js';
import type { LocaleSetup } from './router-summary.js';

/** One language of an app, as the check sees it. */
export interface CheckedLanguage {
  readonly tag: LanguageTag;
  /** The file that a missing key belongs in. It may not exist yet. */
  readonly file: string;
  /** The app's messages for exactly this tag. */
  readonly entries: ReadonlyMap<string, Entry>;
  /** Whether a wider language fills its gaps, as `de` does for `de-AT`. */
  readonly isVariant: boolean;
  readonly hasBuiltIns: boolean;
  /** Whether the first of these keys that a page would find is in this language. */
  has(keys: readonly string[]): boolean;
}

export interface CheckedLanguages {
  readonly fallback: CheckedLanguage;
  readonly others: readonly CheckedLanguage[];
  /** The built-in English messages. */
  readonly builtIns: ReadonlyMap<string, Entry>;
}

const byKey = (entries: readonly Entry[] = []) => new Map(entries.map((entry) => [entry.key, entry]));
const toTag = (name: string) => tagInOption(name, 'locales');

export function readLanguages({ directory, languages: [first = 'en', ...rest] }: LocaleSetup): CheckedLanguages {
  const fallback = toTag(first);
  const others = rest.map(toTag);
  const files = directory === undefined ? [] : listLocaleFiles(directory, fallback);
  const entries = directory === undefined ? undefined : readLocaleDirectory(directory, first);
  const builtIns = readLocaleDirectory(packagePath('locales'));
  const loadCatalog = catalogLoader(files, fallback);

  function describe(tag: LanguageTag): CheckedLanguage {
    const catalog = loadCatalog(tag);
    const isOwn = (name: string) => isSameWriting(toTag(name), tag);
    const newFile = tag === fallback ? 'messages.properties' : `messages_${tag.name.replaceAll('-', '_')}.properties`;
    const isWider = (other: LanguageTag) => other === fallback || (tag.region !== undefined && !other.region);
    return {
      tag,
      file: files.find((file) => file.tag.name === tag.name)?.path ?? join(directory ?? '', newFile),
      entries: byKey(entries?.get(tag.name)),
      isVariant: tag !== fallback && [fallback, ...others].some((other) => isWider(other) && isOwn(other.name)),
      hasBuiltIns: [...builtIns.keys()].some(isOwn),
      has(keys) {
        const found = keys.map((key) => catalog.get(key)).find(Boolean);
        return found !== undefined && isOwn(found.language);
      },
    };
  }

  return { fallback: describe(fallback), others: others.map(describe), builtIns: byKey(builtIns.get('en')) };
}

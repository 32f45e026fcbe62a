import { BoundedCache } from '../bounded-cache.js';
import { ArgumentWriter } from './argument-writer.js';
import type { Catalog } from './catalog.js';
import { compileMessage, fillPlainText } from './compile-message.js';
import { directionOf, type LanguageTag } from './language-tag.js';
import type { Locale, Message } from './locale.js';

/** A language that is on hand. */
export interface Language extends LanguageTag {
  readonly catalog: Catalog;
  readonly isFallback: boolean;
}

const noArguments: readonly unknown[] = [];

/** A locale that compiles each of a language's messages when it is first asked for. */
export function createLocale(language: Language, tag: string, timeZone: string): Locale {
  const writer = new ArgumentWriter(tag, timeZone);
  const compiled = new Map<string, Message>();

  function compile(key: string): Message | undefined {
    const source = language.catalog.get(key);
    if (!source) return undefined;
    const message = compileMessage(source.parts, source.language, writer);
    // A key that was cut from a request would keep the whole request in memory.
    compiled.set(structuredClone(key), message);
    return message;
  }

  const message = (key: string) => compiled.get(key) ?? compile(key);

  // Joining two strings and hashing the result costs more than the rest of drawing a label.
  const bySuffix = new BoundedCache<BoundedCache<Message | null>>(2000);
  function messageUnder(key: string, suffix: string): Message | undefined {
    if (suffix === '') return message(key);
    const known = bySuffix.get(key) ?? bySuffix.set(key, new BoundedCache(100));
    const found = known.get(suffix);
    return (found === undefined ? known.set(suffix, message(`${key}.${suffix}`) ?? null) : found) ?? undefined;
  }

  return {
    language: language.name,
    tag,
    dir: directionOf(language),
    isFallback: language.isFallback,
    message,
    messageUnder,
    isBuiltIn: (key) => language.catalog.get(key)?.isBuiltIn === true,
    text(keyOrText, args = noArguments) {
      return message(keyOrText)?.(args) ?? fillPlainText(writer.plain(keyOrText), args, writer);
    },
  };
}

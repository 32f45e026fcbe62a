import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SetupError } from '../setup-error.js';
import { type LanguageTag, parseTag } from './language-tag.js';
import { type Entry, readProperties } from './properties-file.js';

export interface LocaleFile {
  readonly path: string;
  readonly tag: LanguageTag;
  /** Whether this is `messages.properties`, whose name has no language. */
  readonly isBase: boolean;
}

const fileName = /^messages(?:[_.-](.*))?\.properties$/i;

/** The message files in a directory, by name, with `messages.properties` last. That one is in `baseLanguage`. */
export function listLocaleFiles(directory: string | URL, baseLanguage: LanguageTag): LocaleFile[] {
  const root = toPath(directory);
  const names = listNames(root);
  const files: LocaleFile[] = [];
  for (const name of names) {
    const match = fileName.exec(name);
    if (!match) continue;
    const path = join(root, name);
    const isBase = match[1] === undefined;
    const tag = isBase ? baseLanguage : tagInName(match[1] ?? '', path);
    const twin = files.find((file) => file.tag.name === tag.name && file.isBase === isBase);
    if (twin) throw new SetupError(`${twin.path} and ${path} are both for '${tag.name}'. Merge them into one file.`);
    files.push({ path, tag, isBase });
  }
  const stray = files.length === 0 && names.find((name) => name.endsWith('.properties'));
  if (stray) {
    throw new SetupError(
      `locales.directory: ${root} has ${stray} but no message files. Name them like messages.properties and messages_de.properties.`,
    );
  }
  return files.sort((one, other) => Number(one.isBase) - Number(other.isBase));
}

/**
 * Every entry in a directory, by language. Where a key is repeated, the last one is in force.
 * The messages' own syntax is not checked, so that a caller can report all broken ones.
 */
export function readLocaleDirectory(directory: string | URL, fallback = 'en'): Map<string, Entry[]> {
  const files = listLocaleFiles(directory, tagInOption(fallback, 'locales.fallback'));
  const languages = new Map<string, Entry[]>();
  for (const { path, tag, isBase } of files) {
    const entries = readProperties(path, tag.language);
    const named = languages.get(tag.name) ?? [];
    languages.set(tag.name, isBase ? entries.concat(named) : entries);
  }
  return languages;
}

export function tagInOption(text: string, option: string): LanguageTag {
  const tag = parseTag(text);
  if (tag) return tag;
  throw new SetupError(`${option}: '${text}' is not a language tag. Write one like 'en', 'pt-BR' or 'zh-Hans'.`);
}

function tagInName(text: string, path: string): LanguageTag {
  const tag = parseTag(text);
  // With its variant dropped, messages_de_backup.properties would pass for the German file.
  if (tag && /^[a-z]+(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?$/i.test(text)) return tag;
  throw new SetupError(
    `${path}: '${text}' is not a language tag. Name the file like messages_de.properties or messages_pt_BR.properties, or move it elsewhere.`,
  );
}

function toPath(directory: string | URL): string {
  return String(directory).startsWith('file:') ? fileURLToPath(directory) : resolve(String(directory));
}

function listNames(root: string): string[] {
  try {
    return readdirSync(root).sort();
  } catch (cause) {
    throw new SetupError(
      `locales.directory: ${root} is not a directory that can be read. A relative path starts at the working directory; new URL('locales', import.meta.url) starts at your module.`,
      { cause },
    );
  }
}

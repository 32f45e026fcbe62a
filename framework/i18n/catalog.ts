import { type BackendModule, createInstance, type NewableModule } from 'i18next';
// The backend's ES module has a top-level await, which would stop a CommonJS app from requiring formbean.
import FsBackend from 'i18next-fs-backend/cjs';
import { packagePath } from '../package-path.js';
import { isSameWriting, type LanguageTag } from './language-tag.js';
import { type LocaleFile, listLocaleFiles, tagInOption } from './locale-directory.js';
import { type Part, parseMessage } from './message-syntax.js';
import { readProperties } from './properties-file.js';

export interface CatalogMessage {
  readonly parts: readonly Part[];
  /** The language of the file that it came from. */
  readonly language: string;
  readonly isBuiltIn: boolean;
}

/** Every message that one language can draw, by key. */
export type Catalog = ReadonlyMap<string, CatalogMessage>;

type Bundle = Record<string, CatalogMessage>;

const english = tagInOption('en', 'locales.fallback');
const builtInFiles = listLocaleFiles(packagePath('locales'), english);
// The package's own files do not change while it runs, so all apps in a process share them.
const builtInBundles = new Map<LocaleFile, Bundle>();

/** Gives a function that loads the files which a language needs and lays them over one another. */
export function catalogLoader(appFiles: readonly LocaleFile[], fallback: LanguageTag): (tag: LanguageTag) => Catalog {
  const load = bundleLoader();
  return (tag) => {
    const files = new Set([
      ...filesFor(tag, appFiles),
      // For en-GB, the app's own wording in its en-US fallback is nearer than the built-in English.
      ...(isSameWriting(tag, fallback) ? filesFor(fallback, appFiles) : []),
      ...filesFor(tag, builtInFiles),
      ...filesFor(fallback, appFiles),
      ...filesFor(fallback, builtInFiles),
      ...filesFor(english, builtInFiles),
    ]);
    return new Map([...files].reverse().flatMap((file) => Object.entries(load(file))));
  };
}

/** The files that serve a tag, the most specific first: de-AT, then de. */
function filesFor(tag: LanguageTag, files: readonly LocaleFile[]): LocaleFile[] {
  const specificity = ({ tag: { region, script }, isBase }: LocaleFile) =>
    isBase ? -1 : (region ? 2 : 0) + (script ? 1 : 0);
  return files
    .filter((file) => isSameWriting(file.tag, tag) && (!file.tag.region || file.tag.region === tag.region))
    .sort((one, other) => specificity(other) - specificity(one));
}

function bundleLoader(): (file: LocaleFile) => Bundle {
  let reading: LocaleFile;
  // The CommonJS build exports the class itself, though its types put it under `default`.
  const i18next = createInstance().use(FsBackend as unknown as NewableModule<BackendModule>);
  i18next.init({
    initAsync: false,
    fallbackLng: false,
    ns: [],
    keySeparator: false,
    nsSeparator: false,
    // The backend has decoded the file as UTF-8 by the time it calls `parse`, so that text is set aside for the bytes.
    backend: { loadPath: () => reading.path, parse: () => bundleOf(reading) },
  });

  return (file) => {
    const language = file.tag.name;
    const namespace = builtInFiles.includes(file) ? 'builtIn' : file.isBase ? 'base' : 'app';
    if (!i18next.hasResourceBundle(language, namespace)) {
      let failure: unknown;
      reading = file;
      i18next.services.backendConnector.load([language], [namespace], (errors?: unknown[]) => {
        failure = errors?.[0];
      });
      // A file that the backend could not open is tried once more, for an error that names the fix.
      if (failure) return bundleOf(file);
    }
    return i18next.getResourceBundle(language, namespace);
  };
}

function bundleOf(file: LocaleFile): Bundle {
  const shared = builtInBundles.get(file);
  if (shared) return shared;
  const language = file.tag.name;
  const isBuiltIn = builtInFiles.includes(file);
  const entries = readProperties(file.path, file.tag.language);
  const bundle = Object.fromEntries(
    entries.map((entry) => [entry.key, { parts: parseMessage(entry), language, isBuiltIn }]),
  );
  if (isBuiltIn) builtInBundles.set(file, bundle);
  return bundle;
}

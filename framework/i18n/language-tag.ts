/** The parts of a language tag that formbean acts on. */
export interface LanguageTag {
  /** The canonical language, script and region, such as `zh-Hant-HK`. */
  readonly name: string;
  readonly language: string;
  readonly script: string | undefined;
  readonly region: string | undefined;
  /** The script that the tag names or implies: `Hant` for `zh-TW`. */
  readonly likelyScript: string | undefined;
}

const wellFormed = /^[a-z]{2,3}(?:[-_][a-z\d]{1,8}){0,12}$/i;
const rightToLeftScripts = new Set(['Adlm', 'Arab', 'Aran', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa']);

/** Reads `de-CH` or `pt_BR` in any letter case. Variants and extensions are dropped. */
export function parseTag(text: unknown): LanguageTag | undefined {
  if (typeof text !== 'string' || !wellFormed.test(text)) return undefined;
  try {
    const locale = new Intl.Locale(text.replaceAll('_', '-'));
    const { language, script, region } = locale;
    if (!language || language === 'und') return undefined;
    return {
      name: joinTag(language, script, region),
      language,
      script,
      region,
      likelyScript: locale.maximize().script,
    };
  } catch {
    return undefined;
  }
}

export function joinTag(language: string, script: string | undefined, region: string | undefined): string {
  return [language, script, region].filter(Boolean).join('-');
}

export function isSameLanguage(one: LanguageTag, other: LanguageTag): boolean {
  return spokenLanguage(one) === spokenLanguage(other);
}

/** Whether a reader of one tag can read the other: the same language in the same script. */
export function isSameWriting(one: LanguageTag, other: LanguageTag): boolean {
  return isSameLanguage(one, other) && one.likelyScript === other.likelyScript;
}

export function directionOf(tag: LanguageTag): 'ltr' | 'rtl' {
  return rightToLeftScripts.has(tag.likelyScript ?? '') ? 'rtl' : 'ltr';
}

// Browsers ask for Norwegian as `nb`, while Java projects name its file `no`.
function spokenLanguage({ language }: LanguageTag): string {
  return language === 'no' ? 'nb' : language;
}

import { isFQDN, isIP } from 'class-validator';
import { SetupError } from '../../setup-error.js';
import { type ScalarConverter, Unreadable } from '../converter.js';

export interface UrlSettings {
  /** The schemes that are allowed. Default: http, https, ftp and ftps. */
  schemes?: readonly string[];
}

export interface UrlConverter extends ScalarConverter<string> {
  /** A converter like this one, with these settings laid over its own. */
  with(settings: UrlSettings): UrlConverter;
}

const webSchemes = ['http', 'https', 'ftp', 'ftps'];
const scriptSchemes = ['javascript', 'vbscript', 'data'];
const notAnAddress = new Unreadable('url');

/** A web address, as typed. A bare host gets `https://`. */
export const url = urlConverter({});

function urlConverter(settings: UrlSettings): UrlConverter {
  const schemes = (settings.schemes ?? webSchemes).map((scheme) => scheme.toLowerCase());
  if (
    schemes.length === 0 ||
    schemes.some((each) => !/^[a-z][a-z\d+.-]*$/.test(each) || scriptSchemes.includes(each))
  ) {
    throw new SetupError(
      `to.url.with: the schemes [${schemes.join(', ')}] cannot be used. List names with no colon, like ['https'], and none that runs a script.`,
    );
  }
  const assumed = schemes.includes('https') ? 'https' : schemes.find((scheme) => webSchemes.includes(scheme));
  const wrongScheme = notAnAddress.because('urlScheme', schemes.map((scheme) => `${scheme}:`).join(', '));

  return {
    kind: 'url',
    inputType: 'url',
    parse(typed) {
      // Pages hide break points in long addresses, and these come along when one is copied.
      const text = typed.replace(/[\p{Bidi_Control}\u00ad\u200b\u2060]/gu, '');
      // Browsers drop, encode or turn round these characters, so the link would not be what was typed.
      if (/[\s\p{Cc}\p{Cs}\\]/u.test(text)) return notAnAddress;

      const [, written = '', rest = ''] = /^([a-z][a-z\d+.-]*):(.*)$/i.exec(text) ?? [];
      const scheme = written.toLowerCase();
      if (schemes.includes(scheme)) return isComplete(scheme, rest) ? `${scheme}:${rest}` : notAnAddress;
      const isHostAndPort = /^\d+(?:[/?#]|$)/.test(rest);
      if (scheme && !isHostAndPort) return wrongScheme;

      const bare = text.replace(/^\/\//, '');
      const isEmailAddress = /^[^/?#]*@/.test(bare);
      if (isEmailAddress || !startsWithHost(bare)) return notAnAddress;
      return assumed ? `${assumed}://${bare}` : wrongScheme;
    },
    format: String,
    with: (more) => urlConverter({ ...settings, ...more }),
  };
}

/** An address of another scheme, such as `mailto:`, need have no host. */
function isComplete(scheme: string, rest: string): boolean {
  if ([...webSchemes, 'ws', 'wss'].includes(scheme)) return rest.startsWith('//') && startsWithHost(rest.slice(2));
  return /[^/]/.test(rest) && URL.canParse(`${scheme}:${rest}`);
}

function startsWithHost(text: string): boolean {
  const typed = /^(?:[^/?#@]*@)?(\[[^\]]*\]|[^/?#:@%]+)(?::\d*)?(?:[/?#]|$)/.exec(text)?.[1];
  const host = typed !== undefined && typed.length < 1000 && URL.parse(`https://${text}`)?.hostname;
  if (!host) return false;
  // The URL standard takes `1.5` for the address 1.0.0.5.
  if (isIP(host, 4)) return host === typed;
  if (host.startsWith('[') || host === 'localhost') return true;
  return host.length <= 254 && isFQDN(host, { allow_trailing_dot: true, allow_underscores: true });
}

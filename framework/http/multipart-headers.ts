import { isUtf8 } from 'node:buffer';
import { type Decode, decoderFor, decodeUtf8, encodingOf } from './charset.js';
import { HttpError } from './http-error.js';
import { brokenMultipart } from './multipart-parts.js';
import { unescapeBytes } from './urlencoded.js';

/** A name as it was sent. It is decoded last, since the `_charset_` field may come after it. */
export interface RawName {
  readonly bytes: Buffer;
  /** Only a `name*` or `filename*` parameter has one of its own. */
  readonly charset: string | undefined;
}

export interface PartHeaders {
  readonly name: RawName | undefined;
  readonly fileName: RawName | undefined;
  readonly type: string;
  readonly charset: string | undefined;
}

/** The standard allows 70 characters, and some clients go a little beyond. */
const LONGEST_BOUNDARY = 256;
const PLAIN_TRANSFER = /^(?:7bit|8bit|binary|)$/i;
const HEADER_LINE = /^([\w!#$%&'*+.^`|~-]+):([\t\x20-\x7e\x80-\xff]*)$/;

/** Browsers send a backslash as it is, even before the closing quote. Older clients escape quotes with one. */
const AS_BROWSERS_WRITE = /[ \t]*;[ \t]*(?:([\w*-]+)[ \t]*=[ \t]*(?:"([^"]*)"|([^;" \t]*)))?[ \t]*/gy;
const WITH_ESCAPES = /[ \t]*;[ \t]*(?:([\w*-]+)[ \t]*=[ \t]*(?:"((?:[^"\\]|\\.)*)"|([^;" \t]*)))?[ \t]*/gy;

export function boundaryOf(contentType: string): string {
  const boundary = parseHeader(contentType).parameters.get('boundary');
  if (!boundary || boundary.length > LONGEST_BOUNDARY) throw brokenMultipart();
  return boundary;
}

/** Reads what follows a boundary up to the blank line, and refuses a part that would be misread. */
export function parsePartHeaders(head: string): PartHeaders {
  const [padding = '', ...lines] = head.split(/\r\n(?![ \t])/);
  if (/[^ \t]/.test(padding)) throw brokenMultipart();
  const headers = new Map<string, string>();
  for (const line of lines) {
    const [, name, value = ''] = HEADER_LINE.exec(line.replaceAll('\r\n', '')) ?? [];
    if (name === undefined) throw brokenMultipart();
    if (!headers.has(name.toLowerCase())) headers.set(name.toLowerCase(), value);
  }

  const transfer = headers.get('content-transfer-encoding')?.trim() ?? '';
  if (!PLAIN_TRANSFER.test(transfer)) throw new HttpError(415, 'http.encoding', transfer);
  const disposition = parseHeader(headers.get('content-disposition') ?? '');
  const typeHeader = headers.get('content-type') ?? '';
  // Only a charset matters among a type's parameters, so a flaw in any other is no reason to refuse.
  const type = parseHeader(/charset=/i.test(typeHeader) ? typeHeader : typeHeader.replace(/;.*/, ''));
  const fileName = nameIn(disposition.parameters, 'filename');
  // Several files in one part would be taken for one text.
  if (type.value.startsWith('multipart/') && !fileName) throw brokenMultipart();
  return {
    name: disposition.value === 'form-data' ? nameIn(disposition.parameters, 'name') : undefined,
    fileName: fileName?.bytes.length ? fileName : undefined,
    type: /^[\w!#$&^.+-]+\/[\w!#$&^.+*-]+$/.test(type.value) ? type.value : 'text/plain',
    charset: type.parameters.get('charset') || undefined,
  };
}

function parseHeader(header: string): { value: string; parameters: Map<string, string> } {
  const [value = ''] = header.split(';', 1);
  const rest = header.slice(value.length);
  for (const syntax of [AS_BROWSERS_WRITE, WITH_ESCAPES]) {
    const parameters = new Map<string, string>();
    let length = 0;
    for (const [whole, name, quoted, bare = ''] of rest.matchAll(syntax)) {
      length += whole.length;
      const text = syntax === WITH_ESCAPES ? quoted?.replace(/\\(["\\])/g, '$1') : quoted;
      if (name && !parameters.has(name.toLowerCase())) parameters.set(name.toLowerCase(), text ?? bare);
    }
    if (length === rest.length) return { value: value.trim().toLowerCase(), parameters };
  }
  throw brokenMultipart();
}

function nameIn(parameters: ReadonlyMap<string, string>, key: string): RawName | undefined {
  const [, charset, escaped] = /^([^']+)'[^']*'(.+)$/.exec(parameters.get(`${key}*`) ?? '') ?? [];
  if (escaped !== undefined) return { bytes: unescapeBytes(escaped), charset };
  const plain = parameters.get(key);
  return plain === undefined ? undefined : { bytes: Buffer.from(plain, 'latin1'), charset: undefined };
}

/** A name is in the form's charset. Where its part has another, the bytes tell which of the two is meant. */
export function decodeName({ bytes, charset }: RawName, part: PartHeaders, decodeForm: Decode): string {
  if (charset !== undefined) return decoderFor(charset)(bytes);
  const own = part.charset && encodingOf(part.charset);
  const isOwn = own && (isUtf8(bytes) ? own === 'utf-8' : decodeForm === decodeUtf8 && !own.startsWith('utf-16'));
  // Browsers percent-encode these three in the names of parts and files, and nothing else.
  return (isOwn ? decoderFor(own) : decodeForm)(bytes).replace(/%(22|0D|0A)/g, decodeURIComponent);
}

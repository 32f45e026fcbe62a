import { isUtf8 } from 'node:buffer';
import { SetupError } from '../setup-error.js';

// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads Windows-1252 as Latin-1, and so loses these.
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

// Some honest Windows-1252, such as `ß…`, is well-formed UTF-8 by chance. These byte sequences are not honest text.
const likeUtf8 = /\xc3[\x80-\xbf]|\xe2[\x80-\x82]|[\x80-\xff]{4}/;

const westernLanguages = new Set(
  'af br ca da de en es et eu fi fil fo fr ga gd gl id is it lb ms nb nl nn no oc pt rm sq sv sw'.split(' '),
);

/** Decodes UTF-8, UTF-16 with a byte-order mark, Latin-1 or Windows-1252. Line breaks become LF. */
export function decodeFile(bytes: Buffer, file: string, language: string): string {
  const text = decode(bytes, file, language);
  if (text.includes('\0')) {
    throw new SetupError(`${file}: this is UTF-32, UTF-16 with no byte-order mark, or not text. Save it as UTF-8.`);
  }
  // Files that were joined end to end have a byte-order mark at each seam.
  return text.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/gm, '');
}

function decode(bytes: Buffer, file: string, language: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeUtf16(bytes, 'utf-16le', file);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeUtf16(bytes, 'utf-16be', file);
  if (isUtf8(bytes)) return bytes.toString('utf8');

  const text = bytes.toString('latin1');
  const lines = text.split(/\r\n?|\n/);
  const isUtf8Line = (line: string) => isUtf8(Buffer.from(line, 'latin1'));
  if (text.startsWith('\xef\xbb\xbf') || lines.some((line) => likeUtf8.test(line) && isUtf8Line(line))) {
    const line = lines.findIndex((candidate) => !isUtf8Line(candidate)) + 1;
    throw new SetupError(
      `${file}:${line}: this line is not UTF-8, though other parts of the file are. Retype it and save the file as UTF-8.`,
    );
  }
  // Nothing in a file tells one code page from another. Java tools write what Latin-1 lacks as \u escapes,
  // so a Polish or Japanese file without any is in a code page of its own, as is a word that is all high bytes.
  const mayBeWestern = westernLanguages.has(language) || /\\u[\da-f]{4}/i.test(text);
  const foreign = lines.findIndex((line) => (mayBeWestern ? /[\xb0-\xff]{6}/ : /[\x80-\xff]/).test(line));
  if (foreign >= 0) {
    throw new SetupError(
      `${file}:${foreign + 1}: this is not UTF-8, and seems to be in a code page other than Windows-1252. Save the file as UTF-8.`,
    );
  }
  return text.replace(/[\x80-\x9f]/g, (byte) => windows1252.charAt(byte.charCodeAt(0) - 0x80));
}

function decodeUtf16(bytes: Buffer, encoding: string, file: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new SetupError(`${file}: this starts as UTF-16 but is cut off or damaged. Save it as UTF-8.`);
  }
}

import { extension } from 'mime-types';
import { type ByteSize, formatSize, parseSize } from '../../http/byte-size.js';
import type { UploadedFile } from '../../http/uploaded-file.js';
import { type OneOrMany, toList } from '../../one-or-many.js';
import { isInRange, parseMediaRange } from '../../routing/media-types.js';
import { type FileConverter, Unreadable } from '../converter.js';

export interface FileOptions {
  /** A larger file is a field error. It cannot be more than `limits.fileSize`. */
  maxSize?: ByteSize;
  /** As the HTML attribute: `'image/*'`, `'application/pdf'`, `'.csv'`. The name and type are the visitor's claims. */
  accept?: OneOrMany<string>;
  /** Whether the file is kept for the next submit when another field fails. Default: true. */
  keep?: boolean;
}

const EXAMPLES = new Map([
  ['image/*', 'JPG, PNG, GIF …'],
  ['audio/*', 'MP3, WAV, M4A …'],
  ['video/*', 'MP4, MOV, WEBM …'],
  ['text/*', 'TXT, CSV, HTML …'],
  ['audio/mpeg', 'MP3'],
]);

/** People know a type by its extension, which is also the same in every language. */
function inWords(accepted: string): string {
  const known = accepted.startsWith('.') ? accepted.slice(1) : (EXAMPLES.get(accepted) ?? extension(accepted));
  return known ? known.toUpperCase() : accepted;
}

function fileConverter(options: FileOptions): FileConverter & { with(options: FileOptions): FileConverter } {
  const maxSize = options.maxSize === undefined ? undefined : parseSize(options.maxSize, 'maxSize');
  const accept = toList(options.accept)
    .flatMap((list) => list.split(','))
    .map((each) => each.trim().toLowerCase())
    .map((each) => (each.startsWith('.') ? each : parseMediaRange(each)));
  const isAccepted = ({ name, type }: UploadedFile) =>
    accept.some((each) => (each.startsWith('.') ? name.toLowerCase().endsWith(each) : isInRange(type, each)));
  const acceptInWords = [...new Set(accept.map(inWords))].join(', ');

  return {
    kind: 'file',
    maxSize,
    accept,
    keep: options.keep ?? true,
    check(file) {
      if (maxSize !== undefined && file.size > maxSize) return new Unreadable('fileSize', [formatSize(maxSize)]);
      return accept.length === 0 || isAccepted(file) ? file : new Unreadable('fileType', [acceptInWords]);
    },
    with: (more) => fileConverter({ ...options, ...more }),
  };
}

export const file = fileConverter({});

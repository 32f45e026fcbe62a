import { brotliCompressSync, constants, deflateSync, gzipSync } from 'node:zlib';
import { FORM, JSON_TYPE, MULTIPART, multipartBody, partHead } from '../http/raw-request.js';

export const MIB = 2 ** 20;
export const times = (count, make) => Array.from({ length: count }, (_item, index) => make(index));
export const file = (content) => ['files', content, { filename: 'a.bin' }];

/** Gzip members in a row are one stream, so a gigabyte is quickly made. */
const gzipRun = (mebibytes) => Array(mebibytes).fill(gzipSync(Buffer.alloc(MIB, 'a')));
const gzipBomb = (start, mebibytes = 900) => Buffer.concat([gzipSync(start), ...gzipRun(mebibytes)]);
const gzipFiles = (count) =>
  Buffer.concat(Array(count).fill(gzipBomb(`\r\n${partHead('files', { filename: 'a.bin' })}`, 10)));
const brotliBomb = () =>
  brotliCompressSync(Buffer.alloc(300 * MIB), { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });

/** Requests far past the default limits: a name, the limit, the type, the body's maker and its content encoding. */
export const TOO_MUCH = [
  ['a long form', 'body', FORM, () => `note=${'a'.repeat(50 * MIB)}`],
  ['long JSON', 'body', JSON_TYPE, () => `"${'a'.repeat(50 * MIB)}"`],
  ['a long part', 'body', MULTIPART, () => multipartBody([['note', Buffer.alloc(50 * MIB, 'a')]])],
  ['a long preamble', 'body', MULTIPART, () => Buffer.alloc(50 * MIB, 'a')],
  ['endless empty parts', 'body', MULTIPART, () => '--cut\r\nA: b\r\n\r\n\r\n'.repeat(MIB)],
  ['a gzip bomb in a form', 'body', FORM, () => gzipBomb('note='), 'gzip'],
  ['a gzip bomb in JSON', 'body', JSON_TYPE, () => gzipBomb('"'), 'gzip'],
  ['a gzip bomb in a part', 'body', MULTIPART, () => gzipBomb(partHead('note')), 'gzip'],
  ['a gzip bomb in a file', 'body', MULTIPART, () => gzipBomb(partHead('files', { filename: 'a.bin' })), 'gzip'],
  ['a gzip bomb spread over files', 'body', MULTIPART, () => gzipFiles(30), 'gzip'],
  ['gzip that never gives a byte', 'body', MULTIPART, () => Buffer.concat(Array(MIB).fill(gzipSync(''))), 'gzip'],
  ['a deflate bomb', 'body', FORM, () => deflateSync(Buffer.alloc(100 * MIB), { level: 1 }), 'deflate'],
  ['a Brotli bomb', 'body', JSON_TYPE, brotliBomb, 'br'],
  ['a form of many fields', 'fields', FORM, () => 'a&'.repeat(500_000)],
  ['many parts', 'fields', MULTIPART, () => `${partHead('a')}\r\n`.repeat(200_000)],
  [
    'many untouched files',
    'fields',
    MULTIPART,
    () => `${partHead('a', { filename: '', type: 'application/octet-stream' })}\r\n`.repeat(100_000),
  ],
  ['JSON of many members', 'fields', JSON_TYPE, () => `{${times(90_000, (index) => `"${index}":{}`)}}`],
  ['a deep name', 'depth', FORM, () => `a${'[a]'.repeat(300_000)}=1`],
  ['deep JSON', 'depth', JSON_TYPE, () => '['.repeat(500_000) + ']'.repeat(500_000)],
  ['a form of many rows', 'rows', FORM, () => times(10_000, (index) => `items[${index}].qty=x`).join('&')],
  ['a long list in one value', 'rows', FORM, () => `ids=${'1,'.repeat(500_000)}`],
  ['many long lists in one name', 'rows', FORM, () => `ids=${','.repeat(100)}&`.repeat(9000)],
  ['JSON of many rows', 'rows', JSON_TYPE, () => `{"items":[${'{},'.repeat(340_000)}{}]}`],
  ['many files', 'files', MULTIPART, () => multipartBody(times(10_000, () => file('a')))],
  ['a large file', 'fileSize', MULTIPART, () => multipartBody([file(Buffer.alloc(50 * MIB))])],
];

/** A body in HTTP chunks of one byte each, with its request's head. */
export function inSingleBytes(type, body) {
  const head = `POST /order HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Type: ${type}\r\nTransfer-Encoding: chunked`;
  return `${head}\r\n\r\n${String(body).replace(/./gs, '1\r\n$&\r\n')}0\r\n\r\n`;
}

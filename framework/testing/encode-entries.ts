import { randomUUID } from 'node:crypto';
import type { Entry } from './entry-list.js';

export interface Body {
  type: string;
  content: Buffer;
}

/** Encodes entries for a POST. Like a browser, it takes an unknown `enctype` as urlencoded. */
export function encodeBody(entries: Entry[], enctype: string | undefined): Body {
  if (enctype === 'multipart/form-data') return multipart(entries);
  if (enctype === 'text/plain') {
    const lines = textPairs(entries).map(([name, value]) => `${name}=${value}\r\n`);
    return { type: enctype, content: Buffer.from(lines.join('')) };
  }
  return { type: 'application/x-www-form-urlencoded', content: Buffer.from(encodeQuery(entries)) };
}

export function encodeQuery(entries: Entry[]): string {
  return new URLSearchParams(textPairs(entries)).toString();
}

function textPairs(entries: Entry[]): [string, string][] {
  return entries.map(([name, value]) => [crlf(name), crlf(typeof value === 'string' ? value : value.name)]);
}

// Node's FormData leaves out an empty file name, by which a server tells an untouched file input.
function multipart(entries: Entry[]): Body {
  const boundary = `----formbean${randomUUID()}`;
  const parts = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(crlf(name))}`;
    if (typeof value === 'string') return [`${head}\r\n\r\n${crlf(value)}\r\n`];
    return [`${head}; filename=${quote(value.name)}\r\nContent-Type: ${value.type}\r\n\r\n`, value.content, '\r\n'];
  });
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    content: Buffer.concat([...parts, `--${boundary}--\r\n`].map((part) => Buffer.from(part))),
  };
}

function crlf(text: string): string {
  return text.replace(/\r\n|\r|\n/g, '\r\n');
}

function quote(text: string): string {
  return `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

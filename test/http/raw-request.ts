import { request } from 'node:http';

export const FORM = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data; boundary=cut';
export const JSON_TYPE = 'application/json';

/**
 * Starts a request on a connection of its own, with headers and a path that fetch would refuse or tidy.
 * The caller writes the body to `sending`.
 */
export function startRequest(url, path, { method = 'POST', headers = {}, agent = false } = {}) {
  const { hostname, port } = new URL(url);
  const sending = request({ hostname, port, path, method, agent, headers: { connection: 'keep-alive', ...headers } });
  const answer = new Promise((resolve, reject) => {
    sending.on('error', reject).on('response', (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () => resolve(answerOf(response, Buffer.concat(chunks).toString())));
    });
  });
  // A test that hangs up has no use for the answer.
  answer.catch(() => {});
  return { sending, answer };
}

const answerOf = ({ statusCode, headers }, text) => ({
  status: statusCode,
  headers,
  text,
  get json() {
    return JSON.parse(text);
  },
});

/** Sends exactly these bytes. */
export async function sendRaw(url, path, { body = undefined, ...options } = {}) {
  const length = body === undefined || options.headers?.['transfer-encoding'] ? undefined : Buffer.byteLength(body);
  const headers = { ...(length !== undefined && { 'content-length': length }), ...options.headers };
  const { sending, answer } = startRequest(url, path, { ...options, headers });
  // Node writes the headers in the encoding of a body that is a string.
  sending.end(typeof body === 'string' ? Buffer.from(body) : body);
  try {
    return await answer;
  } finally {
    sending.destroy();
  }
}

/** Posts as an API client, so that a refusal comes as problem JSON. */
export const postRaw = (url, path, type, body, headers = {}) =>
  sendRaw(url, path, { body, headers: { 'content-type': type, accept: JSON_TYPE, ...headers } });

export function partHead(name, { filename = undefined, type = undefined } = {}) {
  const disposition = `form-data; name="${name}"${filename === undefined ? '' : `; filename="${filename}"`}`;
  return `--cut\r\nContent-Disposition: ${disposition}\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n`;
}

/** A body for `MULTIPART`, from parts that are each a name, the content and perhaps `{ filename, type }`. */
export function multipartBody(parts) {
  const pieces = parts.flatMap(([name, content, options]) => [partHead(name, options), content, '\r\n']);
  return Buffer.concat([...pieces, '--cut--\r\n'].map((piece) => Buffer.from(piece)));
}

import { parsePage } from './html.js';

/** A plain HTTP client that keeps cookies and follows no redirect. */
export function httpClient(url) {
  const cookies = new Map();

  async function request(method, path, { headers = {}, body = undefined } = {}) {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url + path, {
      method,
      body,
      headers: { ...(cookie && { cookie }), ...headers },
      redirect: 'manual',
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value === '') cookies.delete(name);
      else cookies.set(name, value);
    }
    const text = await response.text();
    let page;
    return {
      status: response.status,
      headers: response.headers,
      location: response.headers.get('location'),
      text,
      get json() {
        return JSON.parse(text);
      },
      /** The answer as a browser parses it. */
      get page() {
        page ??= parsePage(text);
        return page;
      },
    };
  }

  return {
    url,
    cookies,
    request,
    get: (path, headers = {}) => request('GET', path, { headers }),
    /** Posts FormData as multipart, and anything else urlencoded: a string as it is, a record or a list of pairs. */
    post(path, form = '', headers = {}) {
      if (form instanceof FormData) return request('POST', path, { body: form, headers });
      const body = typeof form === 'string' ? form : String(new URLSearchParams(form));
      return request('POST', path, {
        body,
        headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
      });
    },
    postJson: (path, value, headers = {}) =>
      request('POST', path, {
        body: JSON.stringify(value),
        headers: { 'content-type': 'application/json', ...headers },
      }),
  };
}

/** Multipart data from a record or a list of pairs, whose values are text or Files. */
export function formData(entries) {
  const form = new FormData();
  for (const [name, value] of Array.isArray(entries) ? entries : Object.entries(entries)) form.append(name, value);
  return form;
}

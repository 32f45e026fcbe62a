import { h, type VNode } from 'preact';
import type { Locale } from '../i18n/locale.js';

/** What a component in the `errorPages` option gets. The texts are translated. */
export interface ErrorPageProps {
  readonly status: number;
  readonly title: string;
  readonly detail: string;
  /** The messages for each parameter or field that was refused. */
  readonly errors: Readonly<Record<string, readonly string[]>>;
  /** Only in development, and only for a fault on the server. Secrets are struck out. */
  readonly debug?:
    | { readonly stack: string; readonly route: string; readonly values: Readonly<Record<string, string>> }
    | undefined;
}

/** The status's title and standard explanation. A status with none of its own borrows those of 400 or 500. */
export function statusTexts(status: number, locale: Locale): Pick<ErrorPageProps, 'title' | 'detail'> {
  const family = status < 500 ? 400 : 500;
  const title = locale.message(`http.title.${status}`) ?? locale.message(`http.title.${family}`);
  // These two explanations list media types, which only the router knows.
  const detail = status === 406 || status === 415 ? undefined : locale.message(`http.detail.${status}`);
  return { title: title?.([]) ?? String(status), detail: detail?.([]) ?? '' };
}

export function plainErrorPage(
  { status, title, detail, errors, debug }: ErrorPageProps,
  locale: Locale,
  stylesheet: string,
): VNode {
  const definitions = (entries: [string, string][]) =>
    entries.length > 0 &&
    h(
      'dl',
      null,
      entries.map(([name, text]) => [h('dt', null, h('code', null, name)), h('dd', null, text)]),
    );

  return h(
    'html',
    { lang: locale.language, dir: locale.dir },
    h(
      'head',
      null,
      h('meta', { charset: 'utf-8' }),
      h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      h('title', null, title),
      h('link', { rel: 'stylesheet', href: stylesheet }),
    ),
    h(
      'body',
      null,
      h(
        'main',
        { class: 'error-page', 'data-status': status },
        h('h1', null, title),
        detail && h('p', null, detail),
        definitions(Object.entries(errors).map(([name, texts]) => [name, texts.join(' ')])),
        debug &&
          h(
            'section',
            { lang: 'en', dir: 'ltr' },
            h('h2', null, 'Exception'),
            h('pre', null, debug.stack),
            h('h2', null, 'Route'),
            h('p', null, h('code', null, debug.route)),
            h('h2', null, 'Bound values'),
            definitions(Object.entries(debug.values)) || h('p', null, 'None.'),
          ),
      ),
    ),
  ) as VNode;
}

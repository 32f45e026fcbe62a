import { readFileSync } from 'node:fs';
import { FIELDS } from '../form.js';

/** formbean's locale files, with the placeholders that the peers use. */
export function messagesFor(file) {
  const text = readFileSync(`locales/${file}.properties`, 'utf8')
    .replaceAll('{0}', '{{label}}')
    .replaceAll('{2}', '{{bound}}');
  return Object.fromEntries([...text.matchAll(/^([\w.]+)=(.*)$/gm)].map(([, key, message]) => [key, message]));
}

/**
 * The page for a peer's own JSX runtime: these are the calls that its JSX compiles to.
 * `errors` has a message key and a bound for each field that is wrong.
 */
export function pageFor({ jsx }) {
  function Field({ field: { name, type, inputmode }, label, value, error }) {
    const id = `el-signup-${name}`;
    const input = jsx('input', {
      id,
      name: `signup.${name}`,
      value: type === 'password' ? undefined : (value ?? ''),
      class: 'form-el',
      type,
      inputmode,
      required: true,
      'aria-invalid': error && 'true',
      'aria-describedby': error && `${id}-error`,
    });
    return jsx('fieldset', {
      id: `fs-${id}`,
      class: error ? 'form-field has-error' : 'form-field',
      role: 'none',
      children: [
        jsx('label', { for: id, children: label }),
        jsx('div', {
          children: [input, error && jsx('small', { id: `${id}-error`, class: 'error', children: error })],
        }),
      ],
    });
  }

  function Summary({ t, wrong }) {
    const links = wrong.map(({ field, error }) =>
      jsx('li', { children: jsx('a', { href: `#el-signup-${field.name}`, children: error }) }),
    );
    const children = [jsx('h2', { children: t('form.errors.heading') }), jsx('ul', { children: links })];
    return jsx('div', { class: 'form-errors', role: 'alert', tabindex: '-1', autofocus: true, children });
  }

  function Page({ t, language, values = {}, errors = {} }) {
    const fields = FIELDS.map((field) => {
      const label = t(`signup.${field.name}`);
      const [key, bound] = errors[field.name]?.split(':') ?? [];
      return { field, label, value: values[field.name], error: key && t(`validation.error.${key}`, { label, bound }) };
    });
    const wrong = fields.filter(({ error }) => error);
    const head = [
      jsx('meta', { charset: 'utf-8' }),
      jsx('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      jsx('title', { children: wrong.length > 0 ? t('form.title.error', { label: t('title') }) : t('title') }),
      jsx('link', { rel: 'stylesheet', href: '/_formbean/formbean.css' }),
    ];
    const controls = [
      wrong.length > 0 && jsx(Summary, { t, wrong }),
      fields.map((props) => jsx(Field, props)),
      jsx('button', { type: 'submit', class: 'form-button', children: t('form.submit') }),
    ];
    const form = jsx('form', { action: '/signup', method: 'post', novalidate: true, children: controls });
    return jsx('html', {
      lang: language,
      dir: 'ltr',
      children: [jsx('head', { children: head }), jsx('body', { children: form })],
    });
  }

  return (props) => jsx(Page, props);
}

import { type FormHTMLAttributes, h, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { jsxTemplate } from 'preact/jsx-runtime';
import { FormState } from '../framework/page/form-state.js';
import { ASSETS_PATH } from '../framework/page/page-input.js';
import type { Href } from '../framework/routing/route-url.js';
import type { ChildrenProps, PartClasses, With } from './parts/field-props.js';
import { type Attributes, attributes, hiddenInput, joinClasses } from './parts/markup.js';
import { FormContext, type FormScope, ThemeContext, usePage } from './parts/scope.js';
import type { Theme } from './themes/theme.js';

type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

interface FormOwnProps extends ChildrenProps, PartClasses {
  /** A path of the app, a named route or any URL. Default: this page's own URL. */
  action?: Href;
  /** Default: `post`. */
  method?: Method | Uppercase<Method>;
  id?: string;
  /** The beans that the fields show before a submit, by name. */
  values?: Readonly<Record<string, unknown>>;
  /** Lets the browser check lengths, ranges and patterns, in its own words. */
  browserValidation?: boolean;
  /** Checks each field with the server when it is left. */
  live?: boolean;
  /** For the script of a live form, under a Content-Security-Policy that goes by nonces. */
  nonce?: string;
  theme?: Theme;
  class?: string;
  controlClass?: string;
}

export type FormProps = With<FormOwnProps, FormHTMLAttributes<HTMLFormElement>>;

/**
 * A form. Its fields take their types and rules from the route that it posts to.
 * @example <Form action="/signup"><Errors /><Text name="signup.email" /><Button /></Form>
 */
export function Form(props: FormProps): VNode {
  const {
    action,
    method,
    id,
    values,
    browserValidation = false,
    live = false,
    nonce,
    theme: ownTheme,
    ...rest
  } = props;
  const {
    fieldClass,
    labelClass,
    wrapperClass,
    controlClass,
    hintClass,
    errorClass,
    noticeClass,
    class: ownClass,
    children,
    ...passed
  } = rest;
  const page = usePage();
  const inherited = useContext(ThemeContext);
  const added = {
    field: fieldClass,
    label: labelClass,
    wrapper: wrapperClass,
    control: controlClass,
    select: controlClass,
    hint: hintClass,
    error: errorClass,
    notice: noticeClass,
  };
  const theme = withClasses(ownTheme ?? inherited, added);
  const form = new FormState(page, { action, method, id, values });
  const scope: FormScope = { form, theme, browserValidation, isLive: live, found: {} };

  const own = { id: id && page.claimId(id), class: joinClasses(theme.classes.form, ownClass) };
  // The encoding and the default button depend on the children, which are not drawn yet.
  const opening = page.later(() => openingTag(scope, own, passed));
  const script = live
    ? `<script${attributes({ type: 'module', src: page.url(`${ASSETS_PATH}live.js`), nonce })}></script>`
    : '';
  const closing = `${form
    .hiddenFields()
    .map(([name, value]) => hiddenInput(name, value))
    .join('')}</form>${script}`;
  return jsxTemplate(['', '', closing], opening, h(FormContext.Provider, { value: scope }, children));
}

function withClasses(theme: Theme, added: Record<string, string | undefined>): Theme {
  let { classes } = theme;
  for (const part in added) {
    if (added[part]) classes = { ...classes, [part]: joinClasses(classes[part as keyof typeof classes], added[part]) };
  }
  return classes === theme.classes ? theme : { ...theme, classes };
}

function openingTag(
  { form, theme, found, browserValidation, isLive }: FormScope,
  own: Attributes,
  passed: Attributes,
): string {
  const { fieldWithError, controlWithError, error } = theme.classes;
  const all = {
    ...own,
    // With no action at all, a form would post to this page.
    action: form.action ?? 'about:invalid',
    method: form.method === 'GET' ? 'get' : 'post',
    enctype:
      form.method !== 'GET' &&
      (found.hasFile || form.targets.some(({ takesFiles }) => takesFiles)) &&
      'multipart/form-data',
    novalidate: !browserValidation,
    'data-live': isLive && JSON.stringify({ field: fieldWithError, control: controlWithError, error }),
  };
  // Enter in a text field presses the form's first button, which must not be one that adds a row or goes back.
  const defaultButton = found.hasSideButton
    ? `<button${attributes({ type: 'submit', hidden: true, ...found.mainButton })}></button>`
    : '';
  return `<form${attributes(all, passed)}>${defaultButton}`;
}

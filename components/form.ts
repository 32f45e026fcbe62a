import type { FormHTMLAttributes, VNode } from 'preact';
import { jsxTemplate } from 'preact/jsx-runtime';
import { BoundedCache } from '../framework/bounded-cache.js';
import { FormState } from '../framework/page/form-state.js';
import { ASSETS_PATH } from '../framework/page/page-input.js';
import type { Href } from '../framework/routing/route-url.js';
import { defaultButton } from './parts/buttons.js';
import { type ChildrenProps, PART_CLASSES, type PartClasses, propsBut, type With } from './parts/field-props.js';
import { attributes, hiddenInput, joinClasses } from './parts/markup.js';
import { type FormScope, formSlot, usePage, useTheme } from './parts/scope.js';
import { defineTheme } from './themes/define-theme.js';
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

const passedOn = propsBut(
  ...['action', 'method', 'id', 'values', 'browserValidation', 'live', 'nonce', 'theme', 'class', 'controlClass'],
  ...PART_CLASSES,
);

/**
 * A form. Its fields take their types and rules from the route that it posts to.
 * @example <Form action="/signup"><Errors /><Text name="signup.email" /><Button /></Form>
 */
export function Form(props: FormProps): VNode {
  const page = usePage();
  const form = new FormState(page, props);
  const scope: FormScope = {
    form,
    theme: withClasses(props.theme ?? useTheme(), props),
    browserValidation: props.browserValidation === true,
    // Anything but a route of the app would take a check for a submit, and act on it.
    isLive: props.live === true && form.targets.length > 0,
    found: {},
  };
  const id = props.id && page.claimId(props.id);
  // The encoding and the default button depend on the children, which are not drawn yet.
  const opening = page.later(() => openingTag(scope, id, props) + defaultButton(scope));
  const hidden = scope.form.hiddenFields().map(([name, value]) => hiddenInput(name, value));
  const script = scope.isLive
    ? `<script${attributes({ type: 'module', src: page.url(`${ASSETS_PATH}live.js`), nonce: props.nonce })}></script>`
    : '';
  return jsxTemplate(['', '', `${hidden.join('')}</form>${script}`], opening, formSlot.provide(scope, props.children));
}

/** The same classes give the same theme each time, by which the fields find their stencils again. */
const derivedThemes = new WeakMap<Theme, BoundedCache<Theme>>();

function withClasses(theme: Theme, props: FormProps): Theme {
  const added = {
    field: props.fieldClass,
    label: props.labelClass,
    wrapper: props.wrapperClass,
    control: props.controlClass,
    select: props.controlClass,
    hint: props.hintClass,
    error: props.errorClass,
    notice: props.noticeClass,
  };
  if (!Object.values(added).some(Boolean)) return theme;
  const known = derivedThemes.get(theme) ?? new BoundedCache<Theme>(100);
  derivedThemes.set(theme, known);
  const key = JSON.stringify(added);
  const joined = () =>
    Object.entries(added).map(([part, names]) => [
      part,
      joinClasses(theme.classes[part as keyof typeof added], names) ?? '',
    ]);
  return known.get(key) ?? known.set(key, defineTheme({ classes: Object.fromEntries(joined()) }, theme));
}

function openingTag(
  { form, theme, found, browserValidation, isLive }: FormScope,
  id: string | undefined,
  props: FormProps,
): string {
  const { fieldWithError, controlWithError, error } = theme.classes;
  const sendsFiles = form.method !== 'GET' && (found.hasFile || form.targets.some(({ takesFiles }) => takesFiles));
  const own = {
    id,
    class: joinClasses(theme.classes.form, props.class),
    // With no action at all, a form would post to this page.
    action: form.action ?? 'about:invalid',
    method: form.method === 'GET' ? 'get' : 'post',
    enctype: sendsFiles && 'multipart/form-data',
    novalidate: !browserValidation,
    'data-live': isLive && JSON.stringify({ field: fieldWithError, control: controlWithError, error }),
  };
  return `<form${attributes(own, passedOn(props))}>`;
}

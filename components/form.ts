import type { FormHTMLAttributes, VNode } from 'preact';
import { DrawnForm } from '../framework/page/drawn-form.js';
import { ASSETS_PATH } from '../framework/page/page-input.js';
import type { Href } from '../framework/routing/route-url.js';
import { defaultButton } from './parts/buttons.js';
import { type ChildrenProps, PART_CLASSES, type PartClasses, propsBut, type With } from './parts/field-props.js';
import { attributes, element, hiddenInput, html, joinClasses, type Markup } from './parts/markup.js';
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
  const form = new DrawnForm(page, props);
  const scope: FormScope = {
    form,
    theme: withClasses(props.theme ?? useTheme(), props),
    browserValidation: props.browserValidation === true,
    // Anything but a route of the app would take a check for a submit, and act on it.
    isLive: props.live === true && form.targets.length > 0,
    found: {},
  };
  const id = props.id && page.claimId(props.id);
  // The encoding, the default button and the hidden fields depend on the children, which are not drawn yet.
  const opening = page.later((drawn, at) => {
    form.readButtons(drawn, at);
    return [openingTag(scope, id, props), defaultButton(scope)];
  });
  const hidden = page.later(() => form.hiddenFields().map(([name, value]) => hiddenInput(name, value)));
  const script =
    scope.isLive &&
    html`<script${attributes({ type: 'module', src: page.url(`${ASSETS_PATH}live.js`), nonce: props.nonce })}></script>`;
  return element`${opening}${formSlot.provide(scope, props.children)}${hidden}</form>${script}`;
}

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
  const joined = Object.entries(added).map(([part, names]) => [
    part,
    joinClasses(theme.classes[part as keyof typeof added], names) ?? '',
  ]);
  return defineTheme({ classes: Object.fromEntries(joined) }, theme);
}

function openingTag(
  { form, theme, found, browserValidation, isLive }: FormScope,
  id: string | undefined,
  props: FormProps,
): Markup {
  const { fieldWithError, controlWithError, error } = theme.classes;
  const sendsFiles = form.method !== 'GET' && (found.hasFile || form.targets.some(({ fields }) => fields.hasFiles));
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
  return html`<form${attributes(own, passedOn(props))}>`;
}

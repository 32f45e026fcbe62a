import type { FormHTMLAttributes, VNode } from 'preact';
import { splitMark } from '../framework/binding/posted.js';
import { DrawnForm } from '../framework/page/drawn-form.js';
import { ASSETS_PATH, type HiddenField } from '../framework/page/page-input.js';
import type { Href } from '../framework/routing/route-url.js';
import { defaultButton } from './parts/buttons.js';
import { type ChildrenProps, PART_CLASSES, type PartClasses, propsBut, type With } from './parts/field-props.js';
import { controlFields, queryFields } from './parts/form-fields.js';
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
  /** For the form's scripts, under a Content-Security-Policy that goes by nonces. */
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
  let start = 0;
  let ofFeatures: readonly HiddenField[] = [];
  const opening = page.later((drawn, at) => {
    start = at;
    form.readButtons(drawn, at);
    ofFeatures = form.hiddenFields();
    const versionName = nameOfVersions(ofFeatures);
    const signature = versionName && html`<input type="hidden" name="_${versionName}" disabled>`;
    return [openingTag(scope, id, props, versionName), signature, defaultButton(scope)];
  });
  const hidden = page.later((drawn, at) => {
    const inner = drawn.slice(start, at);
    const fields = [...queryFields(form, inner), ...ofFeatures, ...controlFields(form, inner)];
    return fields.map(([name, value]) => hiddenInput(name, value));
  }, true);
  const script = (name: string) =>
    html`<script${attributes({ type: 'module', src: page.url(ASSETS_PATH + name), nonce: props.nonce })}></script>`;
  const scripts = page.later(() => [scope.isLive && script('live.js'), guardsPickers(form) && script('pickers.js')]);
  return element`${opening}${formSlot.provide(scope, props.children)}${hidden}</form>${scripts}`;
}

const guardsPickers = ({ controls, targets }: DrawnForm) => controls.hasPicker && targets.length > 0;

function withClasses(theme: Theme, props: FormProps): Theme {
  if (!props.controlClass && !PART_CLASSES.some((name) => props[name])) return theme;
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
  versionName: string | undefined,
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
    'data-pickers': guardsPickers(form),
    ...(versionName && (props.name === undefined ? { name: versionName } : { autocomplete: 'off' })),
  };
  const passed = passedOn(props);
  // A browser does not say which charset it has used, and the app reads UTF-8, which can carry any text.
  const inUtf8 = passed &&
    form.targets.length > 0 && { ...passed, acceptCharset: undefined, 'accept-charset': undefined };
  return html`<form${attributes(own, inUtf8 || passed)}>`;
}

/**
 * After a reload or Back, a browser puts typed text into what it takes for the same form. That text would go out with
 * the new version, and overwrite someone else's unseen. Firefox knows a form by its name, and Chromium by the names of
 * its first controls, so both change with the version.
 */
function nameOfVersions(hidden: readonly HiddenField[]): string | undefined {
  const versions = hidden.flatMap(([name, value]) => (splitMark(name)[0] === 'version' ? value : []));
  return versions.length === 0 ? undefined : `version-${versions.join('-')}`;
}

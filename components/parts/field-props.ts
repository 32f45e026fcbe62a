import type { ComponentChildren, InputHTMLAttributes } from 'preact';
import type { Beans } from '../../framework/page/drawn-form.js';

/** Classes that are added to the theme's, on one field or on each field of a form. */
export interface PartClasses {
  fieldClass?: string | undefined;
  labelClass?: string | undefined;
  wrapperClass?: string | undefined;
  hintClass?: string | undefined;
  errorClass?: string | undefined;
  noticeClass?: string | undefined;
}

export interface NamedProps {
  name: string;
  /** @internal */
  beans?: Beans | undefined;
}

export interface FieldProps extends NamedProps, PartClasses {
  /** Default: made from the name, as in `el-account-form-username`. */
  id?: string | undefined;
  /** A key or plain text. Default: the message whose key is the name, or else the name made readable. */
  label?: string | undefined;
  /** A key or plain text. Default: the message `<name>.hint`. */
  hint?: string | undefined;
  /** Draws the bare control, to be laid out with `Label` and `FieldError`. */
  fieldOnly?: boolean | undefined;
  /** Added to the control's classes. */
  class?: string | undefined;
}

/** A tag's own props, and the HTML attributes that it passes on. */
export type With<Own, Html> = Own &
  Omit<Html, keyof Own | 'children' | 'ref' | 'className' | 'defaultValue' | 'defaultChecked' | 'role'> & {
    role?: string;
  };

export type InputProps<Own = unknown> = With<FieldProps & Own, InputHTMLAttributes<HTMLInputElement>>;

export interface ChildrenProps {
  children?: ComponentChildren;
}

export const PART_CLASSES = [
  'fieldClass',
  'labelClass',
  'wrapperClass',
  'hintClass',
  'errorClass',
  'noticeClass',
] satisfies (keyof PartClasses)[];

/**
 * Makes the function that picks the props which are plain attributes: all but a tag's own. Most tags get none, and
 * then nothing is made. A rest pattern would do the same, at many times the cost.
 */
export function propsBut(...own: string[]): (props: object) => Record<string, unknown> | undefined {
  const isOwn = new Set([...own, 'children']);
  return (props) => {
    let passed: Record<string, unknown> | undefined;
    for (const name in props) {
      if (isOwn.has(name)) continue;
      passed ??= {};
      passed[name] = (props as Record<string, unknown>)[name];
    }
    return passed;
  };
}

/** The props that are plain attributes for a field's control. */
export const passedOn = propsBut(
  ...(['name', 'beans', 'id', 'label', 'hint', 'fieldOnly', 'class'] satisfies (keyof FieldProps)[]),
  ...PART_CLASSES,
  ...['className', 'options', 'value', 'type', 'checked', 'selected', 'prefix', 'suffix', 'aria-describedby'],
);

import type { ComponentChildren, VNode } from 'preact';
import type { Class } from '../framework/binding/converter.js';
import type { Beans } from '../framework/page/drawn-form.js';
import { Checkbox, type CheckboxProps } from './checkbox.js';
import { Checkboxes, type GroupProps } from './checkboxes.js';
import { type FieldConditionProps, HasError, HasNotice } from './conditions.js';
import { DateParts, type DatePartsProps } from './date-parts.js';
import { FieldError, type FieldMessageProps, FieldNotice } from './field-messages.js';
import { FileInput, type FileInputProps } from './file-input.js';
import { Hidden, type HiddenProps } from './hidden.js';
import { Label, type LabelProps } from './label.js';
import type { NamedProps } from './parts/field-props.js';
import type { IsOfKind, Kind, NameOf, Offering, Single } from './parts/tag-names.js';
import { Password, type PasswordProps } from './password.js';
import { Radio, type RadioProps } from './radio.js';
import { Radios } from './radios.js';
import { Rows, type RowsProps } from './rows.js';
import { Select, type SelectProps } from './select.js';
import { Text, type TextProps } from './text.js';
import { Textarea, type TextareaProps } from './textarea.js';

type Named<Props, Name> = Omit<Props, 'name' | 'options'> & { name: Name };

type Tag<Root, Props, Kinds extends Kind = Kind, Drawn = VNode | null> = <Name extends string>(
  props: Named<Props, NameOf<Root, Name, Kinds>>,
) => Drawn;

type TagWithOptions<Root, Props, Kinds extends Kind> = <
  Name extends string,
  const Options extends readonly unknown[] = [],
>(
  props: Named<Props, NameOf<Root, Name, Kinds>> & { options?: Options } & Offering<Options[number], Root, Name>,
) => VNode;

/** The tags that take a `name`. `Root` is the bean, or has the beans by name. */
export interface FormTags<Root> {
  Text: Tag<Root, TextProps, 'text' | 'scalar' | 'object' | 'values'>;
  Textarea: Tag<Root, TextareaProps, 'text' | 'object' | 'values'>;
  Password: Tag<Root, PasswordProps, 'text'>;
  DateParts: Tag<Root, DatePartsProps, 'text'>;
  Hidden: Tag<Root, HiddenProps, Single | 'values'>;
  FileInput: Tag<Root, FileInputProps, 'file' | 'files'>;
  Select: TagWithOptions<Root, SelectProps, Single | 'values'>;
  Radios: TagWithOptions<Root, GroupProps, Single>;
  Checkboxes: TagWithOptions<Root, GroupProps, 'values'>;
  Radio: <Name extends string, const Value>(
    props: Named<RadioProps, NameOf<Root, Name, Single>> & { value: Value } & Offering<Value, Root, Name>,
  ) => VNode;
  Checkbox: <Name extends string, const Value = never>(
    props: Named<CheckboxProps, NameOf<Root, Name, Single | 'values'>> & { value?: Value } & NoInfer<
        IsOfKind<Root, Name, 'boolean'> extends true ? unknown : { value: unknown } & Offering<Value, Root, Name>
      >,
  ) => VNode;
  Rows: <Name extends string>(props: Named<RowsProps<Name>, NameOf<Root, Name, 'values' | 'files' | 'rows'>>) => VNode;
  Label: Tag<Root, LabelProps>;
  FieldError: Tag<Root, FieldMessageProps>;
  FieldNotice: Tag<Root, FieldMessageProps>;
  HasError: Tag<Root, FieldConditionProps, Kind, ComponentChildren>;
  HasNotice: Tag<Root, FieldConditionProps, Kind, ComponentChildren>;
}

type Instances<Classes extends Beans> = { [Name in keyof Classes]: InstanceType<Classes[Name]> };

const TAGS = {
  Text,
  Textarea,
  Password,
  DateParts,
  Hidden,
  FileInput,
  Select,
  Radios,
  Radio,
  Checkboxes,
  Checkbox,
  Rows,
  Label,
  FieldError,
  FieldNotice,
  HasError,
  HasNotice,
};

/**
 * The same tags, with `name` checked by the compiler: a misspelt name or a control of the wrong kind does not compile.
 * Give the beans by name, or one class whose fields are bare.
 * @example const f = formTags({ signup: Signup }); <f.Text name="signup.email" />
 */
export function formTags<Bean extends object>(beanClass: Class<Bean>): FormTags<Bean>;
export function formTags<Classes extends Beans>(beans: Classes): FormTags<Instances<Classes>>;
export function formTags(given: Class | Beans): unknown {
  const beans = typeof given === 'function' ? { '': given } : given;
  // JSX makes new props for each tag, so they need not be copied.
  const withBeans = (props: NamedProps) => {
    props.beans = beans;
    return props;
  };
  const tags = Object.entries(TAGS as Record<string, (props: never) => unknown>);
  return Object.fromEntries(tags.map(([name, tag]) => [name, (props: NamedProps) => tag(withBeans(props) as never)]));
}

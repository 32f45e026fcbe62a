import type { ComponentChildren, VNode } from 'preact';
import type { Class } from '../framework/binding/converter.js';
import type { NamedValues } from '../framework/binding/field-names.js';
import type { UploadedFile } from '../framework/http/uploaded-file.js';
import type { Beans } from '../framework/page/form-state.js';
import { Checkbox, type CheckboxProps } from './checkbox.js';
import { Checkboxes, type GroupProps } from './checkboxes.js';
import { type FieldConditionProps, HasError, HasNotice } from './conditions.js';
import { FieldError, type FieldMessageProps, FieldNotice } from './field-messages.js';
import { FileInput, type FileInputProps } from './file-input.js';
import { Hidden, type HiddenProps } from './hidden.js';
import { Label, type LabelProps } from './label.js';
import { Password, type PasswordProps } from './password.js';
import { Radio, type RadioProps } from './radio.js';
import { Radios } from './radios.js';
import { Rows, type RowsProps } from './rows.js';
import { Select, type SelectProps } from './select.js';
import { Text, type TextProps } from './text.js';
import { Textarea, type TextareaProps } from './textarea.js';

type Named = [string, unknown];
type Typed = string | number | bigint | Date;
type List<T = unknown> = readonly T[];

/** The names whose values are of a kind. */
type NamesOf<All extends Named, Kind> = All extends [infer Name extends string, Kind] ? Name : never;

/** The names of single values. An object with `toJSON`, as `to.custom` may make, counts as one. */
type SingleNames<All extends Named> = All extends [infer Name extends string, infer Value]
  ? [Value] extends [never]
    ? Name
    : [Value] extends [List | UploadedFile]
      ? never
      : [Value] extends [Typed | boolean] | [{ toJSON(): unknown }]
        ? Name
        : never
  : never;

/** What one option of the named field can be. */
type OptionOf<All extends Named, Name> = All extends [infer Known, infer Value]
  ? Name extends Known
    ? [Value] extends [never]
      ? unknown
      : Value extends List<infer Item>
        ? Item
        : Value
    : never
  : never;

type Tag<Props, Name> = (props: Props & { name: Name }) => VNode | null;

/** The tags that take a `name`, for one set of beans. */
export interface FormTags<All extends Named> {
  Text: Tag<
    TextProps,
    Exclude<SingleNames<All>, NamesOf<Exclude<All, [string, never]>, boolean>> | NamesOf<All, List<Typed>>
  >;
  Textarea: Tag<TextareaProps, NamesOf<All, string | List<string>>>;
  Password: Tag<PasswordProps, NamesOf<All, string>>;
  Hidden: Tag<HiddenProps, SingleNames<All> | NamesOf<All, List<Typed | boolean>>>;
  FileInput: Tag<FileInputProps, NamesOf<All, UploadedFile | List<UploadedFile>>>;
  Select: <Name extends SingleNames<All> | NamesOf<All, List<Typed | boolean>>>(
    props: SelectProps<OptionOf<All, NoInfer<Name>>> & { name: Name },
  ) => VNode;
  Radios: <Name extends SingleNames<All>>(props: GroupProps<OptionOf<All, NoInfer<Name>>> & { name: Name }) => VNode;
  Radio: <Name extends SingleNames<All>>(props: RadioProps<OptionOf<All, NoInfer<Name>>> & { name: Name }) => VNode;
  Checkboxes: <Name extends NamesOf<All, List<Typed>>>(
    props: GroupProps<OptionOf<All, NoInfer<Name>>> & { name: Name },
  ) => VNode;
  Checkbox: <Name extends NamesOf<All, boolean | List<Typed>>>(
    props: CheckboxProps<OptionOf<All, NoInfer<Name>>> & { name: Name } & (Name extends NamesOf<All, boolean>
        ? unknown
        : { value: unknown }),
  ) => VNode;
  Rows: <Name extends NamesOf<All, List>>(props: RowsProps<Name>) => VNode;
  Label: Tag<LabelProps, All[0]>;
  FieldError: Tag<FieldMessageProps, All[0]>;
  FieldNotice: Tag<FieldMessageProps, All[0]>;
  HasError: (props: FieldConditionProps & { name: All[0] }) => ComponentChildren;
  HasNotice: (props: FieldConditionProps & { name: All[0] }) => ComponentChildren;
}

type NamedIn<Classes extends Beans> = {
  [Name in keyof Classes & string]: NamedValues<InstanceType<Classes[Name]>, Name>;
}[keyof Classes & string];

const TAGS = {
  Text,
  Textarea,
  Password,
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
export function formTags<Bean extends object>(beanClass: Class<Bean>): FormTags<Extract<NamedValues<Bean, ''>, Named>>;
export function formTags<Classes extends Beans>(beans: Classes): FormTags<Extract<NamedIn<Classes>, Named>>;
export function formTags(given: Class | Beans): unknown {
  const beans = typeof given === 'function' ? { '': given } : given;
  const tags = Object.entries(TAGS as Record<string, (props: never) => unknown>);
  return Object.fromEntries(tags.map(([name, tag]) => [name, (props: object) => tag({ beans, ...props } as never)]));
}

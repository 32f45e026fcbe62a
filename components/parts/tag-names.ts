import type { Follow } from '../../framework/binding/field-names.js';
import type { UploadedFile } from '../../framework/http/uploaded-file.js';

type List<T = unknown> = readonly T[];

export type Single = 'text' | 'boolean' | 'scalar' | 'object';
export type Kind = Single | 'file' | 'bean' | 'values' | 'files' | 'rows';

/** An object that can write itself, as `to.custom` may make, is one value. Its `toString` must be its own. */
type KindOf<Value> = Value extends string
  ? 'text'
  : Value extends boolean
    ? 'boolean'
    : Value extends number | bigint | Date
      ? 'scalar'
      : Value extends UploadedFile
        ? 'file'
        : Value extends List<infer Item>
          ? ListKind<unknown extends Item ? 'text' : Item extends List ? 'rows' : KindOf<NonNullable<Item>>>
          : [Extract<keyof Value, 'toString' | 'toJSON'>] extends [never]
            ? 'bean'
            : string extends keyof Value
              ? 'bean'
              : 'object';

type ListKind<ItemKind> = ItemKind extends Single ? 'values' : ItemKind extends 'file' ? 'files' : 'rows';

type ValueAt<Root, Name extends string> = Extract<Follow<Root, Name>, { value: unknown }>['value'];
type Near<Root, Name extends string> = Extract<Follow<Root, Name>, { near: string }>['near'];

export type IsOfKind<Root, Name extends string, Kinds> = [KindOf<ValueAt<Root, Name>>] extends [Kinds] ? true : false;

/** The name itself if it is that of a field of these kinds. For one that leads nowhere, the names that an editor should offer. */
export type NameOf<Root, Name extends string, Kinds extends Kind> = [Near<Root, Name>] extends [never]
  ? IsOfKind<Root, Name, Kinds> extends true
    ? Name
    : `${NoInfer<Name>} needs another tag`
  : Exclude<Near<Root, Name>, Name>;

type OptionOf<Value> = [Value] extends [never] ? unknown : Value extends List<infer Item> ? Item : Value;

/** Options that are declared apart from their tag have lost their literal types, so a plain `string` or `number` passes. */
type Fitting<Given, Option> =
  | Option
  | ''
  | (Option extends string ? (string extends Given ? string : never) : never)
  | (Option extends number ? (number extends Given ? number : never) : never);

type Misfits<Given, Option> =
  Given extends Fitting<Given, Option>
    ? never
    : Given extends { readonly value: infer Value }
      ? Exclude<Value, Fitting<Value, Option>>
      : Given;

/** Refuses options, or a `value`, that the named field could not hold. */
export type Offering<Given, Root, Name extends string> = NoInfer<
  [Misfits<Given, OptionOf<ValueAt<Root, Name>>>] extends [never]
    ? unknown
    : { 'an option must be': OptionOf<ValueAt<Root, Name>> }
>;

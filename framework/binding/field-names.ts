import type { UploadedFile } from '../http/uploaded-file.js';

/** A value that has no names inside it. */
type Leaf = string | number | bigint | boolean | Date | UploadedFile;

type DataKeys<T> = {
  [Key in keyof T & string]: unknown extends T[Key]
    ? Key
    : NonNullable<T[Key]> extends (...args: never[]) => unknown
      ? never
      : Key;
}[keyof T & string];

type MemberKeys<T> = T extends Leaf | readonly unknown[] ? never : string extends keyof T ? never : DataKeys<T>;

/**
 * Follows a name through `T`. It gives `{ value }` with the type that the name leads to, or `{ near }` with the names
 * that were possible where it went astray. Listing all names beforehand would not do: entities that refer to one
 * another have more than the compiler can hold.
 */
export type Follow<T, Name extends string> = Name extends unknown ? Member<T, Name, ''> : never;

/** What is typed `any` can hold any name, and its `never` suits every control. */
type Step<T, Rest extends string, Done extends string> = unknown extends T
  ? { value: never }
  : Rest extends ''
    ? { value: NonNullable<T> }
    : Rest extends `[${infer Key}]${infer More}`
      ? Item<NonNullable<T>, Key, More, Done>
      : Rest extends `.${infer More}`
        ? [NonNullable<T>] extends [readonly unknown[]]
          ? { near: `${Done}[0]` }
          : Member<NonNullable<T>, More, `${Done}.`>
        : { near: Done };

type Item<T, Key extends string, Rest extends string, Done extends string> = [T] extends [readonly (infer Each)[]]
  ? Key extends `${number}` | ''
    ? Step<Each, Rest, `${Done}[${Key}]`>
    : { near: `${Done}[0]` }
  : string extends keyof T
    ? Step<T[string & keyof T], Rest, `${Done}[${Key}]`>
    : { near: Done };

type Member<T, Rest extends string, Done extends string> =
  Inside<T, MemberKeys<T>, Rest, Done> extends infer Found
    ? [Found] extends [never]
      ? { near: `${Done}${[MemberKeys<T>] extends [never] ? '' : MemberKeys<T>}` }
      : Found
    : never;

type Inside<T, Key, Rest extends string, Done extends string> = T extends unknown
  ? Key extends keyof T & string
    ? Rest extends `${Key}${infer More}`
      ? More extends '' | `${'.' | '['}${string}`
        ? Step<T[Key], More, `${Done}${Key}`>
        : never
      : never
    : never
  : never;

/** A property of a bean, or a dotted path to one in a nested bean or in each row of a list. */
export type PropertyPath<Bean> = DataKeys<Bean> | `${DataKeys<Bean>}.${string}`;

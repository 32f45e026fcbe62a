import type { UploadedFile } from '../http/uploaded-file.js';

/** A value that one control holds. */
export type Leaf = string | number | bigint | boolean | Date | UploadedFile;

type DataKeys<T> = { [Key in keyof T & string]: T[Key] extends (...args: never[]) => unknown ? never : Key }[keyof T &
  string];

/** A class may hold itself, so names are followed only this many levels down. Below that, any name passes. */
type Levels = [0, 0, 0, 0, 0, 0];

/** Each name inside `T`, as a request spells it, paired with the type of its value. */
export type NamedValues<T, Name extends string, Left extends unknown[] = Levels> =
  (Name extends '' ? never : [Name, NonNullable<T>]) | Inside<NonNullable<T>, Name, Left>;

type Inside<T, Name extends string, Left extends unknown[]> = [T] extends [Leaf]
  ? never
  : Left extends [unknown, ...infer Rest]
    ? [T] extends [readonly (infer Item)[]]
      ? NamedValues<Item, `${Name}[${number}]`, Rest>
      : string extends keyof T
        ? NamedValues<T[string & keyof T], `${Name}[${string}]`, Rest>
        : { [Key in DataKeys<T>]: NamedValues<T[Key], Name extends '' ? Key : `${Name}.${Key}`, Rest> }[DataKeys<T>]
    : [`${Name}${'.' | '['}${string}`, never];

/** A property of a bean, or a dotted path to one in a nested bean or in each row of a list. */
export type PropertyPath<Bean> = DataKeys<Bean> | `${DataKeys<Bean>}.${string}`;

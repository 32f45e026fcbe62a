import { getMetadataStorage, IS_OPTIONAL } from 'class-validator';
import { ClassRecords, classChain } from '../class-chain.js';
import { SetupError } from '../setup-error.js';
import { registerClass } from './class-registry.js';
import type { Class, Converter, ValueOf } from './converter.js';
import { text } from './converters/text.js';

export interface FieldOptions {
  /** The field's name in the request, where it is not the property's. */
  name?: string;
  /** `false` keeps spaces at both ends. */
  trim?: boolean;
  /** For a nested bean: it is left out, and its rules with it, when none of its fields has a value. */
  optional?: boolean;
}

export interface FieldDeclaration extends FieldOptions {
  readonly property: string;
  readonly type: Converter;
}

/** A property decorator that compiles only on a property that can hold a `Given`. */
export type PropertyTaking<Given> = <Target extends object, Key extends string>(
  target: Target &
    NoInfer<
      Key extends keyof Target
        ? [Given] extends [Target[Key]]
          ? unknown
          : { 'choose the member of `to` that fits the property: this one gives': Given }
        : unknown
    >,
  key: Key,
) => void;

const declarations = new ClassRecords<FieldDeclaration>();

/**
 * Lets a property bind. A property without it is never touched by a request.
 * @example \@Field(to.int) age?: number
 */
export function Field(type?: undefined, options?: FieldOptions): PropertyTaking<string>;
export function Field<Type extends Converter>(type: Type, options?: FieldOptions): PropertyTaking<ValueOf<Type>>;
export function Field(type?: Converter, options: FieldOptions = {}): PropertyTaking<never> {
  return (target, property) => {
    if (typeof property !== 'string') {
      throw new SetupError('@Field needs "experimentalDecorators": true in the tsconfig.json that covers this file.');
    }
    declarations.add(target.constructor, { ...options, property, type: type ?? text });
    registerClass(target.constructor);
  };
}

/** A class's fields in the order written, its parent's first. A field that is declared again keeps its place. */
export function declaredFields(beanClass: object): FieldDeclaration[] {
  return [...new Map(declarations.inherited(beanClass).map((field) => [field.property, field])).values()];
}

/** class-validator's `@IsOptional` on a nested bean says what `optional` says. */
export function hasIsOptional(beanClass: Class, { property, type }: FieldDeclaration): boolean {
  if (type.kind !== 'bean') return false;
  return classChain(beanClass)
    .flatMap((owner) => getMetadataStorage().getTargetValidationMetadatas(owner as Class, '', false, true))
    .some(({ name, propertyName }) => name === IS_OPTIONAL && propertyName === property);
}

const beanClasses = new WeakMap<object, boolean>();

export function isBean(value: unknown): value is Record<string, unknown> {
  const owner = typeof value === 'object' ? Object.getPrototypeOf(value ?? Object.prototype)?.constructor : undefined;
  if (typeof owner !== 'function') return false;
  if (!beanClasses.has(owner)) beanClasses.set(owner, declaredFields(owner).length > 0);
  return beanClasses.get(owner) === true;
}

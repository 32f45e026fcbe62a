import type { ComponentChildren } from 'preact';
import type { Problem } from '../framework/validation/problem.js';
import { isWithin } from '../framework/validation/problem-list.js';
import type { ChildrenProps, NamedProps } from './parts/field-props.js';
import { type FormScope, useScope } from './parts/scope.js';

export type FieldConditionProps = NamedProps & ChildrenProps;

const errorsOf = ({ form }: FormScope) => form.bound.errors.list;
const noticesOf = ({ form }: FormScope) => form.page.notices;

function hasAny(scope: FormScope, problems: readonly Problem[], { name, beans }: NamedProps): boolean {
  const field = scope.form.find(name, beans)?.name ?? name;
  return problems.some((problem) => isWithin(problem.field, field));
}

/** Draws its children when there is any error. */
export function HasErrors({ children }: ChildrenProps): ComponentChildren {
  return useScope().form.summarise().length > 0 ? children : null;
}

/** Draws its children when the field, or one inside it, has an error. */
export function HasError(props: FieldConditionProps): ComponentChildren {
  const scope = useScope();
  return hasAny(scope, errorsOf(scope), props) ? props.children : null;
}

/** Draws its children when there is any notice. */
export function HasNotices({ children }: ChildrenProps): ComponentChildren {
  return noticesOf(useScope()).length > 0 ? children : null;
}

/** Draws its children when the field, or one inside it, has a notice. */
export function HasNotice(props: FieldConditionProps): ComponentChildren {
  const scope = useScope();
  return hasAny(scope, noticesOf(scope), props) ? props.children : null;
}

import type { FieldNode } from '../binding/field-tree.js';
import type { FormTarget, KnownField } from '../form/form-target.js';
import type { FormValues } from '../form/form-values.js';
import { didYouMean } from '../setup-error.js';
import type { Page, PageForm } from './page.js';

interface Form extends PageForm {
  readonly page: Page;
  readonly targets: readonly FormTarget[];
  readonly beans: FormValues;
}

const describe = ({ method, paths: [path] }: Form) =>
  path === undefined ? 'a form' : `the form for ${method} ${path}`;

export function reportUnknownField(form: Form, name: string, others: readonly FormTarget[]): void {
  const { warn } = form.page.input;
  if (!warn || form.targets.some(({ takesAnyName }) => takesAnyName)) return;
  const names = [...form.targets, ...others].flatMap(({ fields }) => fields.nodes.map(({ key }) => key));
  if (names.length > 0) warn(`'${name}' in ${describe(form)} is no field that binds.${didYouMean(name, names)}`);
}

/** The arguments for which a page has once shown a bean. Only development fills this, and only to warn. */
const everFilled = new WeakSet<FieldNode>();

/**
 * A page that is drawn again for one form has none of what its GET handler gave the others. They show their classes'
 * initial values, and Save would store those. `mayBeSent` is for a form that may yet turn out to be the sent one.
 */
export function reportUnfilledForm(form: Form, known: KnownField, mayBeSent: boolean): void {
  const { root } = known;
  const { form: sent, warn } = form.page.input;
  if (root.type.kind !== 'bean') return;
  if (form.beans.given(known) !== undefined) return void everFilled.add(root);
  if (form.isSent || mayBeSent || (sent.address?.method ?? 'GET') === 'GET' || !everFilled.has(root)) return;
  const { name: className } = root.type.beanClass;
  const name = root.name || className.charAt(0).toLowerCase() + className.slice(1);
  warn?.(
    `DATA MAY BE LOST: ${describe(form)} is drawn again without its '${name}', because another form on its page was ` +
      `sent. It shows the initial values of ${className}, and submitting it would overwrite what is stored. .bind() ` +
      `lasts for one request: load the bean in a @Model('${name}') method, which runs before every handler.`,
  );
}

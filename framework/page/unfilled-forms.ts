import type { FieldNode } from '../binding/field-tree.js';

/** The arguments for which a page has once shown a bean. Only development fills this, and only to warn. */
const everFilled = new WeakSet<FieldNode>();

/**
 * A page that is drawn again for one form has none of what its GET handler gave the others. They would show their
 * classes' initial values, and Save would store those. Gives the warning for such a form.
 */
export function unfilledWarning(root: FieldNode, hasBean: boolean, isBesideSentForm: boolean): string | undefined {
  if (root.type.kind !== 'bean') return undefined;
  if (hasBean) everFilled.add(root);
  if (hasBean || !isBesideSentForm || !everFilled.has(root)) return undefined;
  const { name: className } = root.type.beanClass;
  const name = root.name || className.charAt(0).toLowerCase() + className.slice(1);
  return (
    `is drawn again without its '${name}', because another form on its page was sent. It shows the initial values of ` +
    `${className}, and submitting it would overwrite what is stored. .bind() lasts for one request: load the bean in a ` +
    `@Model('${name}') method, which runs before every handler.`
  );
}

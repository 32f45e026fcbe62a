import type { Rule, RuleInput, Verdict } from './rule.js';

/**
 * Runs a rule for each item of a collection whose items are no fields of their own, such as a getter's list or a Set
 * from `to.custom`. The first item that fails makes it an error of the whole.
 */
export function onEveryItem(rule: Rule): Rule {
  function checkAll(items: Iterator<unknown>, input: RuleInput): Verdict | Promise<Verdict> {
    for (let item = items.next(); !item.done; item = items.next()) {
      const verdict = rule.check(item.value, input);
      if (verdict instanceof Promise) return verdict.then((found) => found ?? checkAll(items, input));
      if (verdict) return verdict;
    }
    return undefined;
  }
  return {
    ...rule,
    check: (value, input) =>
      Array.isArray(value) || value instanceof Set || value instanceof Map
        ? checkAll(value.values(), input)
        : rule.check(value, input),
  };
}

import type { Class } from '../binding/converter.js';
import { FieldSet } from '../binding/field-set.js';
import { buildFieldTree } from '../binding/field-tree.js';
import { to } from '../binding/to.js';
import { BoundedCache } from '../bounded-cache.js';
import type { FormTarget } from '../form/form-target.js';
import type { App } from '../pipeline/app.js';
import type { CoreOptions } from '../pipeline/options.js';
import type { Route } from '../pipeline/route.js';
import { compareConditions } from '../routing/conditions.js';
import { parseRequestPath } from '../routing/request-path.js';
import type { RouteTable } from '../routing/route-table.js';
import { RuleBook } from '../validation/rule-book.js';

export function targetFinder(table: RouteTable<Route>): App['targetsOf'] {
  const cache = new BoundedCache<readonly Route[]>(1000);
  return (method, path) => {
    const known = cache.get(`${method} ${path}`);
    if (known) return known;
    const routes = table.match(parseRequestPath(path)).flatMap(({ route }) => (route.method === method ? [route] : []));
    const samePath = routes.filter(({ pattern }) => pattern.shape === routes[0]?.pattern.shape);
    return cache.set(
      `${method} ${path}`,
      samePath.sort((a, b) => compareConditions(b.conditions, a.conditions)),
    );
  };
}

export function beanDescriber({ naming }: CoreOptions): App['describeBean'] {
  const described = new WeakMap<Class, BoundedCache<FormTarget>>();
  return (beanClass, name) => {
    const byName = described.get(beanClass) ?? new BoundedCache<FormTarget>(100);
    described.set(beanClass, byName);
    const known = byName.get(name);
    if (known) return known;
    const root = buildFieldTree(name, to.bean(beanClass), { naming });
    const book = new RuleBook([{ root, validates: true, groups: [] }]);
    return byName.set(name, {
      fields: new FieldSet([root]),
      book,
      takesAnyName: false,
      canRedraw: false,
    });
  };
}

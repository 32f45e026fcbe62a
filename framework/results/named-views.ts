import { didYouMean, SetupError } from '../setup-error.js';
import { refuseAsync } from './async-components.js';
import type { View } from './result.js';

export function findView(view: View | string, views: Readonly<Record<string, View>> = {}): View {
  if (typeof view === 'string' && !Object.hasOwn(views, view)) {
    throw new SetupError(`The view '${view}' is not in the \`views\` option.${didYouMean(view, Object.keys(views))}`);
  }
  const component = typeof view === 'string' ? (views[view] as View) : view;
  refuseAsync(component);
  return component;
}

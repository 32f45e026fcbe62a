import { didYouMean, SetupError } from '../setup-error.js';
import type { View } from './result.js';

export function findView(view: View | string, views: Readonly<Record<string, View>> = {}): View {
  if (typeof view !== 'string') return view;
  if (Object.hasOwn(views, view)) return views[view] as View;
  throw new SetupError(`The view '${view}' is not in the \`views\` option.${didYouMean(view, Object.keys(views))}`);
}

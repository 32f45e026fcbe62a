import { jsx as preactJsx } from 'preact/jsx-runtime';
import { refuseAsync } from '../framework/results/async-components.js';

export { Fragment, type JSX } from 'preact/jsx-runtime';

export const jsx = ((type: string, props: object, key?: string) => {
  refuseAsync(type);
  return preactJsx(type, props, key);
}) as typeof preactJsx;

export const jsxs = jsx;
export const jsxDEV = jsx;

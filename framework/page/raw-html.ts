import type { VNode } from 'preact';
import { jsxTemplate } from 'preact/jsx-runtime';

/** Markup that is written out as it is. */
export function rawHtml(markup: string): VNode {
  return jsxTemplate([markup]);
}

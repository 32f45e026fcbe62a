import type { AnchorHTMLAttributes, VNode } from 'preact';
import type { Href } from '../framework/routing/route-url.js';
import type { ChildrenProps, With } from './parts/field-props.js';
import { attributes, element } from './parts/markup.js';
import { usePage } from './parts/scope.js';

export type LinkProps = With<
  ChildrenProps & {
    href: Href;
    /** A key or plain text. */
    label?: string;
  },
  AnchorHTMLAttributes<HTMLAnchorElement>
>;

/** A link to a path of the app, a named route or any URL. For a script URL, only its text is drawn. */
export function Link({ href, label = '', ...passed }: LinkProps): VNode {
  const page = usePage();
  return element`<a${attributes({ href: page.url(href) }, passed)}>${passed.children ?? page.locale.text(label)}</a>`;
}

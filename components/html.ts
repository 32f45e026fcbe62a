import type { ComponentChildren, HTMLAttributes, VNode } from 'preact';
import { ASSETS_PATH } from '../framework/page/page-input.js';
import { type ChildrenProps, propsBut, type With } from './parts/field-props.js';
import { attribute, attributes, element, html } from './parts/markup.js';
import { themeSlot, usePage, useTheme } from './parts/scope.js';
import type { Theme } from './themes/theme.js';

export type HtmlProps = With<
  ChildrenProps & {
    /** A key or plain text, and its arguments. */
    title: string;
    titleArgs?: readonly unknown[];
    /** Style sheets to link, after the theme's own. */
    styles?: readonly string[];
    /** More for the `head`. */
    head?: ComponentChildren;
    /** The theme of every form on the page. */
    theme?: Theme;
  },
  HTMLAttributes<HTMLBodyElement>
>;

const passedOn = propsBut('title', 'titleArgs', 'styles', 'head', 'theme');

/** A whole page in the visitor's language. Other attributes go to the `body`. */
export function Html(props: HtmlProps): VNode {
  const { title, titleArgs, styles = [], head, theme: ownTheme, children } = props;
  const page = usePage();
  const theme = ownTheme ?? useTheme();
  const { locale } = page;
  const text = locale.text(title, titleArgs);
  const sheets = theme.usesDefaultStyles ? [`${ASSETS_PATH}formbean.css`, ...styles] : styles;

  // The title is the first thing that a screen reader says of the new page.
  const fullTitle = page.errors.length > 0 ? locale.text('form.title.error', [text]) : text;
  const meta = html`<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`;
  const links = sheets.map((href) => html`<link rel="stylesheet"${attribute('href', page.url(href))}>`);
  const top = html`<html lang="${locale.language}" dir="${locale.dir}"><head>${meta}<title>${fullTitle}</title>${links}`;
  const body = ownTheme ? themeSlot.provide(theme, children) : children;
  return element`<!doctype html>${top}${head}</head><body${attributes({}, passedOn(props))}>${body}</body></html>`;
}

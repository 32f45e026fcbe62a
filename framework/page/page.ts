import type { ComponentChild, VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Locale } from '../i18n/locale.js';
import type { Href } from '../routing/route-url.js';
import { isScriptUrl, underMount } from '../routing/site-url.js';
import { type Problem, problemText } from '../validation/problem.js';
import { DrawnControls } from './drawn-controls.js';
import { type Detour, detoursIn } from './form-actions.js';
import { element, type Part, sourceOf } from './markup.js';
import type { PageInput } from './page-input.js';

/** A field in error, as it was drawn. One that cannot take the focus has no id to link to. */
export interface DrawnError {
  id: string | undefined;
  readonly text: string;
  readonly problems: readonly Problem[];
}

/** What a page remembers of each of its forms. */
export interface PageForm {
  readonly isSent: boolean;
  readonly hasDefaultAction: boolean;
  /** The path inside the app that its action leads to, and then those of its buttons. */
  readonly paths: readonly string[];
  readonly method: string;
  /** Whether the form's own action or one of its buttons names the place that the request was sent to. */
  readonly namesRequest: boolean;
  /** How likely it is the sent form, though its action says otherwise. */
  readonly likelihood: number;
}

/** What a first drawing has found out, for a second one. */
export interface Corrections {
  /** The number of the form to treat as the sent one, whatever its action. */
  readonly sentForm?: number | undefined;
  /** The URL that forms without an action post to, where it is not the request's. */
  readonly pageUrl?: string | undefined;
}

/** Gets the page's markup so far, and its own place in that. */
type DrawLater = (html: string, at: number) => Part;

// A visitor's text cannot hold this, since its `<` is always escaped.
const LATER = '<!--formbean:later-->';

/** The state of one page while it is drawn. */
export class Page {
  readonly locale: Locale;
  readonly errors: readonly Problem[];
  readonly notices: readonly Problem[];
  readonly forms: PageForm[] = [];
  /** How many forms post to each method and path so far. */
  readonly actions = new Map<string, number>();
  readonly drawnErrors: DrawnError[] = [];
  readonly drawnNotices = new Set<Problem>();
  /** What enclosing tags hand down to those inside them, by slot. */
  readonly slots: unknown[] = [];
  /** The name at or under which the next control takes the focus. */
  focus: string | undefined;
  #detours: readonly Detour[] | undefined;
  readonly #ids = new Map<string, number>();
  readonly #later: { draw: DrawLater; isLast: boolean }[] = [];
  readonly #controls = new Map<string | object, DrawnControls>();

  constructor(
    readonly input: PageInput,
    readonly corrections: Corrections,
  ) {
    this.locale = input.locale;
    this.errors = input.form.errors.list;
    this.notices = input.form.notices.list;
    this.focus = input.form.focus;
  }

  /** The URL for a link or a form, with the mount path. A script URL gives nothing. */
  url(href: Href): string | undefined {
    const url = this.input.hrefOf(href);
    return isScriptUrl(url) ? undefined : underMount(this.input.mount, url);
  }

  /** Gives the id that was asked for, or that id with a number if the page has it already. */
  claimId(wanted: string): string {
    let count = this.#ids.get(wanted);
    if (count === undefined) {
      this.#ids.set(wanted, 1);
      return wanted;
    }
    while (this.#ids.has(`${wanted}-${++count}`));
    this.#ids.set(wanted, count).set(`${wanted}-${count}`, 1);
    return `${wanted}-${count}`;
  }

  /** The controls of a form, by its id if it has one, since a control elsewhere on the page may name that. */
  controlsOf(form: string | object): DrawnControls {
    const controls = this.#controls.get(form) ?? new DrawnControls();
    this.#controls.set(form, controls);
    return controls;
  }

  /** The buttons that send a form elsewhere. `html` is the whole page, which is searched once. */
  detours(html: string): readonly Detour[] {
    this.#detours ??= detoursIn(this.input, html);
    return this.#detours;
  }

  /** Holds a place for markup that depends on what stands further down. With `isLast`, on other such markup too. */
  later(draw: DrawLater, isLast = false): VNode {
    return element`<!--formbean:later-->${this.#later.push({ draw, isLast }) - 1};`;
  }

  /** The texts of some problems, each text once. */
  textsOf(problems: readonly Problem[]): string[] {
    return [...new Set(problems.map((problem) => problemText(problem, this.locale)))];
  }

  draw(content: ComponentChild): string {
    const html = renderToString(content as VNode);
    const pieces: (string | (() => string))[] = [];
    let from = 0;
    for (let at = html.indexOf(LATER); at >= 0; at = html.indexOf(LATER, from)) {
      const end = html.indexOf(';', at);
      const [place, later] = [at, this.#later[Number(html.slice(at + LATER.length, end))]];
      const fill = () => sourceOf(later?.draw(html, place));
      pieces.push(html.slice(from, at), later?.isLast ? fill : fill());
      from = end + 1;
    }
    let finished = html.startsWith('<html') ? '<!doctype html>' : '';
    for (const piece of pieces) finished += typeof piece === 'string' ? piece : piece();
    return finished + html.slice(from);
  }
}

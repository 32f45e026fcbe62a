import type { ComponentChild, VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Locale } from '../i18n/locale.js';
import type { Href } from '../routing/route-url.js';
import { isScriptUrl, underMount } from '../routing/site-url.js';
import { type Problem, problemText } from '../validation/problem.js';
import type { PageInput } from './page-input.js';
import { ProblemIndex } from './problem-index.js';
import { rawHtml } from './raw-html.js';

/** A field in error, as it was drawn. One that cannot take the focus has no id to link to. */
export interface DrawnError {
  id: string | undefined;
  readonly text: string;
  readonly problems: readonly Problem[];
}

/** What a page remembers of a form, to find the sent one again if its action did not give it away. */
export interface DrawnForm {
  readonly isSent: boolean;
  /** 2 when the form has a field in error, 1 when it has the summary. */
  likelihood: number;
}

// A visitor's text cannot hold this, since its `<` is always escaped.
const LATER = '<!--formbean:later-->';

/** The state of one page while it is drawn. */
export class Page {
  readonly locale: Locale;
  readonly errors: ProblemIndex;
  readonly notices: ProblemIndex;
  readonly forms: DrawnForm[] = [];
  /** How many forms post to each method and path so far. */
  readonly actions = new Map<string, number>();
  readonly drawnErrors: DrawnError[] = [];
  readonly drawnNotices = new Set<Problem>();
  /** What enclosing tags hand down to those inside them, by slot. */
  readonly slots: unknown[] = [];
  /** The name at or under which the next control takes the focus. */
  focus: string | undefined;
  readonly #ids = new Map<string, number>();
  readonly #later: (() => VNode | string | null)[] = [];

  /** `sentForm` is the number of the form to treat as the sent one, whatever its action. */
  constructor(
    readonly input: PageInput,
    readonly sentForm?: number,
  ) {
    this.locale = input.locale;
    this.errors = new ProblemIndex(input.errors);
    this.notices = new ProblemIndex(input.notices);
    this.focus = input.focus;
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

  /** Holds a place for markup that depends on what stands further down the page. A string is raw markup. */
  later(draw: () => VNode | string | null): VNode {
    return rawHtml(`${LATER}${this.#later.push(draw) - 1};`);
  }

  /** The texts of some problems, each text once. */
  textsOf(problems: readonly Problem[]): string[] {
    return [...new Set(problems.map((problem) => problemText(problem, this.locale)))];
  }

  draw(content: ComponentChild): string {
    const html = renderToString(content as VNode);
    let finished = '';
    let from = 0;
    for (let at = html.indexOf(LATER); at >= 0; at = html.indexOf(LATER, from)) {
      const end = html.indexOf(';', at);
      const drawn = this.#later[Number(html.slice(at + LATER.length, end))]?.() ?? '';
      finished += html.slice(from, at) + (typeof drawn === 'string' ? drawn : renderToString(drawn));
      from = end + 1;
    }
    return finished + html.slice(from);
  }
}

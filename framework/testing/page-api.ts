/** A file made in a test. `type` follows from the extension unless it is given. */
export interface TestFile {
  name: string;
  type?: string;
  content: string | Uint8Array;
}

/**
 * A page, or one form or fieldset of it. A `field` is a label, a group's legend, a name or an id.
 * What a person could not do, such as typing into a disabled field, throws.
 */
export interface Section {
  /** The text that a person sees, one line for each block. For a response that is not HTML, its body. */
  readonly text: string;
  /** The error shown for each field, by field name. */
  readonly errors: Record<string, string>;
  /** The errors in the summary that lead to no control: form-wide ones, and those of hidden fields. */
  readonly formErrors: string[];
  /** The notices that belong to no field. */
  readonly notices: string[];
  /** The notice shown for each field, by field name. */
  readonly fieldNotices: Record<string, string>;

  /**
   * What a field holds now: a boolean for one checkbox, a list for a checkbox group, a multiple select
   * or a file input, and otherwise a string.
   */
  value(field: string): string | string[] | boolean;
  /** Replaces the text of an input or a textarea. */
  fill(field: string, value: string | number): this;
  /** Ticks a checkbox or a radio button. */
  check(field: string): this;
  /** Clears a checkbox. */
  uncheck(field: string): this;
  /** Chooses exactly these options of a select, radio group or checkbox group, by text or by value. */
  choose(field: string, options: string | number | readonly (string | number)[]): this;
  /** Picks exactly these files for a file input. A string is a path. */
  attach(field: string, files: TestFile | string | readonly (TestFile | string)[]): this;

  /** Submits a form by the button with this text, `aria-label`, name or id. */
  press(button: string): Promise<Page>;
  /** Presses Enter in a field, which submits its form by the first submit button. */
  pressEnter(field: string): Promise<Page>;
  /** Opens the link with this text, `aria-label` or `href`. */
  follow(link: string): Promise<Page>;

  /**
   * Narrows to the fieldset with this legend, or to the form with this id, name, action or `aria-label`.
   *
   * @example page.within('Job 2').fill('Company', 'Acme')
   */
  within(legendOrForm: string): Section;
}

/** A response, after any redirects. It stays usable when the visitor moves on, as a second tab does. */
export interface Page extends Section {
  readonly status: number;
  /** The whole address. */
  readonly url: string;
  /** The path with its query, such as `/view?id=1`. */
  readonly path: string;
  readonly headers: Headers;
  readonly title: string;
  /** The body as it was sent, decoded. */
  readonly html: string;
  /** The body as it was sent, for a download. */
  readonly bytes: Buffer;
  /** Sends the request that gave this page again, a POST too. */
  reload(): Promise<Page>;
}

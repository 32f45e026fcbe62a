/** A compiled message. Arguments are text, never templates, and the result is not HTML-escaped. */
export type Message = (args: readonly unknown[]) => string;

/** One visitor's language. Instances hold no request state and are shared between requests. */
export interface Locale {
  /** The tag of the messages, such as `de` or `zh-Hans`. It goes into `lang` and `Content-Language`. */
  readonly language: string;
  /** The tag for numbers and dates. It keeps the browser's region, such as `de-CH`. */
  readonly tag: string;
  readonly dir: 'ltr' | 'rtl';
  /** Whether the language is the app's fallback, in which plain text in the code is taken to be written. */
  readonly isFallback: boolean;
  /** The message for a key, if any file has one. */
  message(key: string): Message | undefined;
  /** Whether the message for a key is formbean's, as against the app's. */
  isBuiltIn(key: string): boolean;
  /** The message `<key>.<suffix>`, or `<key>` for an empty suffix. It is quicker than joining the two each time. */
  messageUnder(key: string, suffix: string): Message | undefined;
  /** Draws the message for a key. Anything else is plain text, with `{0}`, `{1}` filled in. It never throws. */
  text(keyOrText: string, args?: readonly unknown[]): string;
}

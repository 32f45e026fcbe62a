import { splitMark } from '../binding/posted.js';

/** The names of the hidden fields and buttons that belong to a whole form. */
export const FORM_FIELDS = {
  method: '_method',
  form: '_form',
  page: '_page',
  drawn: '_drawn',
  notation: '_notation',
  token: '_csrf',
  once: '_once',
  back: '_back',
} as const;

const OF_THE_FORM = new Set<string>(Object.values(FORM_FIELDS));

/** Whether a name is one of formbean's own, as against one of the app's fields. */
export const isOwnName = (name: string): boolean => OF_THE_FORM.has(name) || splitMark(name)[0] !== undefined;

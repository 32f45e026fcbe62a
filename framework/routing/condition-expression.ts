import { RE2JS } from 're2js';
import { SetupError } from '../setup-error.js';

/** geeMVC's two spellings: between slashes with optional flags, or from a caret on. */
const EXPRESSION = /^(?:\/(.+)\/([gi]*)|(\^.+))$/s;

/** A value such as `/home/` or `^1.2` may well be meant as text. */
const COULD_BE_TEXT = /^[^\\[({*+?|$]*$/;

/** Quoted text, an escape, a character class, or the flags that open a group. Only the last has captures. */
const SYNTAX = /\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\(\?([a-zA-Z-]+)([:)])/gs;

/** The test for a condition's value, if that is a regular expression. The whole of what was sent must match. */
export function compileExpression(value: string, condition: string): ((sent: string) => boolean) | undefined {
  const [, slashed, flags = '', source = slashed] = EXPRESSION.exec(value) ?? [];
  if (source === undefined) return undefined;
  let regex: RE2JS;
  try {
    regex = RE2JS.compile(fromJava(source), flags.includes('i') ? RE2JS.CASE_INSENSITIVE : 0);
  } catch (error) {
    throw new SetupError(
      `The condition '${condition}' has a regular expression that cannot be used (${(error as Error).message}). ` +
        "Conditions use RE2 syntax, which has no look-around and no back-references: exclude values with 'name!=/…/', " +
        'and put a backslash before a sign that stands for itself.',
    );
  }
  const text = COULD_BE_TEXT.test(value) ? value : undefined;
  return (sent) => sent === text || regex.matches(sent);
}

/** Drops Java's flag `u`, since RE2 always folds case by Unicode, and refuses what RE2 would take in another sense. */
function fromJava(source: string): string {
  return source.replace(SYNTAX, (syntax: string, flags: string | undefined, end: string) => {
    if (syntax.startsWith('[') && syntax.includes('&&')) throw new Error("'&&' does not intersect classes: list them");
    if (flags === undefined) return syntax;
    if (flags.includes('U')) throw new Error(String.raw`the flag U does not widen \w or \d: write \pL or \pN`);
    const kept = flags.replaceAll('u', '').replace(/-$/, '');
    return kept === '' && end === ')' ? '' : `(?${kept}${end}`;
  });
}

import { type Converter, isScalar, type Notation, type ScalarConverter, Unreadable } from '../binding/converter.js';
import { FALSE_WORDS, TRUE_WORDS } from '../binding/converters/choices.js';
import { withLineFeeds } from '../binding/converters/text.js';
import { parseFieldPath } from '../binding/field-path.js';
import { toList } from '../one-or-many.js';
import type { FormState, KnownField } from './form-state.js';

/** What a field holds on a page, and how its values are written there. */
export class FieldValue {
  /** The name as the request must spell it. */
  readonly name: string;
  /** The field's converter. An unknown field has none. */
  readonly type: Converter | undefined;
  /** The converter of one value: the field's own, or that of its items. */
  readonly valueType: Converter | undefined;
  readonly scalar: ScalarConverter | undefined;
  protected readonly form: FormState;
  readonly #known: KnownField | undefined;

  constructor(form: FormState, name: string, known: KnownField | undefined) {
    this.form = form;
    this.#known = known;
    this.name = known?.name ?? name;
    this.type = known?.node.type;
    this.valueType = this.type?.kind === 'list' ? this.type.item : this.type;
    this.scalar = this.valueType && isScalar(this.valueType) ? this.valueType : undefined;
  }

  /** What was typed, if the form was sent with this field in it. */
  get typed(): readonly string[] | undefined {
    const { sent } = this.form;
    const typed = sent?.submission.typed.get(this.name);
    if (typed || this.#known || !sent?.posted) return typed;
    return sent.posted.at(parseFieldPath(this.name))?.values.filter((value) => typeof value === 'string');
  }

  /** The value in the bean that the form shows. */
  get stored(): unknown {
    return this.form.values.of(this.name, this.#known);
  }

  /** Whether nothing was sent for the field and nothing is stored, so that a tag's own first value applies. */
  get isUnset(): boolean {
    return this.typed === undefined && (this.stored ?? undefined) === undefined;
  }

  /** The texts to show: those typed, or else the bean's values in the visitor's notation. A secret has none. */
  get values(): readonly string[] {
    if (this.valueType?.kind === 'secret') return [];
    const { typed } = this;
    if (typed) return typed;
    const stored = this.stored ?? undefined;
    // One value of `to.custom` may itself be an array.
    const values = this.type?.kind === 'custom' && stored !== undefined ? [stored] : toList(stored);
    return values.map((value) => this.format(value));
  }

  get notation(): Notation {
    const { method, page } = this.form;
    // What a GET form sends to a `@Param` is read as any single value in a query is.
    const isNeutral = method === 'GET' && this.#known !== undefined && this.#known.root.type.kind !== 'bean';
    return { locale: isNeutral ? undefined : page.locale.tag, timeZone: page.input.timeZone };
  }

  /** Writes a value so that it reads back as the same. */
  format(value: unknown): string {
    if (value === undefined || value === null || value === '') return '';
    return this.scalar?.format(value, this.notation) ?? (value instanceof Date ? value.toISOString() : String(value));
  }

  /** The texts to show, each also as an option may spell it, so that `on` chooses the option `true`. */
  get chosen(): ReadonlySet<string> {
    const { values } = this;
    const chosen = new Set(values);
    for (const sent of values) {
      const text = withLineFeeds(sent);
      chosen.add(text);
      const value = text.trim() === '' ? undefined : this.scalar?.parse(text.trim(), this.notation);
      if (value === undefined || value instanceof Unreadable) continue;
      if (this.scalar?.kind !== 'boolean') chosen.add(this.format(value));
      else for (const word of value ? TRUE_WORDS : FALSE_WORDS) chosen.add(word);
    }
    return chosen;
  }
}

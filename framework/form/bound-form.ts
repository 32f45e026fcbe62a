import type { Notation } from '../binding/converter.js';
import { parseFieldPath } from '../binding/field-path.js';
import type { FieldNode } from '../binding/field-tree.js';
import type { Posted } from '../binding/posted.js';
import { Submission } from '../binding/submission.js';
import type { Locale } from '../i18n/locale.js';
import type { Problem } from '../validation/problem.js';
import { ProblemList } from '../validation/problem-list.js';
import { FieldRecord, type FieldSetting } from './field-record.js';
import { type FormTarget, findField } from './form-target.js';
import { ProblemIndex } from './problem-index.js';

/** Where a form was sent to, by which a page finds it among its forms. */
export interface FormAddress {
  readonly method: string;
  readonly segments: readonly string[];
}

/** What a form keeps across a forward or a redirect. */
export interface CarriedForm {
  readonly address: FormAddress | undefined;
  /** Tells apart forms that post to one path. */
  readonly key: string | undefined;
  readonly typed: ReadonlyMap<string, readonly string[]>;
  readonly rows: ReadonlyMap<string, readonly string[]>;
  readonly marks: ReadonlyMap<string, readonly string[]>;
  readonly files?: Submission['files'];
  readonly errors: { readonly list: Problem[] };
  readonly notices: { readonly list: Problem[] };
}

/** One of the handler's arguments, as binding made it. */
export interface BoundValue<Input = { readonly name: string; readonly root: FieldNode }> {
  readonly input: Input;
  readonly value: unknown;
  /** What the posted values were laid over: the stored entity, or the bean from the session or the model. */
  readonly base: unknown;
  readonly submission: Submission;
  /** Whether the value is only shown, so that nothing was bound to it and no rule runs. */
  readonly isOnlyShown: boolean;
}

export interface Visitor {
  readonly locale: Locale;
  readonly notation: Notation;
}

/** All the state of one form, from binding to drawing: what was posted, what it bound to, and what is wrong with it. */
export class BoundForm<Input = BoundValue['input']> extends Submission implements CarriedForm {
  /** A request that sends no form has none, and then no field shows typed text. */
  address: FormAddress | undefined;
  key: string | undefined;
  /** The request as a tree of names, once the body is read. */
  posted: Posted | undefined;
  /** The handler's arguments, once they are bound. */
  values: readonly BoundValue<Input>[] | undefined;
  /** The row or list whose first control takes the focus. */
  focus: string | undefined;
  readonly errors: ProblemList;
  readonly notices: ProblemList;
  /** How many errors came by flash or forward. They are shown, but keep no handler from running. */
  readonly carriedErrors: number;
  readonly #visitor: Visitor;
  readonly #target: FormTarget | undefined;
  readonly #earlier: CarriedForm | undefined;
  readonly #errorIndex: ProblemIndex;
  readonly #noticeIndex: ProblemIndex;

  constructor(visitor: Visitor, target: FormTarget | undefined, earlier?: CarriedForm) {
    super();
    this.#visitor = visitor;
    this.#target = target;
    this.#earlier = earlier;
    this.errors = new ProblemList(this, earlier?.errors.list);
    this.notices = new ProblemList(this, earlier?.notices.list);
    this.carriedErrors = this.errors.size;
    this.#errorIndex = new ProblemIndex(this.errors.list);
    this.#noticeIndex = new ProblemIndex(this.notices.list);
    if (earlier) this.takeOver(earlier);
  }

  get locale(): Locale {
    return this.#visitor.locale;
  }

  get hasNewErrors(): boolean {
    return this.errors.size > this.carriedErrors;
  }

  /** The full request name, also for a name that is written without its bean's. */
  qualify(field: string): string {
    return this.#target?.fields.qualify(field) ?? field;
  }

  /** One field as a tag sees it. A page's form gives the setting, since it may know fields that the route does not. */
  field(name: string, setting?: FieldSetting): FieldRecord {
    const known = setting ? setting.known : this.#target && findField([this.#target], this.qualify(name));
    const fullName = known?.name ?? name;
    return new FieldRecord(fullName, setting ?? { known }, {
      locale: this.locale,
      notation: this.#visitor.notation,
      typed: this.address && (this.typed.get(fullName) ?? (known ? undefined : this.#postedTexts(fullName))),
      rows: this.address && this.rows.get(fullName),
      marks: this.marks,
      errors: this.#errorIndex,
      notices: this.#noticeIndex,
    });
  }

  /** Ends binding. What came by forward or flash is what the person typed, so it wins over what this route bound. */
  complete(values: readonly BoundValue<Input>[]): void {
    this.values = values;
    if (this.#earlier) this.#overlayTyped(this.#earlier);
  }

  /** Makes another form's address, text, marks and files this one's. */
  takeOver(other: CarriedForm): void {
    this.address = other.address;
    this.key = other.key;
    this.#overlayTyped(other);
    for (const [name, texts] of other.marks) this.marks.set(name, texts);
    for (const [name, files] of other.files ?? []) this.files.set(name, files);
  }

  #overlayTyped({ typed, rows }: CarriedForm): void {
    for (const [name, texts] of typed) this.typed.set(name, texts);
    for (const [name, origins] of rows) this.rows.set(name, origins);
  }

  /** A field that the route does not take was never bound, and still shows what was typed. */
  #postedTexts(name: string): string[] | undefined {
    return this.posted?.at(parseFieldPath(name))?.values.filter((value) => typeof value === 'string');
  }
}

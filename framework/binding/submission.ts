import type { UploadedFile } from '../http/uploaded-file.js';
import type { Unreadable } from './converter.js';
import type { FieldNode } from './field-tree.js';
import type { Posted } from './posted.js';

export interface BoundFiles {
  readonly field: FieldNode;
  readonly posted: Posted;
  /** By each file's own name, which in a list has its index. */
  readonly files: Map<string, UploadedFile>;
}

/** What binding saw beside the values, by full request name. Rows are numbered as in the bound lists, with no gaps. */
export class Submission {
  /** The text as typed. A secret has an empty entry, and so has a control with nothing ticked. */
  readonly typed = new Map<string, readonly string[]>();
  readonly failures = new Map<string, Unreadable>();
  /** For each row of a list, the stored row that it stands for. A new row has an empty origin. */
  readonly rows = new Map<string, readonly string[]>();
  readonly files = new Map<string, BoundFiles>();
  /** What binding and the features hand to the form's tags and hidden fields, under names made by `markName`. */
  readonly marks = new Map<string, readonly string[]>();
  /** The lists that someone else has added rows to or removed rows from since the form was drawn. */
  readonly changedLists = new Set<string>();
  /** The secrets, so that they can be struck from a log. */
  readonly secrets: string[] = [];
  /** Set when the form is only checked or drawn again, so that a blank row keeps its place. */
  keepsBlankRows = false;

  /** Drops the text, files and marks of some fields, so that they are drawn from the bean again. */
  forget(isForgotten: (name: string) => boolean): void {
    for (const byName of [this.typed, this.rows, this.files]) {
      for (const name of byName.keys()) if (isForgotten(name)) byName.delete(name);
    }
    for (const name of this.marks.keys()) if (isForgotten(name.slice(name.indexOf('.') + 1))) this.marks.delete(name);
  }
}

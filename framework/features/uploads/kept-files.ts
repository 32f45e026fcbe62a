import { existsSync } from 'node:fs';
import { Unreadable } from '../../binding/converter.js';
import type { FieldNode } from '../../binding/field-tree.js';
import { markName, type Posted } from '../../binding/posted.js';
import { postedFields } from '../../binding/posted-fields.js';
import type { BoundForm } from '../../form/bound-form.js';
import { pastLimit } from '../../http/limits.js';
import { UploadedFile } from '../../http/uploaded-file.js';
import type { Attempt } from '../../pipeline/attempt.js';
import type { Visit } from '../../pipeline/visit.js';
import { randomId } from '../../session/sealer.js';
import { ruleProblem } from '../../validation/problem.js';
import type { KeptUpload, UploadStore } from './upload-store.js';

/** What a form carries, sealed, in place of a file. */
interface Reference extends KeptUpload {
  readonly name: string;
  readonly type: string;
}

const EXPIRED = new Unreadable('fileExpired');

const purposeOf = (visitor: string, field: FieldNode) => `upload ${visitor} ${field.key}`;

const byVisit = new WeakMap<Visit, KeptFiles>();

/** The files that one visit takes from the store and puts into it. */
export class KeptFiles {
  readonly #visit: Visit;
  readonly #store: UploadStore;
  readonly #lifetime: number;
  /** The sealed reference of each file that is in the store as well as on disk. One that had no room has none. */
  readonly #references = new Map<UploadedFile, string | undefined>();
  /** What was restored and has not gone back into a form, by its sealed reference. */
  readonly #restored = new Map<string, Reference>();
  #isUsed = false;

  private constructor(visit: Visit, store: UploadStore, lifetime: number) {
    this.#visit = visit;
    this.#store = store;
    this.#lifetime = lifetime;
  }

  static of(visit: Visit, store: UploadStore, lifetime: number): KeptFiles {
    const files = byVisit.get(visit) ?? new KeptFiles(visit, store, lifetime);
    byVisit.set(visit, files);
    return files;
  }

  /** Turns the references among what was posted back into files. */
  async restore({ route, form }: Attempt): Promise<void> {
    const count = { files: 0 };
    for (const root of route.fields.roots) {
      for (const [field, posted] of postedFields(root, form.posted?.at(root.path))) {
        if (posted.marks?.kept && (field.item ?? field).type.kind === 'file' && field.type.kind !== 'map')
          await this.#restoreField(field, posted, count);
      }
    }
  }

  /** A handler has had the files. Those that the answer does not offer again are deleted once it is out. */
  markUsed(): void {
    if (this.#isUsed) return;
    this.#isUsed = true;
    this.#visit.afterSend.push(() => Promise.all([...this.#restored.values()].map((each) => this.#store.delete(each))));
  }

  /** Puts the form's good files in the store and their references in its marks. Tells whether it has any files. */
  async keep(form: BoundForm): Promise<boolean> {
    for (const [name, { field, posted, files }] of form.files) {
      const kept: [reference: string, fileName: string][] = [];
      for (const [ownName, file] of files) {
        // A file that has itself broken a rule would only break it again. One that a successful handler has moved is done with.
        if (form.errors.has(ownName) || (this.#isUsed && !existsSync(file.path))) continue;
        if (!this.#references.has(file)) this.#references.set(file, await this.#put(form, field, name, file));
        const reference = this.#references.get(file);
        if (reference === undefined) continue;
        kept.push([reference, file.name]);
        this.#restored.delete(reference);
      }
      const references = kept.map(([reference]) => reference);
      form.marks.set(markName('kept', name), references);
      form.marks.set(
        markName('keptName', name),
        kept.map(([, fileName]) => fileName),
      );
      posted.marks = { ...posted.marks, kept: references, drop: [] };
    }
    return form.files.size > 0;
  }

  async #restoreField(field: FieldNode, posted: Posted, count: { files: number }): Promise<void> {
    const { app, session } = this.#visit;
    const { kept = [], drop = [] } = posted.marks ?? {};
    const isReplaced = !field.item && posted.values.some((value) => value instanceof UploadedFile);
    const visitor = session.read<string>('visitor') ?? '';
    const files: Posted['values'] = [];
    for (const [index, sealed] of kept.entries()) {
      const reference = app.sealer.open<Reference>(purposeOf(visitor, field), sealed);
      if (isReplaced || drop.includes(String(index))) {
        if (reference) await this.#store.delete(reference);
        continue;
      }
      if (reference && ++count.files > app.limits.files) throw pastLimit(app.limits, 'files');
      files.push((reference && (await this.#open(reference, sealed))) ?? EXPIRED);
    }
    posted.values = [...files, ...posted.values];
  }

  async #open(reference: Reference, sealed: string): Promise<UploadedFile | undefined> {
    this.#restored.set(sealed, reference);
    const bytes = reference.expires > Date.now() ? await this.#store.open(reference) : undefined;
    if (!bytes) return undefined;
    const { path } = await this.#visit.temporaryFiles().write(bytes);
    const file = new UploadedFile(reference.name, reference.type, reference.size, path);
    this.#references.set(file, sealed);
    return file;
  }

  async #put(form: BoundForm, field: FieldNode, name: string, file: UploadedFile): Promise<string | undefined> {
    const { sealer, logger } = this.#visit.app;
    if (field.type.kind !== 'file' || !field.type.keep) return undefined;
    try {
      const upload = {
        id: randomId(),
        visitor: this.#visitor(),
        size: file.size,
        expires: Date.now() + this.#lifetime,
      };
      const reference: Reference = { ...upload, name: file.name, type: file.type };
      if (existsSync(file.path) && (await this.#store.put(upload, file)))
        return sealer.seal(purposeOf(upload.visitor, field), reference);
    } catch (err) {
      logger.error({ err, route: this.#visit.context.route.handler }, 'An upload could not be kept.');
    }
    // The rest of the form is worth more than the file, so the page is drawn all the same and asks for it again.
    form.notices.list.push(ruleProblem(name, field, file.name, EXPIRED));
    return undefined;
  }

  /**
   * Names the visitor for as long as the session lasts, even when its id is renewed. The name comes from the first id,
   * so that two requests which each keep their first file at one moment agree on it.
   */
  #visitor(): string {
    const { session, app } = this.#visit;
    const fromId = () =>
      Buffer.from(app.sealer.digest(`visitor ${session.values.id}`), 'base64url').toString('hex', 0, 16);
    const visitor = session.read<string>('visitor') ?? fromId();
    session.write('visitor', visitor);
    return visitor;
  }
}

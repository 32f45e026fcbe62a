import { Unreadable } from '../binding/converter.js';
import type { FieldNode } from '../binding/field-tree.js';
import type { Posted } from '../binding/posted.js';
import { postedFields } from '../binding/posted-fields.js';
import type { Exchange } from '../exchange/exchange.js';
import type { KeptUpload } from '../exchange/stores.js';
import { pastLimit } from '../http/limits.js';
import { randomId } from '../http/sealer.js';
import { UploadedFile } from '../http/uploaded-file.js';
import type { KeptFile } from '../page/page-input.js';
import { ruleProblem } from '../validation/problem.js';
import type { Feature } from './feature.js';

/** What a form carries, sealed, in place of a file. */
interface Reference extends KeptUpload {
  readonly name: string;
  readonly type: string;
}

/** An upload that waits in the store, as well as lying on disk for this request. */
class RestoredFile extends UploadedFile {
  readonly #reference: string;

  constructor({ name, type, size }: Pick<UploadedFile, 'name' | 'type' | 'size'>, path: string, reference: string) {
    super(name, type, size, path);
    this.#reference = reference;
  }

  static referenceOf(file: UploadedFile): string | undefined {
    return #reference in file ? file.#reference : undefined;
  }
}

const EXPIRED = new Unreadable('fileExpired');

const purposeOf = (visitor: string, field: FieldNode) => `upload ${visitor} ${field.key}`;

/** Keeps the files of a form that is drawn again, and puts them back in their fields on the next submit. */
export const keptUploads: Feature = (exchange) => {
  if (!exchange.route.takesFiles) return undefined;
  const { store } = exchange.app.uploads;
  const restored: Reference[] = [];

  async function restore(field: FieldNode, posted: Posted, isList: boolean): Promise<void> {
    const { kept = [], drop = [] } = posted.marks ?? {};
    const isReplaced = !isList && posted.values.some((value) => value instanceof UploadedFile);
    const visitor = exchange.session.read<string>('visitor') ?? '';
    const files: Posted['values'] = [];
    for (const [index, sealed] of kept.entries()) {
      const reference = exchange.app.sealer.open<Reference>(purposeOf(visitor, field), sealed);
      if (isReplaced || drop.includes(String(index))) {
        if (reference) await store.delete(reference);
        continue;
      }
      if (reference && restored.push(reference) > exchange.app.limits.files)
        throw pastLimit(exchange.app.limits, 'files');
      const bytes = reference && reference.expires > Date.now() ? await store.open(reference) : undefined;
      files.push(
        reference && bytes
          ? new RestoredFile(reference, (await exchange.temporaryFiles().write(bytes)).path, sealed)
          : EXPIRED,
      );
    }
    posted.values = [...files, ...posted.values];
  }

  return {
    async posted() {
      for (const root of exchange.route.fields.roots) {
        for (const [field, posted] of postedFields(root, exchange.posted.at(root.path))) {
          const isList = field.item?.type.kind === 'file';
          if (posted.marks?.kept && (isList || field.type.kind === 'file')) await restore(field, posted, isList);
        }
      }
    },
    handled() {
      exchange.afterSend.push(() => Promise.all(restored.map((reference) => store.delete(reference))));
    },
    async drawing(page) {
      if (!exchange.isHandled) page.kept = await keepFiles(exchange);
    },
  };
};

/** Puts the request's good files in the store, and notes their references in what was posted. */
export async function keepFiles(exchange: Exchange): Promise<Map<string, KeptFile[]>> {
  const kept = new Map<string, KeptFile[]>();
  for (const [name, { field, posted, files }] of exchange.submission.files) {
    const entries: KeptFile[] = [];
    for (const [ownName, file] of files) {
      // A file that has itself broken a rule would only break it again.
      if (exchange.errors.has(ownName)) continue;
      const reference = RestoredFile.referenceOf(file) ?? (await keep(exchange, field, name, file));
      // A wizard's request comes here more than once, and must neither store a file twice nor twice ask for it again.
      if (reference === undefined) {
        files.delete(ownName);
        continue;
      }
      entries.push({ name: file.name, reference });
      files.set(ownName, new RestoredFile(file, file.path, reference));
    }
    kept.set(name, entries);
    posted.marks = { ...posted.marks, kept: entries.map(({ reference }) => reference), drop: [] };
  }
  return kept;
}

async function keep(
  exchange: Exchange,
  field: FieldNode,
  name: string,
  file: UploadedFile,
): Promise<string | undefined> {
  const { uploads, sealer, logger } = exchange.app;
  if (field.type.kind !== 'file' || !field.type.keep) return undefined;
  try {
    const upload = {
      id: randomId(),
      visitor: exchange.session.visitor(),
      size: file.size,
      expires: Date.now() + uploads.lifetime,
    };
    const reference: Reference = { ...upload, name: file.name, type: file.type };
    if (await uploads.store.put(upload, file)) return sealer.seal(purposeOf(upload.visitor, field), reference);
  } catch (err) {
    logger.error({ err, route: exchange.route.label }, 'An upload could not be kept.');
  }
  // The rest of the form is worth more than the file, so the page is drawn all the same and asks for it again.
  exchange.notices.list.push(ruleProblem(name, field, file.name, EXPIRED));
  return undefined;
}

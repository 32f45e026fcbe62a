import { join } from 'node:path';
import type { FeatureFactory, Stages } from '../../pipeline/feature.js';
import { folderUploadStore } from './folder-upload-store.js';
import { KeptFiles } from './kept-files.js';
import type { UploadStore } from './upload-store.js';

export { folderUploadStore } from './folder-upload-store.js';
export type { KeptUpload, UploadStore } from './upload-store.js';

export interface KeptUploadOptions {
  /** Where files wait while their form is corrected. Default: a folder inside `directory`. */
  store?: UploadStore;
  /** Milliseconds for which a file waits. Default: one hour. */
  lifetime?: number;
}

const HOUR = 3_600_000;

/** Keeps the files of a form that goes back to its visitor, and puts them in their fields again on the next submit. */
export const uploads: FeatureFactory<{ uploads?: KeptUploadOptions }> = (app, options) => {
  // The system's temporary folder is shared between its users, and each keeps to a folder of their own.
  const folder = join(app.temporaryDirectory, `formbean-kept-${process.getuid?.() ?? 0}`);
  const { store = folderUploadStore(folder), lifetime = HOUR } = options.uploads ?? {};

  const stages: Stages = {
    async bind(attempt, next) {
      const files = KeptFiles.of(attempt.visit, store, lifetime);
      await files.restore(attempt);
      const outcome = await next();
      if (outcome.kind === 'handled') files.markUsed();
      return outcome;
    },
    carry: ({ visit, form }) => KeptFiles.of(visit, store, lifetime).keep(form),
  };
  return { compile: ({ fields }) => (fields.hasFiles ? stages : undefined) };
};

import type { Readable } from 'node:stream';
import type { UploadedFile } from '../../http/uploaded-file.js';

/** Names a kept upload. `id` and `visitor` are hexadecimal, and `expires` is in milliseconds since 1970. */
export interface KeptUpload {
  readonly id: string;
  readonly visitor: string;
  readonly size: number;
  readonly expires: number;
}

/** Where a file waits while its form is being corrected. A store removes what has expired by itself. */
export interface UploadStore {
  /** Copies the file in. Gives `false` when there is no room for it. */
  put(upload: KeptUpload, file: UploadedFile): Promise<boolean>;
  open(upload: KeptUpload): Promise<Readable | undefined>;
  delete(upload: KeptUpload): Promise<void>;
}

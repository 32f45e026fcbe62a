import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { UploadedFile } from 'formbean';

/** A file's name and type are the visitor's claims, so a picture is known by its first bytes. */
async function extensionOf(picture: UploadedFile): Promise<string | undefined> {
  const start = (await picture.bytes()).toString('latin1', 0, 12);
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return 'png';
  if (start.startsWith('\xff\xd8\xff')) return 'jpg';
  return start.startsWith('RIFF') && start.endsWith('WEBP') ? 'webp' : undefined;
}

export const isPicture = async (picture: UploadedFile): Promise<boolean> => (await extensionOf(picture)) !== undefined;

export class Avatars {
  constructor(readonly directory: string) {}

  /** Stores a picture under a new name, and gives that name. */
  async add(picture: UploadedFile): Promise<string> {
    const name = `${randomUUID()}.${await extensionOf(picture)}`;
    await picture.saveTo(join(this.directory, name));
    return name;
  }

  async remove(name: string | null): Promise<void> {
    if (name) await rm(join(this.directory, name), { force: true });
  }
}

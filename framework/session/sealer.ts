import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { type OneOrMany, toList } from '../one-or-many.js';
import { SetupError } from '../setup-error.js';

const IV_BYTES = 12;
const TAG_BYTES = 16;

const newSecret = () => randomBytes(32).toString('base64url');

/** Routers that share the memory store must be able to read each other's session cookie. */
const SECRET_OF_MEMORY = newSecret();

export function resolveSecrets(
  secret: OneOrMany<string> | undefined,
  isProduction: boolean,
  hasOwnStore: boolean,
): string[] {
  const given = secret === undefined ? process.env.FORMBEAN_SECRET?.split(',') : toList(secret);
  const secrets = (given ?? []).map((each) => each.trim()).filter(Boolean);
  if (secrets.length > 0) return secrets;
  if (!isProduction) return [hasOwnStore ? newSecret() : SECRET_OF_MEMORY];
  throw new SetupError(
    'Production needs a secret. Pass the `secret` option or set FORMBEAN_SECRET, to the output of `openssl rand -hex 32` for example.',
  );
}

/** Encrypts and signs values that leave the process. The first secret seals, and every secret opens. */
export class Sealer {
  readonly #keys: Buffer[];

  constructor(secrets: readonly string[]) {
    this.#keys = secrets.map((secret) => Buffer.from(hkdfSync('sha256', secret, '', 'formbean seal 1', 32)));
  }

  /** A sealed value opens only for the same purpose, so one made for one field or visitor is useless for another. */
  seal(purpose: string, value: unknown): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#keys[0] as Buffer, iv).setAAD(Buffer.from(purpose));
    const data = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    return Buffer.concat([iv, cipher.getAuthTag(), data]).toString('base64url');
  }

  open<T>(purpose: string, sealed: string): T | undefined {
    const bytes = Buffer.from(sealed, 'base64url');
    // Decoding skips stray characters and spare bits, so other spellings of the same bytes are refused here.
    if (bytes.length <= IV_BYTES + TAG_BYTES || bytes.toString('base64url') !== sealed) return undefined;
    for (const key of this.#keys) {
      const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, IV_BYTES));
      decipher.setAAD(Buffer.from(purpose)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
      const data = decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES));
      try {
        return JSON.parse(Buffer.concat([data, decipher.final()]).toString());
      } catch {
        // It was sealed with another secret, or changed.
      }
    }
    return undefined;
  }

  /** A keyed hash, from which a secret in the input cannot be guessed. */
  digest(text: string): string {
    return createHmac('sha256', this.#keys[0] as Buffer)
      .update(text)
      .digest('base64url');
  }
}

/** An id that cannot be guessed, safe in a URL and in a file name. */
export function randomId(): string {
  return randomBytes(16).toString('hex');
}

import { SetupError } from '../setup-error.js';

/** A number of bytes, or text such as `'500kb'` or `'2 MiB'`. Every unit is a power of 1024. */
export type ByteSize = number | string;

const UNITS = ['B', 'KB', 'MB', 'GB'];

export function parseSize(size: ByteSize, setting: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmg])i?)?b?$/i.exec(String(size)) ?? [];
  if (amount === undefined) {
    throw new SetupError(`${setting} is '${size}'. Give a number of bytes, or text such as '2mb'.`);
  }
  return Math.floor(Number(amount) * 1024 ** UNITS.indexOf(`${unit.toUpperCase()}B`));
}

/** Rounds down, so that a file of the size shown is always within the limit. */
export function formatSize(bytes: number): string {
  const power = UNITS.findLastIndex((_unit, index) => index === 0 || bytes >= 1024 ** index);
  return `${Math.floor((bytes / 1024 ** power) * 10) / 10} ${UNITS[power]}`;
}

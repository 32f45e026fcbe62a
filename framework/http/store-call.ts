import { HttpError } from './http-error.js';

/** Runs a call to a store. A store that fails or stays silent becomes a 503, with the fault as its cause. */
export async function callStore<T>(timeout: number, call: () => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`A store gave no answer in ${timeout} ms (limits.storeTime).`)), timeout);
  });
  try {
    return await Promise.race([call(), silence]);
  } catch (cause) {
    throw Object.assign(new HttpError(503), { cause });
  } finally {
    clearTimeout(timer);
  }
}

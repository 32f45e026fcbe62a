// Taken now, so that an app's tests can fake the timers and still be served.
const { setImmediate } = globalThis;

let turn: Promise<void> | undefined;

/**
 * Waits until Node has read all that has arrived on every connection. By then a small body is there whole. Under load,
 * the requests of one turn also pass each stage together, so its code is still in the processor's caches for the next.
 */
export function nextTurn(): Promise<void> {
  turn ??= new Promise((resolve) => {
    setImmediate(() => {
      turn = undefined;
      resolve();
    });
  });
  return turn;
}

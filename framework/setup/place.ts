import { SetupError } from '../setup-error.js';

/** Runs start-up work, and puts the place before the message of any mistake that it finds. */
export function at<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof SetupError && !error.message.startsWith(place))
      throw new SetupError(`${place}: ${error.message}`);
    throw error;
  }
}

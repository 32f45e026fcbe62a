/** Where faults and warnings go. A pino logger fits as it is. */
export interface Logger {
  error(details: Record<string, unknown>, message: string): void;
  warn(details: Record<string, unknown>, message: string): void;
}

export const consoleLogger: Logger = {
  error: ({ err }, message) => console.error('formbean: %s', message, err ?? ''),
  warn: (_details, message) => console.warn('formbean: %s', message),
};

/** Makes a function that logs each warning once. It falls silent after a thousand, to bound its memory. */
export function warnOnce(logger: Logger): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message) || said.size >= 1000) return;
    said.add(message);
    logger.warn({}, message);
  };
}

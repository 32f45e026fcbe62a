/** Each app is published on this diagnostics channel as it starts. That is how the command line learns its routes. */
export const STARTED_CHANNEL = 'formbean:started';

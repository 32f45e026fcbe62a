// The only file that knows the features.
import { channel } from 'node:diagnostics_channel';
import type { Router } from 'express';
import { csrfToken, type TokenOptions } from './features/csrf-token/csrf-token.js';
import { entities } from './features/entities/entities.js';
import { live } from './features/live/live.js';
import { type OnceOptions, once } from './features/once/once.js';
import { rows } from './features/rows/rows.js';
import { sessionBeans } from './features/session-beans/session-beans.js';
import { type KeptUploadOptions, uploads } from './features/uploads/uploads.js';
import { wizard } from './features/wizard/wizard.js';
import type { FeatureFactory } from './pipeline/feature.js';
import type { CoreOptions } from './pipeline/options.js';
import { routerFor } from './pipeline/router.js';
import { installFeatures } from './pipeline/stages.js';
import { buildApp } from './setup/build-app.js';
import { STARTED_CHANNEL } from './started-channel.js';

export { type OnceStore, redisOnceStore } from './features/once/once.js';
export { folderUploadStore, type KeptUpload, type UploadStore } from './features/uploads/uploads.js';
export { Wizard } from './features/wizard/wizard.js';

export interface FormbeanOptions extends CoreOptions {
  csrf?: CoreOptions['csrf'] & TokenOptions;
  once?: OnceOptions;
  uploads?: CoreOptions['uploads'] & KeptUploadOptions;
}

/** In each stage, a feature runs outside those that follow it. */
const FEATURES: readonly FeatureFactory<FormbeanOptions>[] = [
  csrfToken,
  // Before the wizard, which would store a step that was only being checked.
  live,
  // Before the wizard, in which a repeated last step would find its run deleted and report it as expired.
  once,
  wizard,
  rows,
  // After the row buttons, so that the files of a removed row are not fetched.
  uploads,
  entities,
  sessionBeans,
];

/**
 * Makes an Express router from controllers. It throws at once if it finds a mistake in them.
 * @example express().use(formbean({ controllers: [new SignupController()] })).listen(8080)
 */
export function formbean(options: FormbeanOptions): Router {
  const app = buildApp(options);
  installFeatures(
    app,
    FEATURES.map((feature) => feature(app, options)),
  );
  channel(STARTED_CHANNEL).publish(app);
  return routerFor(app);
}

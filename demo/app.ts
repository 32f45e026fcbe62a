import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import express, { type Express } from 'express';
import { folderUploadStore, formbean, type Logger } from 'formbean';
import { typeormAdapter } from 'formbean/typeorm';
import helmet from 'helmet';
import { ownerOnly } from './accounts/access.js';
import { AccountController } from './accounts/account-controller.js';
import { AccountStore } from './accounts/account-store.js';
import { NameValidator, UsernameValidator } from './accounts/validators.js';
import { openDatabase } from './database/open-database.js';
import { JoinController } from './join/join-controller.js';
import { Avatars } from './profile/avatars.js';
import { ProfileController } from './profile/profile-controller.js';
import { connectRedis } from './redis.js';
import { developmentSecret } from './secret.js';
import { SignInController } from './sign-in/sign-in-controller.js';
import { SignInLimit } from './sign-in/sign-in-limit.js';
import { ErrorPage } from './site/error-page.js';
import { LANGUAGE_COOKIE, SiteController, VisitorAdvice } from './site/site-controller.js';

export interface DemoSettings {
  /** Holds the SQLite file and the uploads. Several processes share it. */
  dataDirectory: string;
  /** A PostgreSQL database to use instead of SQLite. */
  databaseUrl?: string | undefined;
  /** A Redis server for sessions and `once` claims, instead of this process's memory. */
  redisUrl?: string | undefined;
  /** How many proxies stand in front. */
  proxies?: number;
  logger?: Logger;
}

const STRICT_POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'"],
  connectSrc: ["'self'"],
  formAction: ["'self'"],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

export async function createDemo(settings: DemoSettings): Promise<{ app: Express; close(): Promise<void> }> {
  const { dataDirectory } = settings;
  mkdirSync(dataDirectory, { recursive: true });
  const database = await openDatabase(dataDirectory, settings.databaseUrl);
  const redis = settings.redisUrl === undefined ? undefined : await connectRedis(settings.redisUrl);
  const accounts = new AccountStore(database);
  const usernames = new UsernameValidator(accounts);

  const forms = formbean({
    controllers: [
      new SiteController(),
      new AccountController(accounts),
      new SignInController(accounts, new SignInLimit(database)),
      new ProfileController(database, new Avatars(join(dataDirectory, 'avatars'))),
      new JoinController(accounts, usernames),
    ],
    validators: [usernames, new NameValidator()],
    advice: [new VisitorAdvice()],
    interceptors: [ownerOnly],
    errorPages: { default: ErrorPage },
    notFound: true,
    locales: {
      directory: new URL('locales', import.meta.url),
      choose: (_req, { cookies }) => cookies.get(LANGUAGE_COOKIE),
    },
    data: typeormAdapter(database),
    secret: developmentSecret(dataDirectory),
    uploads: { directory: join(dataDirectory, 'incoming'), store: folderUploadStore(join(dataDirectory, 'kept')) },
    logger: settings.logger,
    ...redis?.stores,
  });

  const app = express()
    .set('trust proxy', settings.proxies ?? 0)
    .use(
      helmet({
        contentSecurityPolicy: { useDefaults: false, directives: STRICT_POLICY },
        // Under helmet's own policy, a browser on plain HTTP would not say that a form came from this site.
        referrerPolicy: { policy: 'same-origin' },
      }),
    )
    .use('/static', express.static(fileURLToPath(new URL('public', import.meta.url))))
    .use(forms);

  async function close(): Promise<void> {
    await Promise.all([database.destroy(), redis?.close()]);
  }
  return { app, close };
}

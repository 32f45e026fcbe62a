import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { App } from '../pipeline/app.js';
import { describeConditions } from '../routing/conditions.js';
import { fieldKeys, type Need, needsOf } from './needed-messages.js';

export interface RouteSummary {
  readonly method: string;
  readonly path: string;
  readonly handler: string;
  readonly name: string;
  readonly conditions: string;
}

export interface LocaleSetup {
  readonly directory: string | undefined;
  /** The tags on hand, the fallback first. */
  readonly languages: readonly string[];
}

/** What the commands need to know of one router, as plain data that can leave the app's process. */
export interface RouterSummary {
  readonly routes: readonly RouteSummary[];
  readonly locales: LocaleSetup;
  readonly needs: readonly Need[];
  /** The label keys of all fields, also of those that need no label. */
  readonly fieldKeys: readonly string[];
}

export function summarise(app: App): RouterSummary {
  const directory = app.options.locales?.directory?.toString();
  return {
    routes: app.routes
      .filter(({ isAnyMethod, method }) => !isAnyMethod || method === 'GET')
      .map((route) => ({
        method: route.isAnyMethod ? 'ANY' : route.method,
        path: route.pattern.source,
        handler: route.label,
        name: route.name ?? '',
        conditions: describeConditions(route.conditions).join('; '),
      })),
    locales: {
      directory: directory?.startsWith('file:') ? resolve(fileURLToPath(directory)) : directory && resolve(directory),
      languages: app.locales.languages,
    },
    needs: app.routes.flatMap((route) => needsOf(route, app)),
    fieldKeys: [...new Set(app.routes.flatMap(fieldKeys))],
  };
}

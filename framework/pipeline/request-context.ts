import type { Request, Response } from 'express';
import type { Bindings, Context } from '../context.js';
import { ignore } from '../results/bodies.js';
import { underMount } from '../routing/site-url.js';
import { SetupError } from '../setup-error.js';
import type { AnyAttempt } from './attempt.js';
import type { ContextParts } from './feature.js';
import type { Route } from './route.js';
import { bodyEntries, firstValues } from './sent-values.js';
import { featuresOf } from './stages.js';

/** What an app sees of a visit and its latest attempt. Each part is made when it is asked for. */
export class RequestContext implements Context {
  readonly #chain: readonly AnyAttempt[];

  constructor(chain: readonly AnyAttempt[]) {
    this.#chain = chain;
  }

  get #attempt(): AnyAttempt {
    return this.#chain.at(-1) as AnyAttempt;
  }

  get #visit(): AnyAttempt['visit'] {
    return this.#attempt.visit;
  }

  get req(): Request {
    // Code that is handed the request expects to find `req.session`.
    this.#visit.session.start();
    return this.#visit.req;
  }

  get res(): Response {
    const visit = this.#visit;
    // A write after the answer has ended is an error event, which would end the process if nothing listened.
    if (visit.responseUses++ === 0) visit.res.on('error', ignore);
    return visit.res;
  }

  get session(): Context['session'] {
    return this.#visit.session.values;
  }

  get cookies(): Context['cookies'] {
    return this.#visit.cookies;
  }

  get locale(): string {
    return this.#visit.locale.language;
  }

  get formatLocale(): string {
    return this.#visit.locale.tag;
  }

  get t(): Context['t'] {
    return (key, ...args) => this.#visit.locale.text(key, args);
  }

  get params(): Context['params'] {
    const { variables, visit, destination } = this.#attempt;
    return firstValues([...Object.entries(variables), ...bodyEntries(visit.body)], destination.query);
  }

  get bindings(): Bindings {
    const { form, bound } = this.#attempt;
    return {
      values: Object.fromEntries(bound.map(({ input, value }) => [input.name, value])),
      errors: form.errors,
      hasErrors: () => form.errors.has(),
      typed: (field) => form.typed.get(form.qualify(field))?.[0],
    };
  }

  get model(): Context['model'] {
    return this.#attempt.model;
  }

  get errors(): Context['errors'] {
    return this.#attempt.form.errors;
  }

  get notices(): Context['notices'] {
    return this.#attempt.form.notices;
  }

  get route(): Context['route'] {
    const { name, method, pattern, label } = this.#attempt.route as Route;
    return { name, method, path: pattern.source, handler: label };
  }

  get error(): unknown {
    return this.#visit.error;
  }

  get url(): Context['url'] {
    return (href) => underMount(this.#visit.mount, this.#visit.hrefOf(href));
  }

  get renewSession(): Context['renewSession'] {
    return () => this.#visit.session.renew();
  }

  get endSession(): Context['endSession'] {
    return () => this.#visit.session.end();
  }

  get csrfToken(): string {
    return this.#fromFeature('csrfToken');
  }

  get save(): Context['save'] {
    return (entity) => this.#fromFeature('save')(entity);
  }

  get complete(): Context['complete'] {
    return this.#fromFeature('complete');
  }

  #fromFeature<Name extends keyof ContextParts>(name: Name): ContextParts[Name] {
    const make = featuresOf(this.#visit.app).find(({ context }) => context?.[name])?.context?.[name];
    if (!make) throw new SetupError(`No feature supplies context.${name}.`);
    return make(this.#attempt) as ContextParts[Name];
  }
}

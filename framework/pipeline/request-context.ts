import type { Request, Response } from 'express';
import type { Bindings, Context } from '../context.js';
import type { Exchange } from '../exchange/exchange.js';
import { issueToken } from '../forms/csrf-token.js';
import { saveEntity } from '../forms/entities.js';
import { underMount } from '../routing/site-url.js';
import { bodyEntries, firstValues } from './sent-values.js';

/** The part of an exchange that an app sees. Each part is made when it is asked for. */
export class RequestContext implements Context {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get req(): Request {
    // Code that is handed the request expects to find `req.session`.
    this.#exchange.session.start();
    return this.#exchange.req;
  }

  get res(): Response {
    this.#exchange.hasLentResponse = true;
    return this.#exchange.res;
  }

  get session(): Context['session'] {
    return this.#exchange.session.values;
  }

  get cookies(): Context['cookies'] {
    return this.#exchange.cookies;
  }

  get locale(): string {
    return this.#exchange.locale.language;
  }

  get formatLocale(): string {
    return this.#exchange.locale.tag;
  }

  get t(): Context['t'] {
    return (key, ...args) => this.#exchange.locale.text(key, args);
  }

  get params(): Context['params'] {
    const { variables, body, query } = this.#exchange;
    return firstValues([...Object.entries(variables), ...bodyEntries(body), ...query]);
  }

  get bindings(): Bindings {
    const exchange = this.#exchange;
    return {
      values: Object.fromEntries(exchange.bound.map(({ input, value }) => [input.name, value])),
      errors: exchange.errors,
      hasErrors: () => exchange.errors.has(),
      typed: (field) => exchange.submission.typed.get(exchange.qualify(field))?.[0],
    };
  }

  get model(): Context['model'] {
    return this.#exchange.model;
  }

  get errors(): Context['errors'] {
    return this.#exchange.errors;
  }

  get notices(): Context['notices'] {
    return this.#exchange.notices;
  }

  get route(): Context['route'] {
    const { name, method, pattern, label } = this.#exchange.route;
    return { name, method, path: pattern.source, handler: label };
  }

  get error(): unknown {
    return this.#exchange.error;
  }

  get csrfToken(): string {
    return issueToken(this.#exchange);
  }

  get url(): Context['url'] {
    return (href) => underMount(this.#exchange.mount, this.#exchange.hrefOf(href));
  }

  get save(): Context['save'] {
    return (entity) => saveEntity(this.#exchange, entity);
  }

  get complete(): Context['complete'] {
    const { route, session, completedBeans } = this.#exchange;
    return (...names) => {
      completedBeans.push(...(names.length > 0 ? names : route.sessionBeans));
      for (const name of completedBeans) delete session.values[name];
    };
  }

  get renewSession(): Context['renewSession'] {
    return () => this.#exchange.session.renew(true);
  }

  get endSession(): Context['endSession'] {
    return () => this.#exchange.session.renew(false);
  }
}

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Context, Controller, Get, Post, Request, text, Valid, view } from 'formbean';
import { Form } from 'formbean/components';
import { formData } from './http-client.js';
import { serve } from './server.js';

export const LANGUAGES = ['en', 'de', 'fr', 'es', 'pt', 'zh-Hans', 'ja', 'ar'];

/** Serves an app with every built-in language on hand. `messages` has the text of its files, by their names' suffix. */
export async function serveTranslated({ messages = {}, ...options }, settings = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'formbean-messages-'));
  try {
    for (const [suffix, content] of Object.entries(messages)) {
      writeFileSync(join(directory, `messages${suffix}.properties`), String(content));
    }
    return await serve({ locales: { directory, supported: LANGUAGES }, ...options }, settings);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/**
 * Serves one bean, named `f`, at /form. `tags` are what its form holds, and `page` replaces the whole form.
 * `stored` is the bean that the form starts with and that posted fields are laid over.
 */
export async function serveForm(beanClass, setting = {}) {
  const { name = 'f', tags, form, page, stored, bean: beanOptions, handle, mount, ...options } = setting;
  const Page =
    page ??
    (() => (
      <Form action="/form" {...form}>
        {tags}
      </Form>
    ));
  const state = { stored, saved: undefined, errors: undefined };

  @Controller()
  class FormController {
    @Get('/form')
    show() {
      return view(Page);
    }

    @Post('/form', { onError: Page })
    save(@Valid(beanClass, name, beanOptions) bean, @Context() context) {
      state.saved = bean;
      return handle ? handle(context, bean) : text('saved');
    }

    @Request('/bind')
    bind(@Valid(beanClass, name, beanOptions) bean, @Context('errors') errors) {
      Object.assign(state, { saved: bean, errors: errors.byField() });
      return text('bound');
    }
  }

  const preBinding = ({ model }) => {
    if (state.stored) model[name || 'bare'] = state.stored;
  };
  const controllers = [new FormController()];
  const app = await serveTranslated({ controllers, interceptors: [{ preBinding }], ...options }, { mount });
  const path = `${mount ?? ''}/form`;

  return {
    ...app,
    state,
    /** The form before a submit. */
    open: async (language = 'en') => (await app.get(path, { 'accept-language': language })).page,
    /** The page that answers a submit. */
    submit: async (fields, language = 'en') => (await app.post(path, fields, { 'accept-language': language })).page,
    /** The bean that a handler gets, and the errors by field. `by` is `form`, `query`, `multipart` or `json`. */
    async bind(fields, { by = 'form', language = 'en', headers: more = {} } = {}) {
      const headers = { 'accept-language': language, ...more };
      const send = {
        form: () => app.post('/bind', fields, headers),
        query: () => app.get(`/bind?${new URLSearchParams(fields)}`, headers),
        multipart: () =>
          app.post('/bind', formData(typeof fields === 'string' ? [...new URLSearchParams(fields)] : fields), headers),
        json: () => app.postJson('/bind', fields, headers),
      };
      const { status } = await send[by]();
      if (status !== 200) throw new Error(`The request got ${status}. ${app.logs.at(-1)?.err?.stack ?? ''}`);
      return { bean: state.saved, errors: state.errors };
    },
  };
}

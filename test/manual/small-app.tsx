import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context, Controller, Get, Post, Request, text, Valid, view } from 'formbean';
import { Button, Errors, Form } from 'formbean/components';
import { newFolder } from '../support/folders.js';

/** A controller that answers every method at `path` with what `handle` makes of the context. */
export function answering(path, handle = () => text('reached'), options = {}) {
  @Controller()
  class Answering {
    @Request(path, options)
    answer(@Context() context) {
      return handle(context);
    }
  }
  return new Answering();
}

/**
 * A controller with a form at `path`, for a bean named `name`. The form holds `tags`, unless `page` replaces it all.
 * Its `saved` lists the valid beans, or what `read` made of them while their request ran.
 */
export function formFor(Bean, name, { path = '/form', tags, page, read = (bean) => bean } = {}) {
  const Page =
    page ??
    (() => (
      <Form>
        <Errors />
        {tags}
        <Button />
      </Form>
    ));

  @Controller()
  class FormController {
    saved = [];

    @Get(path)
    show() {
      return view(Page);
    }

    @Post(path, { onError: Page })
    async save(@Valid(Bean, name) bean) {
      this.saved.push(await read(bean));
      return text('saved');
    }
  }
  return new FormController();
}

/** The `locales` option of an app with these lines in its messages.properties. */
export function localesWith(...lines) {
  const directory = newFolder();
  writeFileSync(join(directory, 'messages.properties'), lines.join('\n'));
  return { directory };
}

/** An interceptor that starts the form of `formFor` from the bean that it saved last. */
export const showingLastSaved = (form, name) => ({
  preBinding({ model }) {
    model[name] = form.saved.at(-1);
  },
});

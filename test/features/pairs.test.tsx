import { forward, redirect, view } from 'formbean';
import { createVisitor } from 'formbean/testing';
import { describe, expect, test } from 'vitest';
import { hiddenFields, parsePage } from '../support/html.js';
import { Caught, NotePage, serveNote } from './pairs-app.js';

const drawForm = () => view(NotePage);
const forwardToForm = (_context, url) => forward(url, { method: 'GET' });
const withError = (answer) => (context, url) => {
  context.errors.add('Not now.');
  return answer(context, url);
};
const redirectWithError = withError((_context, url) => redirect(url));
const fail = (ErrorClass) => () => {
  throw new ErrorClass('It failed.');
};

/**
 * `at` is where the request ends. At `end` the handler has done its work, and at `handler` it has only been called.
 * `leaves` means that the answer has no form, so the visitor goes back to the page that they sent.
 */
const ENDINGS = {
  success: { at: 'end', act: () => undefined, status: 200, leaves: true },
  'a returned view of the form': { at: 'end', act: drawForm, status: 200 },
  'a forward to a page that throws': { at: 'end', act: () => forward('/broken'), status: 500, leaves: true },
  'errors from the rules': { at: 'postValidation', act: () => undefined, copies: 'many', status: 422 },
  "the handler's error and a redirect": { at: 'handler', act: redirectWithError, status: 422 },
  "the handler's error and a forward": { at: 'handler', act: withError(forwardToForm), status: 422 },
  'a guard that redirects away': { at: 'preHandle', act: () => redirect('/thanks'), status: 200, leaves: true },
  'a guard that draws the form': { at: 'preBinding', act: drawForm, status: 200 },
  'a guard that forwards to the form': { at: 'preBinding', act: forwardToForm, status: 200 },
  'a guard that redirects with an error': { at: 'preBinding', act: redirectWithError, status: 422 },
  'an exception': { at: 'handler', act: fail(Error), status: 500, leaves: true },
  'an @OnException that draws the form': { at: 'handler', act: fail(Caught), recover: drawForm, status: 200 },
  'a throwing @Model and the form drawn': { at: 'model', act: fail(Caught), recover: drawForm, status: 200 },
  'a throwing @Model and a redirect': { at: 'model', act: fail(Caught), recover: redirectWithError, status: 422 },
};

const asAuthor = async (visitor) => (await visitor.open('/note/author')).fill('Author', 'Ada').press('Next');
const storedBean = async (visitor) => JSON.parse((await visitor.open('/stored')).text);

/**
 * `prepare` comes before the submit, and `aside` is a request of the feature's own that meets the same ending.
 * `afterDone` and `afterFailure` check what the feature promises.
 */
const FEATURES = {
  once: {
    options: { once: true },
    async afterDone({ form }) {
      expect((await form.press('Save')).text).toMatch(/Thanks|already been sent/);
    },
  },
  wizard: {
    options: { isWizard: true },
    author: 'Ada',
    open: asAuthor,
    endsWhenHandled: true,
    async afterDone({ form }) {
      expect((await form.press('Save')).path).toMatch(/^\/note\/author/);
    },
  },
  rows: {
    tags: ['red', 'green'],
    prepare: async (form) => (await form.press('Add another')).fill('note.tags[1]', 'green'),
    async aside({ form, ending }) {
      const page = await form.press('Add another');
      if (!ending.leaves) expectTyping(page, ending, ['red', 'green']);
    },
  },
  live: {
    async aside({ form, visitor, app, ending }) {
      const fields = [...hiddenFields(parsePage(form.html)), ['_check', 'note.copies'], ['note.copies', 'few']];
      const cookie = String(new URLSearchParams(visitor.cookies)).replaceAll('&', '; ');
      const answer = await app.newClient().post(form.path, fields, { 'formbean-check': '1', cookie });
      if (!['preBinding', 'model'].includes(ending.at)) expect(answer.json.error).toMatch(/^Copies /);
    },
  },
  'kept uploads': {
    prepare: async (form) => (await form.fill('Title', '').press('Save')).fill('Title', 'Hello'),
  },
  conflicts: {
    options: { isEntity: true },
    author: 'Ada',
    open: (visitor) => visitor.open('/note?id=1'),
    meanwhile: (state) => Object.assign(state.row, { title: 'Theirs', version: 2 }),
    async afterFailure({ page, app }) {
      const conflict = await page.press('Save');
      expect([conflict.status, app.state.row.title]).toEqual([409, 'Theirs']);
      return conflict;
    },
  },
  'session beans': {
    options: { session: true },
    author: 'Ada',
    open: asAuthor,
    async afterDone({ visitor }) {
      expect(await storedBean(visitor)).toMatchObject({ author: 'Ada', title: 'Hello', tags: ['red'] });
    },
    async afterFailure({ visitor, page }) {
      expect(await storedBean(visitor)).toEqual({ author: 'Ada' });
      return page;
    },
  },
  token: { options: { token: true } },
};

function expectTyping(page, { copies = '3' }, tags) {
  const names = ['note.title', 'note.copies', ...tags.map((_tag, index) => `note.tags[${index}]`)];
  expect(names.map((name) => page.value(name))).toEqual(['Hello', copies, ...tags]);
  expect(page.text).toContain('letter.txt');
}

describe.each(Object.entries(FEATURES))('With %s', async (_name, feature) => {
  const app = await serveNote(feature.options ?? {});
  const { state } = app;
  const { author, tags = ['red'] } = feature;
  const note = { author, title: 'Hello', copies: 3, tags, letter: 'Dear all' };

  test.each(Object.entries(ENDINGS))(
    '%s runs the handler as often as it should and loses nothing',
    async (_, ending) => {
      const row = { id: 1, version: 1, author, title: 'First' };
      Object.assign(state, { ending: undefined, meanwhile: undefined, calls: 0, saved: [], row });
      const visitor = createVisitor(app.url);
      let form = await (feature.open?.(visitor) ?? visitor.open('/note'));
      form.fill('Title', 'Hello').fill('Copies', ending.copies ?? 3);
      form.fill('note.tags[0]', 'red').attach('Letter', { name: 'letter.txt', content: 'Dear all' });
      form = (await feature.prepare?.(form)) ?? form;

      const isDone = ending.at === 'end';
      Object.assign(state, { ending, meanwhile: isDone ? undefined : () => feature.meanwhile?.(state) });
      await feature.aside?.({ form, visitor, app, ending });
      expect(state.calls).toBe(0);
      const answer = await form.press('Save');
      state.ending = undefined;
      const calls = Number(isDone || ending.at === 'handler');
      expect([answer.status, state.calls]).toEqual([ending.status, calls]);
      if (!ending.leaves) expectTyping(answer, ending, tags);

      let page = ending.leaves ? form : answer.fill('Copies', 3);
      if (isDone) {
        await feature.afterDone?.({ form, visitor });
        expect([state.calls, state.saved]).toEqual([1, [note]]);
        if (ending.leaves || feature.endsWhenHandled) return;
      } else page = (await feature.afterFailure?.({ page, visitor, app })) ?? page;

      expect((await page.press('Save')).text).toBe('Thanks');
      expect([state.calls, state.saved]).toEqual([calls + 1, isDone ? [note, note] : [note]]);
    },
  );
});

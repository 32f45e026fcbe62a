import { readFileSync } from 'node:fs';
import {
  Bean,
  Context,
  Controller,
  Data,
  Field,
  Get,
  Model,
  OnException,
  Post,
  Required,
  redirect,
  to,
  Valid,
  view,
  Wizard,
} from 'formbean';
import { Button, Errors, FileInput, Form, Rows, Text } from 'formbean/components';
import { newFolder } from '../support/folders.js';
import { serve } from '../support/server.js';

class Note {
  id;
  version;
  /** It is not on the form: it comes from an earlier step, the session or the database. */
  @Field() author;
  @Field() @Required() title;
  @Field(to.int) copies;
  @Field(to.list(to.text)) tags;
  @Field(to.file) letter;
}

export class Caught extends Error {}

export const NotePage = () => (
  <Form live>
    <Errors />
    <Text name="note.title" />
    <Text name="note.copies" />
    <Rows name="note.tags" initial={1}>
      {(tag) => <Text name={tag} />}
    </Rows>
    <FileInput name="note.letter" />
    <Button label="Save" />
  </Form>
);

const AuthorPage = () => (
  <Form>
    <Errors />
    <Text name="note.author" />
    <Button label="Next" />
  </Form>
);

/** Serves one form at /note, with the features that are switched on. `state.ending` says how a submit ends. */
export async function serveNote({ once = false, token = false, isWizard = false, isEntity = false, session = false }) {
  const state = { ending: undefined, meanwhile: undefined, calls: 0, saved: [], row: undefined };

  function reach(place, context) {
    if (context.route.method !== 'POST' || state.ending?.at !== place) return undefined;
    state.meanwhile?.();
    return state.ending.act(context, context.req.originalUrl);
  }

  class Shared {
    @Model('menu')
    menu(@Context() context) {
      return reach('model', context);
    }

    @OnException(Caught)
    caught(_error, context) {
      return state.ending.recover(context, context.req.originalUrl);
    }
  }

  async function handle(note, context) {
    state.calls++;
    const early = reach('handler', context);
    if (early) return early;
    const { author, title, copies, tags, letter } = note;
    const content = letter && readFileSync(letter.path, 'utf8');
    if (isEntity) await context.save(Object.assign(note, { letter: content }));
    state.saved.push({ author, title, copies, tags, letter: content });
    return reach('end', context) ?? redirect('/thanks');
  }

  const Shown = isEntity ? Data(Note, 'note') : Bean(Note, 'note', { session });
  const Sent = isEntity ? Data(Note, 'note') : Valid(Note, 'note', { session });

  @Controller('/note')
  class OnePage {
    @Get('/')
    form(@Shown _note) {
      return view(NotePage);
    }

    @Post('/', { onError: NotePage, once })
    save(@Sent note, @Context() context) {
      return handle(note, context);
    }

    @Get('/author')
    authorForm() {
      return view(AuthorPage);
    }

    @Post('/author')
    author(@Bean(Note, 'note', { session, only: ['author'] }) _note) {
      return redirect('/note');
    }
  }

  @Controller()
  class TwoSteps {
    @Wizard('/note', {
      once,
      steps: [
        { name: 'author', fields: ['author'], view: AuthorPage },
        { name: 'rest', fields: ['title', 'copies', 'tags', 'letter'], view: NotePage },
      ],
    })
    save(@Valid(Note, 'note') note, @Context() context) {
      return handle(note, context);
    }
  }

  @Controller()
  class Pages {
    @Get('/thanks')
    thanks() {
      return <p>Thanks</p>;
    }

    @Get('/broken')
    broken() {
      throw new Error('The page is broken.');
    }

    @Get('/stored')
    stored(@Context('session') values) {
      return { ...values.note };
    }
  }

  const data = {
    describe: () => ({ id: 'id', idType: to.int, version: 'version' }),
    find: async () => Object.assign(new Note(), structuredClone(state.row)),
    async update(_class, _id, { letter: _letter, ...changes }, version) {
      if (version !== state.row.version) return false;
      Object.assign(state.row, changes, { version: version + 1 });
      return true;
    },
  };
  const hooks = ['preBinding', 'postValidation', 'preHandle'];
  const app = await serve({
    controllers: [isWizard ? new TwoSteps() : new OnePage(), new Pages()],
    advice: [new Shared()],
    interceptors: [Object.fromEntries(hooks.map((hook) => [hook, (context) => reach(hook, context)]))],
    csrf: { token },
    uploads: { directory: newFolder() },
    data,
  });
  return { ...app, state };
}

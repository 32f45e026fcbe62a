import { readFileSync, rmSync } from 'node:fs';
import {
  Bean,
  Context,
  Controller,
  Data,
  Field,
  Get,
  Param,
  Post,
  Required,
  redirect,
  to,
  Valid,
  view,
} from 'formbean';
import { Button, Errors, FileInput, Form, Rows, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { newFolder } from '../support/folders.js';
import { serve } from '../support/server.js';

class Mail {
  id;
  version;
  @Field() @Required() subject;
  @Field() body;
  @Field(to.list(to.text)) tags;
  @Field(to.file) letter;
}

let ran;
beforeEach(() => {
  ran = [];
});
const run = (name) => {
  ran.push(name);
  return <p>{name}</p>;
};

const MailForm = ({ children, ...props }) => (
  <Form {...props}>
    <Errors />
    <Text name="mail.subject" />
    <Text name="mail.body" />
    <Rows name="mail.tags">{(tag) => <Text name={tag} />}</Rows>
    <FileInput name="mail.letter" />
    {children}
  </Form>
);
const letter = { name: 'letter.txt', content: 'Dear all' };

describe.each([
  ['is plain', {}],
  ['has a condition too', { params: 'discard' }],
])('Beside a route for Save, where the one that discards %s', async (_how, discards) => {
  const Page = () => (
    <MailForm live>
      <Button name="save" label="Save" />
      <Button name="discard" label="Discard" />
    </MailForm>
  );

  @Controller('/mail')
  class Mails {
    @Get('/')
    form() {
      return view(Page);
    }

    @Post('/', discards)
    discard() {
      return run('discard');
    }

    @Post('/', { params: 'save', onError: Page })
    save(@Valid(Mail, 'mail') _mail) {
      return run('save');
    }
  }
  const app = await serve({ controllers: [new Mails()], uploads: { directory: newFolder() } });

  test('the row buttons draw the form again and run no handler', async () => {
    const form = (await createVisitor(app.url).open('/mail')).fill('Subject', 'Hello');
    const removed = await (await form.press('Add another')).press('_remove.mail.tags[0]');
    expect([removed.status, removed.value('Subject'), ran]).toEqual([200, 'Hello', []]);
    await removed.pressEnter('Subject');
    await removed.press('Discard');
    expect(ran).toEqual(['save', 'discard']);
  });

  test.each([
    ['mail.subject', expect.stringContaining('ubject')],
    ['unknown', ''],
  ])('a live check of %s is answered and runs no handler', async (name, error) => {
    const answer = await app.post('/mail', { _check: name, 'mail.subject': '' }, { 'formbean-check': '1' });
    expect([answer.json, ran]).toEqual([{ error }, []]);
  });

  test('a row button for no list is refused', async () => {
    expect([(await app.post('/mail', { '_add.unknown': '1' })).status, ran]).toEqual([400, []]);
  });
});

describe.each(['', '/shop'])("A page whose forms post to several routes, under '%s'", async (mount) => {
  let version;
  let refuse;
  beforeEach(() => {
    version = 1;
    refuse = undefined;
  });

  const Page = () => (
    <>
      <MailForm id="mail">
        <Button label="Save draft" />
        <Button label="Send" formaction="/send/1" />
        <button type="submit" formaction={`${mount}/send/1?via=plain&x=1`}>
          Plain
        </button>
        <button type="submit" formAction="../send/1">
          Relative
        </button>
        <Button label="Move" formaction="/move" />
      </MailForm>
      <Form id="news" action="/unsubscribe">
        <Errors />
        <Text name="email" />
        <Button label="Subscribe" formaction="/subscribe" />
      </Form>
    </>
  );

  @Controller()
  class Mails {
    @Get('/drafts/{id}')
    form(@Data(Mail, 'mail') _mail) {
      return view(Page);
    }

    @Post('/drafts/{id}', { onError: Page })
    draft(@Bean(Mail, 'mail') mail, @Param('folder') folder) {
      return run(`draft ${folder} ${mail.body} ${mail.letter && readFileSync(mail.letter.path)}`);
    }

    @Post('/send/{id}', { onError: Page, once: true })
    send(@Data(Mail, 'mail') _mail) {
      return run('send');
    }

    @Post('/move', { onError: Page })
    move(@Valid(Mail, 'mail') mail, @Context('errors') errors) {
      rmSync(mail.letter.path);
      errors.add('The database is down.');
    }

    @Post(['/subscribe', '/unsubscribe'], { onError: Page })
    subscribe(@Param('email', to.text, { required: true }) _email) {}
  }

  const data = {
    describe: () => ({ id: 'id', idType: to.int, version: 'version' }),
    find: async (_class, id) => Object.assign(new Mail(), { id, version }),
  };
  const guard = { on: ['POST /send/{id}', 'POST /subscribe'], preBinding: (context) => refuse?.(context) };
  const options = { controllers: [new Mails()], data, interceptors: [guard], uploads: { directory: newFolder() } };
  const app = await serve(options, { mount: mount || '/' });
  const open = async () =>
    (await createVisitor(app.url).open(`${mount}/drafts/1?folder=work`)).fill('Body', 'Hi').attach('Letter', letter);

  test.each(['Send', 'Plain', 'Relative'])('keeps its first action when %s has failed twice', async (button) => {
    const failed = await (await (await open()).press(button)).press(button);
    expect([failed.status, Object.keys(failed.errors)]).toEqual([422, ['mail.subject']]);
    await failed.fill('Subject', 'Hello').press('Save draft');
    expect(ran).toEqual(['draft work Hi Dear all']);
  });

  const withError = (path) => (context) => {
    context.errors.add('Not now.');
    return redirect(path);
  };

  test.each([
    ['draws the page', () => view(Page)],
    ['redirects back with an error', withError('/drafts/1?folder=work')],
  ])("keeps its first action, its typing and its file when a guard of the button's route %s", async (_how, guard) => {
    refuse = guard;
    await (await (await open()).press('Send')).press('Save draft');
    expect(ran).toEqual(['draft work Hi Dear all']);
  });

  test('has nothing kept when a guard redirects elsewhere with an error', async () => {
    refuse = withError('/drafts/2');
    const elsewhere = await (await open()).press('Send');
    expect([elsewhere.value('Body'), elsewhere.text.includes('letter.txt')]).toEqual(['', false]);
  });

  test('keeps the action of a form that has none when its sibling fails', async () => {
    const failed = await (await (await open()).press('Subscribe')).press('Subscribe');
    expect(Object.keys(failed.errors)).toEqual(['email']);
    await failed.fill('Body', 'Again').press('Save draft');
    expect(ran).toEqual(['draft work Again undefined']);
  });

  test('keeps that action, and what was typed in the sibling, when a guard answers the sibling', async () => {
    refuse = () => view(Page);
    const refused = await (await open()).fill('Email', 'ada@example.com').press('Subscribe');
    expect(refused.value('Email')).toBe('ada@example.com');
    await refused.fill('Body', 'Again').press('Save draft');
    expect(ran).toEqual(['draft work Again undefined']);
  });

  test.each(['Send', 'Plain', 'Relative'])("carries the token and the version for %s's route", async (button) => {
    const form = (await open()).fill('Subject', 'Hello');
    version = 2;
    const conflict = await form.press(button);
    expect([conflict.status, ran]).toEqual([409, []]);
    await conflict.press(button);
    await conflict.press(button);
    expect(ran).toEqual(['send']);
  });

  test('offers a kept file again when the handler has moved it and then failed', async () => {
    const kept = await (await open()).press('Move');
    await (await kept.fill('Subject', 'Hello').press('Move')).press('Save draft');
    expect(ran).toEqual(['draft work Hi Dear all']);
  });

  test('asks for a new file again when the handler has moved it and then failed', async () => {
    const failed = await (await open()).fill('Subject', 'Hello').press('Move');
    expect(failed.fieldNotices['mail.letter']).toMatch(/Choose it again/);
  });
});

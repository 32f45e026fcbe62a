import {
  Check,
  Context,
  Controller,
  Field,
  Get,
  Model,
  Param,
  Post,
  Required,
  to,
  Valid,
  view,
  Wizard,
} from 'formbean';
import { Button, Errors, Form, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { describe, expect, test } from 'vitest';
import { serveTranslated } from '../support/form-app.js';
import { serve } from '../support/server.js';

class Profile {
  @Field() @Required() name = 'Nobody';
}

const formFor = (name, props = {}) => (
  <Form {...props}>
    <Errors />
    <Text name={name} />
    <Button label={`Save ${name}`} />
  </Form>
);

describe('Nothing is carried from one request to another', () => {
  test.each(['errors', 'notices'])('An empty text among the %s leaves clean pages clean', async (list) => {
    @Controller()
    class Profiles {
      @Get('/')
      form(@Param('marked') marked, @Context() context) {
        if (marked) context[list].addField('profile.name', '');
        return formFor('profile.name', { action: '/' });
      }

      @Post('/')
      save(@Valid(Profile, 'profile') _profile) {}
    }
    const start = () => serve({ controllers: [new Profiles()] });
    const [clean, marked] = [await start(), await start()];
    const expected = (await clean.get('/')).text;
    for (let round = 0; round < 3; round++) await marked.get('/?marked=1');
    expect((await marked.get('/')).text).toBe(expected);
    expect(expected).not.toContain('has-error');
  });

  test('Visitors who chose the same language each get the region of their own browser', async () => {
    @Controller()
    class Locale {
      @Get('/')
      show(@Context('formatLocale') tag) {
        return { tag };
      }
    }
    const locales = { supported: ['de', 'fr'], choose: (req) => req.query.language };
    const app = await serveTranslated({ controllers: [new Locale()], locales });
    const tags = [];
    for (const path of ['/?language=de', '/'])
      for (const header of ['de-CH', 'de-AT', 'fr'])
        tags.push((await app.get(path, { 'accept-language': header })).json.tag);
    expect(tags).toEqual(['de-CH', 'de-AT', 'de', 'de-CH', 'de-AT', 'fr']);
  });

  test("One wizard's run does not open in another", async () => {
    class Pair {
      @Field() @Required() first;
      @Field() second;
    }
    const steps = ['first', 'second'].map((name) => ({ name, fields: [name], view: () => formFor(`pair.${name}`) }));

    @Controller()
    class Wizards {
      @Wizard('/free', { steps })
      free(@Valid(Pair, 'pair') _pair) {}

      @Wizard('/paid', { steps })
      paid(@Valid(Pair, 'pair') _pair) {}
    }
    const visitor = createVisitor((await serve({ controllers: [new Wizards()] })).url);
    const second = await (await visitor.open('/free')).fill('First', 'One').press('Save pair.first');
    const other = await visitor.open(second.path.replace('/free', '/paid'));
    expect([new URL(other.url).pathname, other.value('First')]).toEqual(['/paid/first', '']);
  });

  test.each([
    ['always', (name) => Promise.resolve(name.startsWith('a'))],
    ['for some values', (name) => name !== 'x' && Promise.resolve(name.startsWith('a'))],
    ['that rejects', () => Promise.reject(new Error('The database is down.'))],
  ])('A rule that returns a promise %s answers every request alike', async (_how, is) => {
    @Controller()
    class Names {
      @Post('/')
      @Check({ param: 'name', is, message: 'Taken.' })
      @Check({ param: 'name', minLength: 3 })
      save(@Param('name') _name) {}
    }
    const app = await serve({ controllers: [new Names()], mode: 'production', secret: 'a'.repeat(32) });
    const round = async () => {
      const answers = [];
      for (const name of ['x', 'b', 'bob', 'ada', '']) {
        const { status, text } = await app.postJson('/', { name });
        answers.push([status, text]);
      }
      return answers;
    };
    const first = await round();
    expect(first[0][0]).toBe(422);
    expect(await round()).toEqual(first);
  });
});

describe('Beside a form that fails', () => {
  const Page = () => [formFor('profile.name', { action: '/profile' }), formFor('email', { action: '/subscribe' })];
  const ada = () => Object.assign(new Profile(), { name: 'Ada' });

  async function failSibling({ advice = [], mode = 'development' }) {
    @Controller()
    class Account {
      @Get('/')
      show() {
        return view(Page).bind('profile', ada());
      }

      @Post('/profile', { onError: Page })
      save(@Valid(Profile, 'profile') _profile) {}

      @Post('/subscribe', { onError: Page })
      subscribe(@Param('email', to.text, { required: true }) _email) {}
    }
    const app = await serve({ controllers: [new Account()], advice, mode, secret: 'a'.repeat(32) });
    const form = await createVisitor(app.url).open('/');
    await form.fill('Name', '').press('Save profile.name');
    const page = await form.press('Save email');
    return { page, warnings: app.logs.map(({ message }) => message).filter((text) => text.includes('DATA MAY')) };
  }

  test('a form that .bind() filled gets a loud warning in development, which names the fix', async () => {
    expect((await failSibling({})).warnings).toEqual([
      expect.stringMatching(/^DATA MAY BE LOST: the form for POST \/profile .*@Model\('profile'\)/),
    ]);
    expect((await failSibling({ mode: 'production' })).warnings).toEqual([]);
  });

  test('a form that @Model fills shows what it showed', async () => {
    class Loader {
      @Model('profile')
      profile() {
        return ada();
      }
    }
    const { page, warnings } = await failSibling({ advice: [new Loader()] });
    expect([page.value('Name'), warnings]).toEqual(['Ada', []]);
  });
});

describe('An async parse', async () => {
  const user = to.custom({
    async parse(text) {
      if (text === 'rejected') throw new Error('No such user.');
      return text === 'unknown' ? undefined : { name: text };
    },
    format: ({ name }) => name,
    message: '{0} is no user.',
  });

  class Team {
    @Field(user) leader;
    @Field(to.list(user)) members;
  }

  @Controller()
  class Teams {
    @Post('/', { onError: () => formFor('team.leader') })
    save(@Valid(Team, 'team') team, @Param('coach', user) coach) {
      return { team, coach };
    }
  }
  const app = await serve({ controllers: [new Teams()] });

  test('is awaited in a field, a list and a @Param', async () => {
    expect((await app.post('/', 'team.leader=ada&team.members=bob&team.members=cy&coach=di')).json).toEqual({
      team: { leader: { name: 'ada' }, members: [{ name: 'bob' }, { name: 'cy' }] },
      coach: { name: 'di' },
    });
  });

  test.each(['rejected', 'unknown'])("gives a field error and keeps the text for '%s'", async (text) => {
    const { status, page } = await app.post('/', { 'team.leader': text, 'team.members': text });
    expect([status, page('.error').text(), page('[name="team.leader"]').val()]).toEqual([
      422,
      'Leader is no user.',
      text,
    ]);
  });
});

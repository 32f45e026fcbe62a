import { beforeAll, describe, expect, test } from 'vitest';
import { newFolder } from '../support/folders.js';
import { fillOrderWhat, fillOrderWho, refusedLetter, textFile } from './app-steps.js';
import {
  createAccount,
  fillAccount,
  fillJoinAbout,
  fillJoinAccount,
  fillProfile,
  PICTURE,
  PROFILE,
  profileOn,
  signIn,
} from './demo-steps.js';
import { installBoth } from './install.js';
import { expectSamePages } from './markup.js';
import { RELEASES } from './releases.js';
import { startApp, startBoth, startDemo, startStores, startTemplate } from './servers.js';

const wrongFields = (page) => Object.keys(page.errors);

describe.each(RELEASES)(
  "The programs of %s work on today's package, and keep their ids, classes and names",
  (commit) => {
    let demos;
    let templates;
    let apps;
    beforeAll(async () => {
      const projects = installBoth(commit);
      // Each demo has a database of its own, since both make the same accounts.
      demos = await startBoth((project) => startDemo(project, { DATA_DIR: newFolder() }), projects);
      templates = await startBoth(startTemplate, projects);
      apps = await startBoth(startApp, projects, await startStores());
    });

    test('The demo creates an account and changes its name', () =>
      expectSamePages(demos, async (visitor) => {
        let page = await (await visitor.open('/accounts/form')).fill('Username', 'tom.smith').press('Create account');
        expect(page.errors['accountForm.username']).toBe('Username is already taken. Choose another.');
        page = await fillAccount(page, 'ada.lovelace').press('Create account');
        expect(page.notices).toEqual(['Welcome, ada.lovelace. Your account has been created.']);

        const form = await page.follow('Change name');
        expect(wrongFields(await form.fill('Forename', 'Ada').press('Save'))).toEqual(['account.surname']);
        expect((await form.fill('Surname', 'Lovelace').press('Save')).title).toBe('Account: Ada Lovelace');
        const conflict = await form.fill('Surname', 'Byron').press('Save');
        expect([conflict.status, wrongFields(conflict)]).toEqual([409, ['account.surname']]);
      }));

    test('The demo signs out and in', () =>
      expectSamePages(demos, async (visitor) => {
        const account = await createAccount(visitor, 'alan.turing');
        expect((await account.press('Sign out')).notices).toEqual(['You are signed out.']);
        expect((await visitor.open(account.path)).status).toBe(404);
        expect((await signIn(visitor, 'alan.turing', 'wrong')).formErrors).toEqual([
          expect.stringContaining('is wrong'),
        ]);
        const page = await signIn(visitor, 'alan.turing');
        expect([page.path, page.notices]).toEqual([account.path, ['You are signed in.']]);
      }));

    test("The demo's wizard goes forth and back, and makes an account", () =>
      expectSamePages(demos, async (visitor) => {
        let page = await (await visitor.open('/accounts/join')).press('Continue');
        expect(wrongFields(page)).toEqual(['signup.username', 'signup.password']);
        page = await fillJoinAccount(page, 'grace.hopper').press('Continue');
        page = await fillJoinAbout(page).press('Back');
        expect(page.value('Username')).toBe('grace.hopper');
        page = await (await (await page.press('Continue')).press('Continue')).press('Create account');
        expect(wrongFields(page)).toEqual(['signup.agrees']);
        expect((await page.check('signup.agrees').press('Create account')).title).toBe('Account: Grace Hopper');
      }));

    test("The demo's profile takes rows, every kind of control, and a picture that outlasts an error", () =>
      expectSamePages(demos, async (visitor) => {
        let page = await fillProfile(await visitor.open('/accounts/profile/123'));
        page = await (await page.press('Add a job')).press('Save');
        expect(wrongFields(page)).toEqual(['profile.jobs[2].company', 'profile.jobs[2].started']);
        page = await (await page.press('Remove Job 3')).press('Save');
        expect([page.notices, profileOn(page)]).toEqual([['The profile has been saved.'], PROFILE]);
        expect((await visitor.open('/accounts/profile/123/avatar')).bytes).toEqual(PICTURE.content);
      }));

    test("The demo's other routes answer", () =>
      expectSamePages(demos, async (visitor) => {
        const answers = [
          ['/', 200, 'The formbean demo'],
          ['/accounts/view?id=123', 200, 'Account 123 was found.'],
          ['/accounts/view', 422, 'Find an account'],
          ['/accounts/api/123', 200, '"username":"tom.smith"'],
          ['/accounts/redirect/123', 200, 'Tom Smith'],
          ['/accounts/redirect-and-flash-account/123', 200, 'Tom Smith'],
          ['/accounts/view-flashed-account', 200, 'Nothing came along'],
          ['/accounts/view-file?name=bean.svg', 200, '<svg'],
          ['/nowhere', 404, 'Go to the home page'],
          ['/language/de?next=/accounts/profile/123', 200, 'Stundensatz'],
        ];
        for (const [path, status, words] of answers) {
          const page = await visitor.open(path);
          expect([path, page.status, page.text]).toEqual([path, status, expect.stringContaining(words)]);
        }
      }));

    test("The template's form refuses a wrong address and accepts a right one", () =>
      expectSamePages(templates, async (visitor) => {
        const page = await (await visitor.open('/')).fill('Name', 'Ada').fill('Email address', 'ada').press('Send');
        expect([page.status, wrongFields(page)]).toEqual([422, ['contact.email']]);
        expect((await page.fill('Email address', 'ada@example.com').press('Send')).notices).toEqual([
          'Thank you, Ada.',
        ]);
      }));

    test.each(['default', 'bootstrap', 'own'])('Every tag is drawn in the %s theme, blank and with messages', (theme) =>
      expectSamePages(apps, async (visitor) => {
        const page = await (await visitor.open(`/gallery/${theme}`)).attach('all.photo', textFile('me')).press('Send');
        for (const words of ['Nothing was saved.', 'For the page.', 'For the field.', 'me.txt'])
          expect(page.text).toContain(words);
      }),
    );

    test('Several forms on a page, kept files, a wizard and the plain error page are drawn', () =>
      expectSamePages(apps, async (visitor) => {
        expect((await (await visitor.open('/letters/settings')).within('Second').press('Save')).status).toBe(422);
        expect((await refusedLetter(visitor)).status).toBe(422);
        const what = await fillOrderWho(await visitor.open('/order')).press('Next');
        expect((await fillOrderWhat(what).press('Back')).text).toContain('sketch.txt');
        visitor.clearCookies();
        expect((await what.press('Next')).status).toBe(403);
      }));
  },
);

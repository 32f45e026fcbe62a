import { Controller, Field, Get, Post, Required, redirect, Size, to, Valid } from 'formbean';
import { Button, Checkbox, Form, Password, Rows, Text } from 'formbean/components';
import * as testing from 'formbean/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../support/server.js';
import { runNodeTests } from './node-test.js';
import { runSample } from './run-sample.js';
import { shownOn } from './samples.js';
import { answering, formFor, localesWith } from './small-app.js';

const { createVisitor } = testing;

function serveSignup(shortest) {
  class Signup {
    @Field() @Required() @Size({ min: shortest }) username;
    @Field(to.secret) @Required() password;
  }
  const Page = () => (
    <Form>
      <Text name="signup.username" />
      <Password name="signup.password" />
      <Button label="OK" />
    </Form>
  );
  @Controller('/signup')
  class SignupController {
    @Get() form() {
      return <Page />;
    }
    @Post('/', { onError: Page }) save(@Valid(Signup, 'signup') _signup) {
      return redirect('/welcome');
    }
  }
  return serve({ controllers: [new SignupController(), answering('/welcome')] });
}

/** Runs the sample's test with its visitor sent to `app`, and not to the address that it names. */
async function runSignupTest(app) {
  const toApp = vi.spyOn(testing, 'createVisitor').mockImplementation((_, options) => createVisitor(app.url, options));
  onTestFinished(() => toApp.mockRestore());
  await runSample('docs/testing.md', 'createVisitor(');
  return runNodeTests();
}

test('The sample test passes on an app that refuses a short username', async () => {
  expect(await runSignupTest(await serveSignup(8))).toHaveLength(1);
});

test('The sample test fails on an app that accepts one', async () => {
  await expect(runSignupTest(await serveSignup(1))).rejects.toMatchObject({ actual: 200, expected: 422 });
});

test('A misspelt label throws the message that the page shows', async () => {
  const page = await createVisitor((await serveSignup(8)).url).open('/signup');
  expect(() => page.fill('Usrname', 'abc')).toThrow(shownOn('docs/testing.md', 'text', 'Usrname').trimEnd());
});

test('`within` fills in only the second job, and the submit sends both', async () => {
  class Job {
    @Field() company;
    @Field(to.boolean) current;
  }
  class Resume {
    @Field(to.list(to.bean(Job))) @Size({ min: 1 }) jobs;
  }
  const row = (job) => (
    <>
      <Text name={`${job}.company`} />
      <Checkbox name={`${job}.current`} />
    </>
  );
  const form = formFor(Resume, 'resume', { tags: <Rows name="resume.jobs">{row}</Rows> });
  const locales = localesWith('resume.jobs.row=Job {0}', 'resume.jobs.add=Add a job', 'form.submit=Save');
  const page = await createVisitor((await serve({ controllers: [form], locales })).url).open('/form');

  const { addSecondJob } = (await runSample('docs/testing.md', 'addSecondJob')).values;
  expect((await addSecondJob(page.fill('Company', 'First'))).text).toBe('saved');
  expect(form.saved[0].jobs).toEqual([
    { company: 'First', current: false },
    { company: 'Acme', current: true },
  ]);
});

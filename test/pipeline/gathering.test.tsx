import express from 'express';
import { Bean, Controller, Field, Post, to } from 'formbean';
import { expect, test } from 'vitest';
import { serve } from '../support/server.js';

class Job {
  @Field() company;
  @Field(to.map(to.int)) rates;
}

class Account {
  @Field(to.int) id;
  @Field(to.list(to.bean(Job))) jobs;
  @Field(to.list(to.text)) tags;
  @Field(to.map(to.int)) scores;
}

@Controller()
class AccountController {
  @Post(['/accounts', '/accounts/{id}'])
  save(@Bean(Account, 'account') account) {
    return account;
  }
}

const controllers = [new AccountController()];

test("A path variable binds to a named bean's field, and beats the body", async () => {
  const app = await serve({ controllers });
  expect((await app.post('/accounts/5', 'account.id=7')).json).toEqual({ id: 5 });
  expect((await app.postJson('/accounts/5', { account: { id: 7, tags: ['a'] } })).json).toEqual({ id: 5, tags: ['a'] });
  expect((await app.post('/accounts', 'account.id=7')).json).toEqual({ id: 7 });
});

test.each(['account.jobs[0].company=Acme', 'account.jobs[0].rates[eur]=1', 'account.scores[5]=1&account.scores[7]=2'])(
  'Behind the extended parser, which loses the names in %s, the request is refused and the log says why',
  async (body) => {
    const app = await serve({ controllers }, { before: [express.urlencoded({ extended: true })] });
    expect((await app.post('/accounts', body)).status).toBe(400);
    expect(app.logs[0].message).toContain('{ extended: false }');
    const whole = await app.post('/accounts', 'account.jobs[0][company]=Acme&account.tags[]=a&account.scores[x]=1');
    expect(whole.json).toEqual({ jobs: [{ company: 'Acme' }], tags: ['a'], scores: { x: 1 } });
  },
);

// A server for sessions.test.ts. A request with `hold` stays in its handler until `/release` is asked for.
import { EventEmitter, once } from 'node:events';
import { RedisStore } from 'connect-redis';
import express from 'express';
import expressSession from 'express-session';
import { Context, Controller, Field, formbean, Get, Post, Required, redirect, Valid, Wizard } from 'formbean';
import { Button, Form, Text } from 'formbean/components';
import { createClient } from 'redis';

class Trip {
  @Field() @Required() from;
  @Field() @Required() to;
}

const step = (name) => ({
  name,
  fields: [name],
  view: () => (
    <Form>
      <Text name={`trip.${name}`} />
      <Button label="Next" />
    </Form>
  ),
});

const releases = new EventEmitter().setMaxListeners(0);

@Controller()
class Sessions {
  @Post('/do') async act(@Context() { params, session, notices, renewSession, endSession }) {
    if (params.hold) await once(releases, 'release');
    if (params.end) await endSession();
    if (params.renew) await renewSession();
    if (params.life) session.cookie.maxAge = Number(params.life);
    if (params.key) session[params.key] = params.dated ? new Date(0) : true;
    if (!params.say) return 'done';
    notices.add(params.say);
    return redirect(`/page/${params.say}`);
  }
  @Get('/keys') keys(@Context('session') session) {
    return Object.keys(session).filter((key) => key !== 'cookie' && key !== '_formbean');
  }
  @Get('/page/{name}') page(@Context('notices') notices) {
    return notices.texts();
  }
  @Wizard('/trip', { steps: [step('from'), step('to')] }) book(@Valid(Trip, 'trip') trip) {
    return trip;
  }
}

async function storeAt(url) {
  return new RedisStore({ client: await createClient({ url }).on('error', console.error).connect() });
}

const secret = 'for the cluster tests';
const cookie = { maxAge: 3_600_000 };
const store = await storeAt(process.env.REDIS_URL);
const forms = (session) => formbean({ controllers: [new Sessions()], secret, session });

const server = express()
  .get('/held', (_req, res) => void res.json(releases.listenerCount('release')))
  .post('/release', (_req, res) => void res.json(releases.emit('release')))
  .use('/own', forms({ store, cookie }))
  .use(
    '/front',
    expressSession({ store, secret, cookie, resave: true, saveUninitialized: false, rolling: true }),
    forms(),
  )
  .use('/no-eval', forms({ store: await storeAt(process.env.REDIS_URL_WITHOUT_EVAL) }))
  .listen(0, '127.0.0.1');
await once(server, 'listening');
console.log(`http://127.0.0.1:${server.address().port}`);

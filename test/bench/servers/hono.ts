import { parseWithZod } from '@conform-to/zod/v4';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import * as runtime from 'hono/jsx/jsx-runtime';
import { languageDetector } from 'hono/language';
import { z } from 'zod';
import { announce } from './listen.js';
import { messagesFor, pageFor } from './peer-page.js';

const text = z.string('required');
const short = text.max(50, 'maxLength:50');

const schema = z.object({
  signup: z.object({
    forename: short,
    surname: short,
    username: text.min(8, 'minLength:8'),
    password: text.min(8, 'minLength:8'),
    email: z.email({ error: ({ input }) => (input === undefined ? 'required' : 'email') }),
    age: z.number('required').min(18, 'min:18'),
    company: short,
    role: short,
    street: short,
    postcode: text.regex(/^\d{5}$/, 'pattern'),
    city: short,
    country: short,
  }),
});

// This stack has no library for messages, so it gets the cheapest thing that works: a look-up and a replace.
const messages = { en: messagesFor('messages'), de: messagesFor('messages_de') };
const page = pageFor(runtime);

function draw(c, values = undefined, errors = undefined) {
  const language = c.get('language');
  const t = (key, args) =>
    args ? messages[language][key].replace(/\{\{(\w+)\}\}/g, (_all, name) => args[name]) : messages[language][key];
  return `<!doctype html>${page({ t, language, values, errors })}`;
}

const app = new Hono().use(
  languageDetector({ supportedLanguages: ['en', 'de'], fallbackLanguage: 'en', order: ['header'], caches: false }),
);

app.get('/signup', (c) => c.html(draw(c)));

app.post('/signup', async (c) => {
  const submission = parseWithZod(await c.req.formData(), { schema });
  if (submission.status === 'success') return c.redirect('/welcome', 303);
  const { initialValue, error } = submission.reply();
  const errors = Object.fromEntries(
    Object.entries(error).map(([name, [first]]) => [name.slice('signup.'.length), first]),
  );
  return c.html(draw(c, initialValue.signup, errors), 422);
});

announce(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }));

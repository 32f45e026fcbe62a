import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Controller, Field, folderUploadStore, Post, to, Valid } from 'formbean';
import { afterAll, expect, test, vi } from 'vitest';
import { newFolder } from '../support/folders.js';
import { formData } from '../support/http-client.js';
import { serve } from '../support/server.js';
import { WatchedStore } from '../support/session-store.js';

// Kept uploads outlive a release. When this test fails, teach the code to read this form and add the new one beside it.
const SESSION_ID = '2yeIX_SnPNNuKU7SMPnhGMpjajZSzyss';
const COOKIE = 's%3A2yeIX_SnPNNuKU7SMPnhGMpjajZSzyss.%2Fw2d1hoOTkiGf2MQ%2BCm6nCqLkGuxjL2EHCh2pMgBH84';
const SESSION = {
  cookie: { originalMaxAge: null, expires: null, secure: false, httpOnly: true, path: '/', sameSite: 'lax' },
  _formbean: { visitor: 'b166cf23588fe94ebfd31f45e492178c' },
};
const FILE_NAME = 'b166cf23588fe94ebfd31f45e492178c-7fd3aa1a003e8fe050efbb5769c90721-8-1893459600000.kept';
const REFERENCE =
  'sSD8aCy7bzB-1nq63YG1NAxB9av3KXoexwYR7jdrdVbhkBHGhvUzSRBD5ekeqPQ96KwJnbdkM9QJMweFN3I8qqSf4L1VmKMw0Ucg_bZNgtxQHUhXGOBWx_J1nJ-Hcpk6HQZWNMolxR6MG4CNGXz6gAF0Uta7kh-WdZMhF60mN2yMF9pFIcuof2pXWKCk27XQkvxFzFyOORr1-_YawUUrxQhZY1snlXCDVhmOyPus4HV7gLAp1E9qb39ouVk';

class Application {
  @Field(to.file) letter;
}

@Controller()
class Applications {
  @Post('/apply') async save(@Valid(Application) { letter }) {
    return { name: letter.name, type: letter.type, text: await letter.text() };
  }
}

const folder = newFolder();
vi.setSystemTime('2030-01-01T00:00:00Z');
afterAll(() => vi.useRealTimers());

test('A stored upload opens by the reference in a form that was drawn before', async () => {
  writeFileSync(join(folder, FILE_NAME), 'Dear all');
  const store = new WatchedStore();
  store.sessions.set(SESSION_ID, JSON.stringify(SESSION));
  const app = await serve({
    controllers: [new Applications()],
    secret: 'fixture',
    session: { store },
    uploads: { store: folderUploadStore(folder) },
  });
  app.cookies.set('formbean.sid', COOKIE);

  const answer = await app.post('/apply', formData({ '_kept.letter': REFERENCE }));
  expect(answer.json).toEqual({ name: 'Grüße.txt', type: 'text/plain', text: 'Dear all' });
});

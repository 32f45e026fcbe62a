import { Bean, Context, Data, Field, Post, redirect, status, to } from 'formbean';
import { expect, test } from 'vitest';
import { MULTIPART, multipartBody, postRaw } from '../http/raw-request.js';
import { gate } from '../session/session-app.js';
import { newFolder, temporaryFilesIn } from '../support/folders.js';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

class Letter {
  @Field() text;
  @Field(to.file) file;
}

test('A handler that a hook did not wait for keeps its upload until it ends', async () => {
  const [directory, release, read] = [newFolder(), gate(), gate()];
  const handler = async ({ file }) => {
    await release.opened;
    read.open(await file.text().catch(String));
  };
  const giveUp = (_context, next) => {
    next();
    return status(504);
  };
  const app = await serve({
    controllers: [controllerOf([[Post('/'), handler, Bean(Letter)]])],
    interceptors: [{ around: giveUp }],
    uploads: { directory },
  });
  const body = multipartBody([['file', Buffer.from('Dear Sir'), { filename: 'a.txt' }]]);
  expect((await postRaw(app.url, '/', MULTIPART, body)).status).toBe(504);
  release.open();
  expect(await read.opened).toBe('Dear Sir');
  await expect.poll(() => temporaryFilesIn(directory)).toEqual([]);
});

const down = () => Promise.reject(new Error('The database is down.'));

test.each([
  ['works', async () => true, (saving) => saving, 303],
  ['meets a conflict', async () => false, () => {}, 409],
  ['fails', down, () => {}, 500],
  ['fails, and that the handler catches,', down, (saving) => saving.catch(() => {}), 303],
])('A save that %s decides the answer without being awaited', async (_what, update, use, expected) => {
  const data = {
    describe: () => ({ id: 'id', idType: to.int }),
    find: async () => Object.assign(new Letter(), { id: 1 }),
    update,
  };
  const handler = (letter, { save }) => {
    use(save(letter));
    return redirect('/');
  };
  const app = await serve({ controllers: [controllerOf([[Post('/{id}'), handler, Data(Letter), Context()]])], data });
  expect((await app.post('/1', { text: 'new' })).status).toBe(expected);
});

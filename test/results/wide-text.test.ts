import { Get, Param, text, to } from 'formbean';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

test('Answers beyond Latin-1 arrive whole and apart, at any length', async () => {
  const textOf = (count) => `${'€'.repeat(count)}😀`;
  const app = await serve({
    controllers: [controllerOf([[Get('/'), (count) => text(textOf(count)), Param('count', to.int)]])],
  });
  const counts = [0, 1000, 43_687, 43_688, 43_689, 43_690, 100_000, 7];
  const answers = await Promise.all(counts.map((count) => app.get(`/?count=${count}`)));
  expect(answers.map((answer) => answer.text)).toEqual(counts.map(textOf));
});

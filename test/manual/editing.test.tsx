import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';

test('Save keeps the line break, the state that is not on offer and the time of day, also beside an edit', async () => {
  const { ShopController, shops } = (await runSample('docs/editing.md', 'ShopController')).values;
  const before = structuredClone(shops.get(1));
  const app = await serve({ controllers: [new ShopController()] });
  const page = await (await createVisitor(app.url).open('/shop')).press('Save');
  expect([page.status, { ...shops.get(1) }]).toEqual([200, before]);

  await page.fill('Opened', '2021-01-02').press('Save');
  expect({ ...shops.get(1) }).toEqual({ ...before, opened: new Date('2021-01-02T09:05:07Z') });
});

import express from 'express';
import { formbean } from 'formbean';
import { OrderController } from './order-app.js';

// The test that started this process holds the other end, so this one never outlives it.
process.stdin.resume().on('end', () => process.exit());

const server = express()
  .get('/memory', (_req, res) => {
    // The buffers that one collection finds are freed by the next.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    res.json(heapUsed + external);
  })
  .use(
    formbean({
      controllers: [new OrderController()],
      locales: { directory: new URL('../../demo/locales', import.meta.url) },
      uploads: { directory: process.env.UPLOADS },
      mode: 'production',
      secret: 'for tests',
    }),
  )
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));

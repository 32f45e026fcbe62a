// An app for what the demo lacks. It stands for a program that nobody updates: add to it, and leave what is there.
import { join } from 'node:path';
import { RedisStore } from 'connect-redis';
import express from 'express';
import { folderUploadStore, formbean, redisOnceStore } from 'formbean';
import { createClient } from 'redis';
import { BookingController } from './bookings.js';
import { GalleryController } from './gallery.js';
import { LetterController } from './letters.js';
import { OrderController } from './orders.js';
import { PaymentController } from './payments.js';
import { SessionController } from './session-values.js';

const { HOST, PORT, DATA_DIR, REDIS_URL } = process.env;
const redis = await createClient({ url: REDIS_URL }).connect();

const forms = formbean({
  controllers: [
    new BookingController(),
    new GalleryController(),
    new LetterController(),
    new OrderController(),
    new PaymentController(redis),
    new SessionController(),
  ],
  csrf: { token: true },
  session: { store: new RedisStore({ client: redis }) },
  once: { store: redisOnceStore(redis) },
  uploads: { directory: join(DATA_DIR, 'incoming'), store: folderUploadStore(join(DATA_DIR, 'kept')) },
});

const server = express()
  .use(forms)
  .listen(Number(PORT), HOST, () => console.log(`Listening on http://${HOST}:${server.address().port}`));

import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { Context, Controller, Get, Post, text, Valid, view } from 'formbean';
import { Button, bootstrapTheme, defaultTheme, defineTheme, Form, Html, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { inBothBrowsers, named, speak, submit } from '../support/both-browsers.js';
import { serveTranslated } from '../support/form-app.js';
import { assertProperty } from '../support/properties.js';
import { Everything, PAIRINGS, sampleRecord, TEXT_PAIRINGS, TYPABLE_PAIRINGS } from './every-pairing.js';

const bareTheme = defineTheme({ Field: ({ label, control }) => <div>{[control, label]}</div> });

// The app has neither Italian nor Thai. `later` is what another tab switches to while the form is open.
const SCENES = [
  { base: 'none', theme: defaultTheme, language: 'es', zone: 'UTC', pairings: TEXT_PAIRINGS },
  { base: 'stored', theme: defaultTheme, language: 'en', zone: 'UTC' },
  { base: 'none', theme: bootstrapTheme, language: 'de', zone: 'Europe/Berlin', later: ['en', 'Asia/Tokyo'] },
  { base: 'stored', theme: bareTheme, language: 'ar-EG', zone: 'Pacific/Apia', isRedrawn: true },
  { base: 'none', theme: defaultTheme, language: 'it', zone: 'Europe/Berlin', isRedrawn: true },
  {
    base: 'stored',
    theme: bootstrapTheme,
    language: 'fr',
    zone: 'Europe/Berlin',
    isRedrawn: true,
    later: ['ja', 'UTC'],
  },
  { base: 'none', theme: bareTheme, language: 'th', zone: 'America/St_Johns', isRedrawn: true, later: ['de', 'UTC'] },
];

let now;

const Page = () => (
  <Html title="Record" theme={now.theme}>
    <Form action="/">
      <Text name="f.other" />
      {now.tags.map((draw) => draw())}
      <Button label="Save" />
    </Form>
  </Html>
);

@Controller()
class RecordController {
  @Get('/')
  show() {
    return now.base === 'none' ? view(Page).bind('f', now.bean) : view(Page);
  }

  @Post('/')
  save(@Valid(Everything, 'f') bean, @Context('errors') errors) {
    const { 'f.other': expected, ...unexpected } = errors.byField();
    Object.assign(now.errors, unexpected);
    now.saved = bean;
    return expected ? view(Page) : text('saved');
  }
}

/** Notes each posted body, and leaves it for the app to read. */
function noteBody(req, _res, next) {
  const { push } = req;
  let body = '';
  req.push = (chunk) => {
    if (chunk) body += chunk;
    // The sealed field is another text each time that it is drawn.
    else if (body) now.bodies.push(body.split('&').filter((entry) => !entry.startsWith('_drawn=')));
    return push.call(req, chunk);
  };
  next();
}

function preBinding({ model }) {
  if (now.base === 'stored') model.f = now.bean;
}

const app = await serveTranslated(
  {
    controllers: [new RecordController()],
    interceptors: [{ preBinding }],
    timeZone: () => now.zone,
    limits: { fields: 10_000 },
  },
  { before: [noteBody] },
);

/** Opens the record and saves it with no edit. Gives the bodies that were posted, and the fields that have changed. */
async function saveUntouched(scene, seed, openForm) {
  const { pairings = scene.base === 'none' ? TYPABLE_PAIRINGS : PAIRINGS } = scene;
  now = { ...scene, ...sampleRecord(pairings, seed), bodies: [], errors: {} };
  const form = await openForm(scene.language);
  if (scene.later) {
    await form.speak(scene.later[0]);
    now.zone = scene.later[1];
  }
  if (scene.isRedrawn) await form.save('bad');
  await form.save('good');

  expect(app.logs.filter(({ level }) => level === 'error')).toEqual([]);
  const { bean } = sampleRecord(pairings, seed);
  const changes = pairings
    .filter(({ property }) => !isDeepStrictEqual(now.saved[property], bean[property]))
    .map(({ property }) =>
      inspect([property, bean[property], now.saved[property], now.drawn[property]], { breakLength: 999, compact: 9 }),
    );
  return { bodies: now.bodies, faults: [...changes, ...Object.entries(now.errors).map(String)] };
}

async function openByVisitor(language) {
  const visitor = createVisitor(app.url, { language });
  let page = await visitor.open('/');
  return {
    speak: (later) => Object.assign(visitor, { language: later }),
    async save(other) {
      page = await page.fill('f.other', other).press('Save');
    },
  };
}

inBothBrowsers((open) => {
  async function openInBrowser(language) {
    const tab = await open(app.url, { language });
    return {
      speak: (later) => speak(tab, later),
      async save(other) {
        await tab.$eval(named('f.other'), (input, value) => Object.assign(input, { value }).value, other);
        await submit(tab);
      },
    };
  }

  test.each(SCENES)(
    'a save with no edit changes nothing, and the testing client sends the same: $language, base $base',
    (scene) =>
      assertProperty(
        fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (start) => {
          const seed = start + SCENES.indexOf(scene) * PAIRINGS.length;
          const real = await saveUntouched(scene, seed, openInBrowser);
          const copy = await saveUntouched(scene, seed, openByVisitor);
          expect(real.faults).toEqual([]);
          expect(real.bodies).toHaveLength(scene.isRedrawn ? 2 : 1);
          expect(copy).toEqual(real);
        }),
        1,
      ),
  );
});

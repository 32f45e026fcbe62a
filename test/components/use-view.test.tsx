import { useView } from 'formbean/components';
import { expect, test } from 'vitest';
import { draw } from './profile.js';

test("a component can ask for the visitor's language, messages and the app's URLs", async () => {
  function Probe() {
    const { t, locale, formatLocale, url, path } = useView();
    return [t('form.yes'), locale, formatLocale, url('/a'), path].join(' ');
  }
  expect((await draw(<Probe />, { language: 'de-CH', mount: '/shop' }))('form').text()).toBe(
    'Ja de de-CH /shop/a /form',
  );
});

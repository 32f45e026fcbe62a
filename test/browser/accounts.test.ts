import { expect, test } from 'vitest';
import { fill, focused, load, press, typedIn, useBrowser } from '../support/browser.js';
import { serveDemo } from '../support/demo.js';

const demo = await serveDemo();
const open = useBrowser();

const WORDS = {
  'en-GB': {
    labels: ['Username', 'Password', 'Email', 'Age', 'Forename', 'Surname'],
    buttons: ['Create account', 'Change name', 'Save'],
    tooShort: 'Username must be at least 8 characters long.',
    shortName: 'Forename must be at least 3 characters long.',
    saved: 'Your changes have been saved.',
  },
  'de-DE': {
    labels: ['Benutzername', 'Passwort', 'E-Mail', 'Alter', 'Vorname', 'Nachname'],
    buttons: ['Konto erstellen', 'Namen ändern', 'Speichern'],
    tooShort: 'Das Feld „Benutzername“ muss mindestens 8 Zeichen enthalten.',
    shortName: 'Der Vorname muss mindestens 3 Zeichen lang sein.',
    saved: 'Ihre Änderungen wurden gespeichert.',
  },
};

test.each(Object.entries(WORDS))(
  'In %s, a person corrects their mistakes, creates an account and updates it',
  async (locale, words) => {
    const [username, password, email, age, forename, surname] = words.labels;
    const [create, change, save] = words.buttons;
    const tab = await open(`${demo.url}/accounts/form`, { locale });

    await fill(tab, { [username]: 'abc', [password]: 'short', [email]: 'ada@example.com', [age]: 36 });
    await press(tab, create);
    expect(await tab.locator('#fs-el-account-form-username.has-error .error').textContent()).toBe(words.tooShort);
    expect([await typedIn(tab, username), await typedIn(tab, password), await typedIn(tab, age)]).toEqual([
      'abc',
      '',
      '36',
    ]);

    await fill(tab, { [username]: `ada.${locale}`, [password]: 'correct horse' });
    await press(tab, create);
    await load(tab, () => tab.getByRole('link', { name: change }).click());
    await fill(tab, { [forename]: 'A', [surname]: 'Lovelace' });
    await press(tab, save);
    expect(await tab.locator('.error').allTextContents()).toEqual([words.shortName]);

    await fill(tab, { [forename]: 'Ada' });
    await press(tab, save);
    expect(await tab.locator('.form-notices').textContent()).toBe(words.saved);
    expect(await tab.locator('h1').textContent()).toContain('Ada Lovelace');
  },
);

test.each([true, false])('An account can be created by keyboard alone (scripts: %s)', async (javaScriptEnabled) => {
  const tab = await open(`${demo.url}/`, { javaScriptEnabled });
  const { keyboard } = tab;
  async function tabTo(isThere) {
    for (let presses = 0; presses < 20 && !(await isThere()); presses++) await keyboard.press('Tab');
    expect(await isThere()).toBe(true);
  }
  const type = async (...texts) => {
    for (const [index, text] of texts.entries()) {
      if (index > 0) await keyboard.press('Tab');
      await keyboard.press('ControlOrMeta+A');
      await keyboard.type(text);
    }
    await load(tab, () => keyboard.press('Enter'));
  };

  await tabTo(() => tab.evaluate(() => document.activeElement.textContent === 'Create an account'));
  await load(tab, () => keyboard.press('Enter'));
  await tabTo(async () => (await focused(tab)) === 'accountForm.username');
  await type('abc', 'correct horse', 'keys@example.com', '30');

  await expect.poll(() => focused(tab)).toBe('form-errors');
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await expect.poll(() => focused(tab)).toBe('accountForm.username');
  await type(`keyboard.${javaScriptEnabled}`, 'correct horse');
  expect(await tab.title()).toBe(`Account: keyboard.${javaScriptEnabled}`);
});

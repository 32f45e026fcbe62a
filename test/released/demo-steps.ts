/** The demo knows a picture by its first bytes. */
export const PICTURE = { name: 'me.png', content: Buffer.from('\x89PNG\r\n\x1a\nand some more', 'latin1') };

export const PASSWORD = 'correct horse';

export const fillAccount = (page, username) =>
  page
    .fill('accountForm.username', username)
    .fill('accountForm.password', PASSWORD)
    .fill('accountForm.email', 'someone@example.com')
    .fill('accountForm.age', 30);

/** Makes an account and signs its owner in. Gives its page. */
export async function createAccount(visitor, username) {
  return fillAccount(await visitor.open('/accounts/form'), username).press('Create account');
}

export async function signIn(visitor, username, password = PASSWORD) {
  const form = await visitor.open('/accounts/login');
  return form.fill('username', username).fill('password', password).pressEnter('password');
}

export const fillJoinAccount = (page, username) =>
  page.fill('signup.username', username).fill('signup.password', PASSWORD).fill('signup.repeat', PASSWORD);

export const fillJoinAbout = (page) =>
  page
    .fill('signup.forename', 'Grace')
    .fill('signup.surname', 'Hopper')
    .fill('signup.email', 'grace@example.com')
    .fill('signup.age', 45);

export const PROFILE = {
  about: 'Two\nlines',
  birthday: '1990-06-15',
  website: 'https://example.com',
  country: 'at',
  languages: ['fr', 'de'],
  interests: ['design', 'writing'],
  hourlyRate: '85.50',
  contact: 'phone',
  callAfter: '09:30',
  newsletter: true,
  'jobs[0].company': 'Acme',
  'jobs[0].started': '2020-01-31',
  'jobs[1].company': 'Globex',
  'jobs[1].started': '2022-03-01',
  'jobs[1].current': true,
};

const CHOICES = ['country', 'languages', 'interests', 'contact'];

/** Fills an empty profile with `PROFILE` and `PICTURE`, and does not send it. */
export async function fillProfile(empty) {
  const page = await (await empty.press('Add a job')).press('Add a job');
  for (const [name, value] of Object.entries(PROFILE)) {
    if (value === true) page.check(`profile.${name}`);
    else if (CHOICES.includes(name)) page.choose(`profile.${name}`, value);
    else page.fill(`profile.${name}`, value);
  }
  return page.attach('avatar', PICTURE);
}

export const profileOn = (page) =>
  Object.fromEntries(Object.keys(PROFILE).map((name) => [name, page.value(`profile.${name}`)]));

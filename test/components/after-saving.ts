import { redirect } from 'formbean';
import { GOOD, serveTags } from './profile.js';

function handle({ notices }) {
  notices.add('Saved {0}.', '<b>');
  notices.addField('name', 'Nice name.');
  return redirect('/form');
}

/** The form with these tags, after a handler has added a notice for the form and one for its `name`. */
export async function afterSaving(tags) {
  const app = await serveTags(tags, { handle });
  await app.submit(GOOD);
  return app.open();
}

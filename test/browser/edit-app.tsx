import { text } from 'formbean';
import { Button, Errors, Form, Html } from 'formbean/components';
import { serveForm } from '../support/form-app.js';

/** Serves a whole page with one form for the stored bean `f`. What its handler got is in `state.saved`. */
export async function serveEditor(beanClass, tags, { values = {}, form = {}, theme = undefined, outside = null } = {}) {
  const page = () => (
    <Html title="Record" theme={theme}>
      <main class="container">
        <h1>Record</h1>
        {outside}
        <Form action="/form" {...form}>
          <Errors />
          {tags}
          <Button label="Save" />
        </Form>
      </main>
    </Html>
  );
  const app = await serveForm(beanClass, {
    page,
    stored: Object.assign(new beanClass(), values),
    handle: () => text('saved'),
  });
  return { ...app, form: `${app.url}/form` };
}

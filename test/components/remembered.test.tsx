import { Field } from 'formbean';
import { Form, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';

class Person {
  @Field() name;
  @Field() town;
}

test('A field with one id is drawn by its present props, however many others it has had', async () => {
  let props;
  const page = () => (
    <Form action="/form">
      <Text id="same" {...props} />
    </Form>
  );
  const app = await serveForm(Person, { page });
  for (let turn = 0; turn < 60; turn++) {
    const [name, label, labelClass, fieldClass] = [
      turn % 2 ? 'f.name' : 'f.town',
      `<${turn % 3}>`,
      `l${turn % 7}`,
      `f${turn % 5}`,
    ];
    props = { name, label, labelClass, fieldClass };
    const $ = await app.open();
    const drawn = [$('#same').attr('name'), $('label').text(), $('label').attr('class'), $('#fs-same').attr('class')];
    expect(drawn).toEqual([name, label, labelClass, `form-field ${fieldClass}`]);
  }
});

import { HasError } from 'formbean/components';
import { expect, test } from 'vitest';
import { textOfEach } from '../support/structure.js';
import { redraw } from './profile.js';

test('its children are drawn only when that field, or one inside it, has an error', async () => {
  const tags = ['f', 'f.name', 'f.nam', 'f.age', 'f.scores'].map((name) => (
    <HasError key={name} name={name}>
      <p>{name}</p>
    </HasError>
  ));
  expect(textOfEach(await redraw(tags, 'f.scores=x'), 'p')).toEqual(['f', 'f.name', 'f.scores']);
});

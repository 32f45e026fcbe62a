import { Hidden } from 'formbean/components';
import { expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { expectMarkup } from '../support/structure.js';
import { draw, redraw } from './profile.js';

test('a hidden field is a bare input with the stored value', async () => {
  const $ = await draw(<Hidden name="f.age" />, { stored: { age: 42 } });
  expectMarkup($('form').children(), '<input id="el-f-age" name="f.age" value="42" type="hidden">');
});

test('a list gets one input for each item', async () => {
  expect(hiddenFields(await draw(<Hidden name="f.scores" />, { stored: { scores: [1, 2] } }))).toEqual([
    ['f.scores', '1'],
    ['f.scores', '2'],
  ]);
});

test('it carries what was sent, unless it is given a value', async () => {
  const $ = await redraw(
    [<Hidden key="1" name="f.age" />, <Hidden key="2" name="f.weight" value={1.5} />],
    'f.age=x&f.weight=2',
    { language: 'de' },
  );
  expect(hiddenFields($)).toEqual([
    ['f.age', 'x'],
    ['f.weight', '1,5'],
    ['_notation', 'de'],
  ]);
});

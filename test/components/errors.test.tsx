import { Errors, Hidden, Radios, Select, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach, expectMarkup } from '../support/structure.js';
import { draw, GOOD, redraw } from './profile.js';

test('the summary has the form-wide errors, then links in page order, then the errors with no control', async () => {
  const handle = ({ errors }) => {
    for (const name of ['email', 'name', 'age', 'story']) errors.addField(name, 'Bad {0}', name);
    errors.add('{0} is closed', '<b>');
  };
  const tags = [
    <Errors key="0" />,
    <Text key="1" name="f.age" />,
    <Hidden key="2" name="f.email" />,
    <Text key="3" name="f.name" />,
  ];
  expectMarkup(
    (await redraw(tags, GOOD, { handle }))('.form-errors'),
    `<div class="form-errors" role="alert" tabindex="-1" autofocus><h2>There is a problem</h2><ul>
      <li>&lt;b> is closed</li>
      <li><a href="#el-f-age">Bad age</a></li><li><a href="#el-f-name">Bad name</a></li>
      <li>Bad email</li><li>Bad story</li></ul></div>`,
  );
});

test.each([
  ['a group', <Radios key="1" name="f.colour" />, ['#el-f-colour']],
  [
    'a group whose first option is disabled',
    <Radios key="1" name="f.colour" options={[{ value: 'red', disabled: true }, 'green']} />,
    ['#el-f-colour-2'],
  ],
  ['a field that is drawn twice', [1, 2].map((key) => <Text key={key} name="f.colour" />), ['#el-f-colour']],
  ['a group with no options', <Radios key="1" name="f.colour" options={[]} />, []],
  ['a disabled control', <Select key="1" name="f.colour" disabled />, []],
  ['a hidden input', <Text key="1" name="f.colour" type="hidden" />, []],
])(
  'the error of %s is listed once, and linked only to a control that can take the focus',
  async (_what, tag, links) => {
    const $ = await redraw([<Errors key="0" />, tag], `${GOOD}&f.colour=blue`);
    expect([attributeOfEach($('a'), 'href'), $('li').length]).toEqual([links, 1]);
  },
);

test('its heading can be set, and with no error it draws nothing', async () => {
  expect((await redraw(<Errors heading="Oh" />, ''))('h2').text()).toBe('Oh');
  expect((await draw(<Errors />))('form').html()).toBe('');
});

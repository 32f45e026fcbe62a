import {
  Checkbox,
  Checkboxes,
  DateParts,
  Hidden,
  Option,
  Radio,
  Radios,
  Rows,
  Select,
  Text,
  Textarea,
} from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { BASES, serveEditor, throughRedraws } from './editor.js';

const INSTANT = new Date('2024-10-27T01:30:15.250Z');
const each = (Tag, name, count) => Array.from({ length: count }, (_, at) => <Tag key={at} name={`${name}[${at}]`} />);

/** Forms whose stored values a browser or binding would change, each with those values. */
const FORMS = {
  'one-line inputs': [
    {
      homeAddress: ' 12 High St\r\nLondon',
      email: 'Ada@Müller.de',
      site: 'example.com',
      count: 700,
      rate: '1.125',
      price: '12.5',
      share: '0.01125',
      time: '09:05:00',
      seenAt: INSTANT,
      tags: ['a', '', ' b '],
      words: ['a,b', ' c'],
      hours: [null, '1.125', null],
      labels: { en: 'a\nb', de: '' },
    },
    <>
      {['homeAddress', 'email', 'site', 'count', 'rate', 'price', 'share', 'time', 'seenAt', 'words'].map((name) => (
        <Text key={name} name={`t.${name}`} />
      ))}
      <Text name="t.tags" />
      <Text name="t.tags" />
      <Text name="t.tags" />
      {each(Text, 't.hours', 4)}
      <Text name="t.labels[en]" />
      <Text name="t.labels[de]" />
    </>,
  ],
  'inputs of another type': [
    {
      homeAddress: 'red',
      count: 700,
      rate: '1.125',
      price: '250.75',
      share: null,
      day: '2024-01-31',
      patterned: '1990-06-15',
      seenAt: INSTANT,
    },
    <>
      <Text name="t.homeAddress" type="color" />
      <Text name="t.count" type="range" />
      <Text name="t.rate" type="number" />
      <Text name="t.price" type="range" />
      <Text name="t.share" type="range" />
      <Text name="t.day" type="month" />
      <Text name="t.patterned" type="date" />
      <Text name="t.seenAt" type="date" />
    </>,
  ],
  'text areas, parts and hidden inputs': [
    { homeAddress: '\n    code()\r\n', words: [' a', 'b\n'], day: '0987-06-05', rate: '1.125', tags: ['', 'a\r'] },
    <>
      <Textarea name="t.homeAddress" />
      <Textarea name="t.words" />
      <DateParts name="t.day" />
      <Hidden name="t.rate" />
      <Hidden name="t.tags" />
    </>,
  ],
  'choices that lack the value': [
    { homeAddress: 'retired', count: 7, rate: '1.125', tags: ['z', 'b', 'a', 'a'], letters: ['c', 'a'], isOn: null },
    <>
      <Select name="t.homeAddress" options={['a', 'b']} placeholder={false} />
      <Radio name="t.count" value={1} />
      <Radios name="t.rate" options={['1.5']} />
      <Select name="t.tags" options={['a', 'b']} />
      <Checkbox name="t.letters" value="a" />
      <Checkbox name="t.letters" value="b" />
      <Checkbox name="t.isOn" />
    </>,
  ],
  'disabled choices': [
    { homeAddress: 'a', state: 'used', count: 1, tags: ['a', 'b'], letters: ['a', 'b'] },
    <>
      <Select name="t.homeAddress" options={[{ value: 'a', disabled: true }, 'b']} />
      <Select name="t.state">
        <Option value="new" />
        <optgroup label="Old" disabled>
          <Option value="used" />
        </optgroup>
      </Select>
      <Radios name="t.count" options={[{ value: 1, disabled: true }, 2]} />
      <Select name="t.tags" options={[{ value: 'a', disabled: true }, 'b']} />
      <Checkboxes name="t.letters" options={[{ value: 'a', disabled: true }, 'b']} />
    </>,
  ],
  'disabled controls': [
    { homeAddress: 'a\nb', rate: '1.125', isOn: true, day: '1990-06-15', letters: ['b'], hours: ['1', '2'], count: 3 },
    <>
      <Text name="t.homeAddress" disabled />
      <Text name="t.rate" type="number" disabled />
      <Checkbox name="t.isOn" disabled />
      <DateParts name="t.day" disabled />
      <Checkboxes name="t.letters" disabled />
      <Text name="t.hours[0]" disabled />
      <Text name="t.hours[1]" />
      <fieldset disabled>
        <Text name="t.count" />
      </fieldset>
    </>,
  ],
  'rows and fixed places': [
    {
      lines: [
        { id: 4, item: ' a\nb', unitPrice: '1.125', due: '2024-02-29' },
        { id: 9, item: '', unitPrice: '2.500', due: null },
      ],
      tags: [' a', '', 'b'],
      picked: [false, null, true],
    },
    <>
      <Rows name="t.lines">
        {(line) => [
          <Hidden key="id" name={`${line}.id`} />,
          <Text key="item" name={`${line}.item`} />,
          <Text key="price" name={`${line}.unitPrice`} disabled />,
          <DateParts key="due" name={`${line}.due`} />,
        ]}
      </Rows>
      <Rows name="t.tags">{(tag) => <Text name={tag} />}</Rows>
      {each(Checkbox, 't.picked', 3)}
    </>,
  ],
  'empty texts and lists': [
    { homeAddress: '', state: null, count: null, tags: null, letters: [], words: null, day: null, isOn: false },
    <>
      <Text name="t.homeAddress" />
      <Select name="t.state" placeholder={false} />
      <Text name="t.count" type="range" />
      <Checkboxes name="t.tags" options={['a']} />
      <Select name="t.letters" />
      <Text name="t.words" />
      <DateParts name="t.day" />
      <Checkbox name="t.isOn" />
    </>,
  ],
};

const only = (bean, values) => Object.fromEntries(Object.keys(values).map((name) => [name, bean[name]]));
const editors = await Promise.all(
  BASES.map((base) => serveEditor(base, base === 'none' ? { mount: '/app', naming: 'snake_case' } : {})),
);

describe.each(editors)('Over the base $base', (editor) => {
  test.each(Object.keys(FORMS))('%s give their values back', async (name) => {
    const [values, tags] = FORMS[name];
    const { page } = await editor.open(values, tags, { zone: 'Europe/Berlin' });
    expect(only(await editor.save(page), values)).toEqual(values);
  });
});

describe.each([editors[0], editors.at(-1)])('Over the base $base', (editor) => {
  test.each(Object.keys(FORMS))('%s keep their values after redraws in another language and zone', async (name) => {
    const [values, tags] = FORMS[name];
    const { page, visitor } = await editor.open(values, tags, { language: 'de', zone: 'Europe/Berlin' });
    visitor.language = 'en';
    visitor.setCookie('zone', 'Asia/Tokyo');
    expect(only(await editor.save(await throughRedraws(page)), values)).toEqual(values);
  });
});

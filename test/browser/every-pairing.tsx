import fc from 'fast-check';
import { Field, Pattern, to } from 'formbean';
import { Checkbox, Checkboxes, DateParts, Hidden, Radio, Radios, Select, Text, Textarea } from 'formbean/components';
import { AWKWARD_TEXTS, IS_TYPABLE, LISTS, SCALARS } from './stored-values.js';

const TYPES = ['text', 'search', 'tel', 'url', 'email', 'hidden', 'number', 'range', 'color'];
const PICKERS = ['date', 'month', 'week', 'time', 'datetime-local'];

const choices = (offered) => offered.map((value, index) => ({ value, label: `Option ${index}` }));
const locked = (offered) => choices(offered).map((choice) => ({ ...choice, disabled: true }));

// A control gets the tag's props, the values on offer, and the stored value.
const TEXTS = Object.fromEntries(
  [undefined, ...TYPES, ...PICKERS].map((type) => [`Text ${type ?? ''}`, (props) => <Text {...props} type={type} />]),
);
const FOR_ALL = {
  Hidden: (props) => <Hidden {...props} />,
  Select: (props, offered) => <Select {...props} options={choices(offered)} />,
  'Select with disabled options': (props, offered) => <Select {...props} options={locked(offered)} />,
};
const FOR_ONE_TEXT = { ...TEXTS, Textarea: (props) => <Textarea {...props} /> };
const FOR_SCALARS = {
  ...FOR_ALL,
  ...FOR_ONE_TEXT,
  Radios: (props, offered) => <Radios {...props} options={choices(offered)} />,
  'Radios with disabled options': (props, offered) => <Radios {...props} options={locked(offered)} />,
  Radio: (props, offered) => offered.map((value) => <Radio {...props} value={value} label="Option" />),
  Checkbox: (props, [value]) => <Checkbox {...props} value={value} />,
};
const FOR_ITEMS = {
  ...FOR_ALL,
  Checkboxes: (props, offered) => <Checkboxes {...props} options={choices(offered)} />,
  'Checkboxes with disabled options': (props, offered) => <Checkboxes {...props} options={locked(offered)} />,
  Checkbox: (props, offered) => offered.map((value) => <Checkbox {...props} value={value} label="Option" />),
};
const FOR_EACH_ITEM = {
  'Text for each item': (props) => [0, 1, 2].map(() => <Text {...props} />),
  'Text for each index': (props) => [0, 1, 2].map((index) => <Text {...props} name={`${props.name}[${index}]`} />),
};

function controlsFor(converter) {
  if (converter.kind === 'list') return { ...FOR_ITEMS, ...(converter.separator ? FOR_ONE_TEXT : FOR_EACH_ITEM) };
  return converter.kind === 'date' ? { ...FOR_SCALARS, DateParts: (props) => <DateParts {...props} /> } : FOR_SCALARS;
}

/** Every converter with every control that can draw it. */
export const PAIRINGS = Object.entries({ ...SCALARS, ...LISTS }).flatMap(([kind, [converter, values, options]]) =>
  Object.entries(controlsFor(converter)).map(([control, draw]) => ({
    property: `${kind}_${control.trim().replace(/\W/g, '_')}`,
    converter,
    values,
    options,
    kind,
    draw,
  })),
);

/** The same for a submit that loads no bean. An app's own text is then only read, so its control must send it. */
export const TYPABLE_PAIRINGS = PAIRINGS.map((pairing) => ({
  ...pairing,
  values: pairing.values.filter(IS_TYPABLE[pairing.kind] ?? (() => true)),
  isEnabled: pairing.kind === 'shouted',
})).filter(({ property }) => !/^shouted_(.*disabled|Radio$|Checkbox)/.test(property));

/** Every awkward text in every control that shows one text, which is where browsers rewrite values. */
export const TEXT_PAIRINGS = AWKWARD_TEXTS.flatMap((text, index) =>
  Object.entries(FOR_ONE_TEXT).map(([control, draw]) => ({
    property: `text${index}_${control.trim().replace(/\W/g, '_')}`,
    converter: to.text,
    values: fc.constant(text),
    draw,
    isFixed: true,
  })),
);

/** A bean with one field for each pairing, and one that a test can spoil to have the form drawn again. */
export class Everything {
  @Field() @Pattern(/^good$/) other;
}
for (const { property, converter, options } of [...PAIRINGS, ...TEXT_PAIRINGS])
  Field(converter, options)(Everything.prototype, property);

/** A stored bean and the tags that draw it. Some values are empty, some not on offer, and some controls disabled. */
export function sampleRecord(pairings, seed) {
  const bean = Object.assign(new Everything(), { other: 'good' });
  const drawn = {};
  const tags = pairings.map(({ property, converter, values, draw, isFixed, isEnabled = isFixed }, index) => {
    const isList = converter.kind === 'list';
    const empty = fc.constantFrom(null, undefined, ...(converter.kind === 'text' ? [''] : []));
    const filled = values.filter((value) => !isList || value.length > 0);
    const parts = fc.tuple(
      isFixed ? values : fc.oneof({ weight: 5, arbitrary: values }, empty),
      filled,
      fc.nat(3),
      fc.nat(5),
    );
    const [[value, another, offer, state]] = fc.sample(parts, { seed: seed + index, numRuns: 1, unbiased: true });
    const onOffer = offer > 0 && value !== null && value !== undefined ? [value, another] : [another];
    const offered = [...new Set(isList ? onOffer.flat() : onOffer)];
    const props = { name: `f.${property}`, disabled: state === 0 && !isEnabled };
    bean[property] = value;
    drawn[property] = { disabled: props.disabled, offered };
    return () => draw(props, offered);
  });
  return { bean, tags, drawn };
}

import { Checkbox, formTags, Select, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach } from '../support/structure.js';
import { draw, Profile, redraw } from './profile.js';

const f = formTags({ f: Profile });

test('typed tags draw what the plain ones do', async () => {
  const tags = (all) => [
    <all.Text key="1" name="f.name" />,
    <all.Select key="2" name="f.colour" />,
    <all.Checkbox key="3" name="f.news" />,
  ];
  expect((await redraw(tags(f), 'f.name=a')).html()).toBe(
    (await redraw(tags({ Text, Select, Checkbox }), 'f.name=a')).html(),
  );
});

test('they know their fields even in a form that posts to another site', async () => {
  const bare = formTags(Profile);
  const $ = await draw([<f.Text key="1" name="f.born" />, <bare.Text key="2" name="email" />], {
    form: { action: 'https://example.com' },
  });
  expect(attributeOfEach($('input'), 'type')).toEqual(['date', 'email']);
});

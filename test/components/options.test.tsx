import { Options, Select } from 'formbean/components';
import { test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { redraw } from './profile.js';

test('options can stand in groups, and the chosen ones are marked', async () => {
  const $ = await redraw(
    <Select name="f.hobbies">
      <optgroup label="Indoors">
        <Options options={['art', { value: 'jazz', label: 'Jazz', disabled: true }]} />
      </optgroup>
      <Options options={['golf']} />
    </Select>,
    'f.hobbies=golf',
  );
  expectMarkup(
    $('select'),
    `<select id="el-f-hobbies" name="f.hobbies" class="form-el" multiple>
    <optgroup label="Indoors"><option value="art">art</option><option value="jazz" disabled>Jazz</option></optgroup>
    <option value="golf" selected>golf</option></select>`,
  );
});

import { Submit } from 'formbean/components';
import { test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { draw } from './profile.js';

test('a submit input has its translated label as its value', async () => {
  const $ = await draw(<Submit name="save" label="form.yes" />, { language: 'de' });
  expectMarkup($('input'), '<input type="submit" name="save" value="Ja" class="form-button">');
});

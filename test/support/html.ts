import { load } from 'cheerio';

/** Parses a page as a browser does, and gives a jQuery-like function to search it with. */
export function parsePage(html) {
  return load(html);
}

/** The hidden fields of a page as pairs, to post them back as a browser would. */
export function hiddenFields($) {
  return $('input[type=hidden]')
    .toArray()
    .map(({ attribs }) => [attribs.name, attribs.value]);
}

/** The error of each control that has one, by the control's name. */
export function fieldErrors($) {
  const invalid = $('[aria-invalid=true]').toArray();
  return Object.fromEntries(
    invalid.map((control) => [control.attribs.name, $(control).closest('fieldset').find('.error').text()]),
  );
}

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { root } from './support/compiler.js';

// Every name here is a promise to the apps that use it. One may be added, and none may be taken away.
const PUBLIC = {
  '.': {
    values: `After Before Digits FutureOrPresent PastOrPresent Step
      AssertFalse AssertTrue Attribute Bean Body Check CheckBean Context Controller Cookie Data DecimalMax DecimalMin Delete
      Field Future Get Header HttpError Max Min Model NotNull Null On OnException Param Past Patch PathParam Pattern Post Put
      Request Required SameAs Session Size UploadedFile Valid Wizard defineArgument file folderUploadStore formbean forward json
      redirect redisOnceStore route status stream text to view`,
    types: `Bindings Converter Cookies DataAdapter ErrorPageProps Errors FormbeanOptions Href Interceptor KeptUpload Logger Notation
      Notices OnceStore Result UploadStore`,
  },
  './components': {
    values: `Button Checkbox Checkboxes DateParts Errors FieldError FieldNotice FileInput Form HasError HasErrors HasNotice HasNotices Hidden
      Html ImageButton Label Link Message Notices Option Options Password Radio Radios Rows Select Submit Text Textarea WizardBack
      WizardProgress bootstrapTheme defaultTheme defineTheme formTags useView`,
    types: 'Children FieldTemplateProps Theme',
  },
  './jsx-runtime': { values: 'Fragment jsx jsxDEV jsxs', types: 'JSX' },
  './jsx-dev-runtime': { values: 'Fragment jsx jsxDEV jsxs', types: 'JSX' },
  './typeorm': { values: 'typeormAdapter', types: '' },
  './testing': { values: 'createVisitor', types: 'Page Section TestFile Visitor VisitorOptions' },
};

const words = (text) => text.split(/\s+/).filter(Boolean).sort();
const reference = readFileSync(join(root, 'docs/reference.md'), 'utf8');

/** A file's text, with that of each file whose names it exports whole. */
function withReexported(path) {
  return readFileSync(path, 'utf8').replace(/^export \* from '(.+)\.js';$/gm, (_line, file) =>
    withReexported(join(dirname(path), `${file}.ts`)),
  );
}

function typesIn(source) {
  const listed = [...source.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, allAreTypes, names]) =>
    names.split(',').filter((name) => allAreTypes || name.trim().startsWith('type ')),
  );
  const declared = [...source.matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, name]) => name);
  return [...listed.flatMap((name) => name.match(/\w+(?=\s*$)/) ?? []), ...declared].sort();
}

test('The package has these entry points and no other', () => {
  expect(Object.keys(manifest.exports)).toEqual([
    ...Object.keys(PUBLIC),
    './internal/*',
    './formbean.css',
    './package.json',
  ]);
});

test.each(Object.entries(PUBLIC))(
  'The entry point %s has exactly its public names, and the reference has each',
  async (entry, { values, types }) => {
    const source = join(root, manifest.exports[entry].default.replace('./dist/', '').replace(/\.js$/, '.ts'));
    expect(Object.keys(await import(source)).sort()).toEqual(words(values));
    expect(typesIn(withReexported(source))).toEqual(words(types));
    expect(words(`${values} ${types}`).filter((name) => !new RegExp(`\`@?${name}[\`(]`).test(reference))).toEqual([]);
  },
);

test.each([
  ['framework/pipeline/options.ts', 'CoreOptions'],
  ['framework/session/session-setup.ts', 'SessionOptions'],
  ['framework/formbean.ts', 'FormbeanOptions'],
  ['framework/http/limits.ts', 'LimitOptions'],
  ['framework/context.ts', 'Context'],
])('The reference has every member of %s: %s', (file, name) => {
  const [body] = new RegExp(`^export interface ${name} .*?\\{.*?^\\}`, 'ms').exec(
    readFileSync(join(root, file), 'utf8'),
  );
  const members = [...body.matchAll(/^ {2}(?:readonly )?(\w+)\??:/gm)].map(([, member]) => member);
  expect(members.length).toBeGreaterThan(2);
  expect(members.filter((member) => !reference.includes(`\`${member}\``))).toEqual([]);
});

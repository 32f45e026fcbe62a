import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, typeCheck } from '../support/compiler.js';

const paths = ['framework', 'components'].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => `${folder}/${name}`),
);
const source = paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]);

/** Drops the lines that import or export from a feature's folder, and those that use what was imported. */
function withoutLinesOf(feature, text) {
  const lines = text.split('\n');
  const isOwn = (line) => line.includes(`'./features/${feature}/`);
  const imported = lines
    .filter(isOwn)
    .flatMap((line) => /^import \{(.*)\}/.exec(line)?.[1].match(/\w+(?=,| $)/g) ?? []);
  const usesImport = new RegExp(`\\b(${imported.join('|')})[,;]$`);
  return lines.filter((line) => !isOwn(line) && !usesImport.test(line)).join('\n');
}

test.each(readdirSync(join(root, 'framework/features')))('The rest compiles without the feature %s', (feature) => {
  const rest = Object.fromEntries(source.filter(([path]) => !path.startsWith(`framework/features/${feature}/`)));
  rest['framework/formbean.ts'] = withoutLinesOf(feature, rest['framework/formbean.ts']);
  expect(typeCheck(rest)).toBe('');
});

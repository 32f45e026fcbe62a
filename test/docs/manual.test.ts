import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root, typeCheck } from '../support/compiler.js';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(join(root, page)),
);
const read = (page) => readFileSync(join(root, page), 'utf8');

test('Every ts and tsx sample in the manual compiles', () => {
  const files = {};
  for (const page of pages) {
    for (const [index, [, extension, code]] of [...read(page).matchAll(/^```(tsx?)\n(.*?)^```$/gms)].entries()) {
      // A sample that starts with its file's name can be imported by the others on its page.
      const name = /^\/\/ ([\w/.-]+\.tsx?)\n/.exec(code)?.[1] ?? `sample-${index + 1}.${extension}`;
      const path = `${basename(page, '.md')}/${name}`;
      if (files[path]) files[path.replace(/\.tsx?$/, `-${index}$&`)] = files[path];
      files[path] = `${code}\nexport {};\n`;
    }
  }
  expect(Object.keys(files).length).toBeGreaterThan(0);
  expect(typeCheck(files)).toBe('');
});

test('Every link in the manual leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/^```.*?^```$|`[^`\n]*`/gms, 'code')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ]
      .filter(([, path, anchor]) => {
        const target = path === '' ? page : join(dirname(page), path);
        return !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

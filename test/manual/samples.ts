import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/compiler.js';

const FENCE = /^( *)```(\w+)[^\n]*\n(.*?)^\1```$/gms;
const FILE_NAME = /^(?:\/\/|#) ([\w/.-]+\.\w+)\n/;
const DECLARATION =
  /^(?:@.* )?(?:export )?(declare )?(?:abstract |async )?(?:class|const|let|enum|function\*?) (\w+)/gm;

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The code blocks of a page. `names` are what a block defines at its top level, and `declared` what it only declares. */
export function blocksOf(page, markdown = readFileSync(join(root, page), 'utf8')) {
  return [...markdown.matchAll(FENCE)].map(({ 1: indent, 2: language, 3: indented, index }) => {
    const code = indented.replace(new RegExp(`^${indent}`, 'gm'), '');
    const declarations = [...code.matchAll(DECLARATION)];
    return {
      page,
      line: markdown.slice(0, index).split('\n').length,
      language,
      code,
      file: FILE_NAME.exec(code)?.[1],
      names: declarations.filter(([, declare]) => !declare).map(([, , name]) => name),
      declared: declarations.filter(([, declare]) => declare).map(([, , name]) => name),
    };
  });
}

export const isSample = ({ language }) => ['ts', 'tsx', 'typescript'].includes(language);

/** The one block that declares the name `handle`. If none does, the one whose code has that text. */
export function findBlock(blocks, handle) {
  const declaring = blocks.filter(({ names, declared }) => [...names, ...declared].includes(handle));
  const found = declaring.length > 0 ? declaring : blocks.filter(({ code }) => code.includes(handle));
  if (found.length === 1) return found[0];
  const places = (found.length > 0 ? found : blocks).map(describeBlock).join('\n  ');
  throw new Error(`'${handle}' must name one sample, and names ${found.length}. Choose among:\n  ${places}`);
}

export const findSample = (page, handle) => findBlock(blocksOf(page).filter(isSample), handle);

/** The text of a block that shows a result, such as JSON or HTML. */
export function shownOn(page, language, handle) {
  const blocks = blocksOf(page).filter((block) => block.language === language);
  return findBlock(blocks, handle).code;
}

export function describeBlock({ page, line, names, code }) {
  return `${page}:${line} (${names.join(', ') || code.split('\n').find((text) => text && !text.startsWith('import'))})`;
}

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blocksOf, describeBlock, findBlock, isSample, pages } from './samples.js';

/** The samples that no `runSample` call in these test files names. */
function samplesNotRun(samples, sources) {
  const run = sources
    .map((source) => source.replace(/^\s*\/\/.*$|^\s*\/\*[\s\S]*?\*\//gm, ''))
    // Which calls a skipped test leaves out cannot be told from the text, so none in its file counts.
    .filter((source) => !/\b(?:test|describe)\.(?:skip|todo|only|runIf)/.test(source))
    .flatMap((source) => [...source.matchAll(/runSample\(\s*'([^']+)',\s*(['"])(.+?)\2/g)])
    .map(([, page, , handle]) =>
      findBlock(
        samples.filter((sample) => sample.page === page),
        handle,
      ),
    );
  return samples.filter((sample) => !run.includes(sample)).map(describeBlock);
}

test('Every ts and tsx sample in the manual is run by a test', () => {
  const samples = pages.flatMap((page) => blocksOf(page)).filter(isSample);
  const sources = readdirSync(new URL('.', import.meta.url))
    .filter((name) => /\.test\.tsx?$/.test(name) && !import.meta.url.endsWith(name))
    .map((name) => readFileSync(new URL(name, import.meta.url), 'utf8'));

  expect(samples.length).toBeGreaterThan(0);
  const advice =
    "No test runs these. In test/manual, call runSample('<page>', '<a name in it>') and check what it does";
  expect(samplesNotRun(samples, sources), advice).toEqual([]);
});

const samples = blocksOf(
  'page.md',
  [
    '```ts\nexport class Cart {}\n```',
    '- In a list:\n\n  ```tsx\n  const Page = () => <p>{Cart.name}</p>;\n  ```',
    "```ts\nimport { formbean } from 'formbean';\n\nformbean({ notFound: true });\n```",
  ].join('\n\n'),
);

test('A forgotten sample is reported by its page, its line and what it holds', () => {
  expect(samplesNotRun(samples, ["runSample('page.md', 'Cart')"])).toEqual([
    'page.md:7 (Page)',
    'page.md:11 (formbean({ notFound: true });)',
  ]);
  const calls = ['Cart', 'Page', 'notFound'].map((handle) => `runSample('page.md', '${handle}')`);
  expect(samplesNotRun(samples, calls)).toEqual([]);
});

test('A call that is commented out or skipped runs no sample', () => {
  const call = "runSample('page.md', 'Cart')";
  expect(samplesNotRun(samples, [`// ${call}`, `/* ${call} */`, `test.skip('x', () => ${call})`])).toHaveLength(3);
});

test('A handle that names no sample, or several, is an error that lists the choices', () => {
  expect(() => findBlock(samples, 'Basket')).toThrow(
    /'Basket' must name one sample, and names 0.*page\.md:1 \(Cart\)/s,
  );
  expect(() => findBlock(samples, '{')).toThrow('names 3');
});

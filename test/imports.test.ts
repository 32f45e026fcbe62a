import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { root } from './support/compiler.js';

/** From the top down. A folder may import only from itself and from those after it. */
const LAYERS = [
  'components',
  'cli',
  'testing',
  'features',
  'setup',
  'pipeline',
  'controller',
  'page',
  'form',
  'results',
  'data',
  'validation',
  'session',
  'binding',
  'routing',
  'http',
  'i18n',
];

/** Each source file with the files of this project that it imports, types included. */
function importsIn(folder) {
  const files = readdirSync(join(root, folder), { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  return files.map((name) => {
    const file = join(folder, name);
    const paths = [...readFileSync(join(root, file), 'utf8').matchAll(/from '(\.[^']+)\.js'/g)];
    return [file.replace(/\.tsx?$/, ''), paths.map(([, path]) => join(dirname(file), path))];
  });
}

const graph = new Map(['framework', 'components', 'demo'].flatMap(importsIn));
const edges = [...graph].flatMap(([file, targets]) => targets.map((target) => [file, target]));
const layerOf = (file) => LAYERS.indexOf(file.replace(/^framework\//, '').split('/')[0]);

test('Imports point down the layers', () => {
  expect(edges.length).toBeGreaterThan(100);
  expect(edges.filter(([file, target]) => layerOf(target) >= 0 && layerOf(target) < layerOf(file))).toEqual([]);
  expect(edges.filter(([file, target]) => file.startsWith('framework/') && !target.startsWith('framework/'))).toEqual(
    [],
  );
});

test('Only formbean.ts imports a feature, and no feature imports another', () => {
  const featureOf = (file) => /^framework\/features\/([^/]+)\//.exec(file)?.[1];
  const crossing = edges.filter(([file, target]) => featureOf(target) && featureOf(target) !== featureOf(file));
  expect([...new Set(crossing.map(([file]) => file))]).toEqual(['framework/formbean']);
  expect([...new Set(crossing.map(([, target]) => featureOf(target)))].sort()).toEqual(
    readdirSync(join(root, 'framework/features')).sort(),
  );
});

test('The demo reaches formbean only by its name', () => {
  expect(edges.filter(([file, target]) => file.startsWith('demo/') && !target.startsWith('demo/'))).toEqual([]);
});

test('No file is part of a cycle, not even through a type', () => {
  const left = new Map(graph);
  for (let before = 0; left.size !== before; ) {
    before = left.size;
    for (const [file, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});

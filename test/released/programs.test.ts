import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { COMPILER, installBoth, readJson, run } from './install.js';
import { RELEASES } from './releases.js';

const node = (folder, ...args) => run(folder, process.execPath, ...args);
const manifestIn = (project) => readJson(project, 'node_modules/formbean/package.json');

describe.each(RELEASES)("The programs of %s, with today's package", (commit) => {
  let projects;
  let template;
  beforeAll(() => {
    projects = installBoth(commit);
    template = join(projects.next, 'template');
  });

  /** What the compiler says of a folder. It must have read formbean's built declarations. */
  function complaintsAbout(name) {
    const cwd = join(projects.next, name);
    const config = join(cwd, 'tsconfig.json');
    if (!existsSync(config)) writeFileSync(config, JSON.stringify({ extends: '../tsconfig.json' }));
    const options = { cwd, encoding: 'utf8' };
    const { stdout, stderr } = spawnSync(process.execPath, [COMPILER, '--pretty', 'false', '--listFiles'], options);
    const lines = (stdout + stderr).split('\n');
    const types = join('node_modules/formbean', manifestIn(projects.next).exports['.'].types);
    expect(lines).toContainEqual(expect.stringContaining(types));
    return lines.filter((line) => /\berror TS\d+/.test(line));
  }

  test.each(['demo', 'template'])('The %s compiles', (name) => {
    expect(complaintsAbout(name)).toEqual([]);
  });

  test("The right uses in the release's type tests compile", () => {
    cpSync(join(projects.release, 'test/types/fixtures'), join(projects.next, 'types'), { recursive: true });
    // TS2578 says that a use which was marked as wrong now compiles, and that breaks no program.
    expect(complaintsAbout('types').filter((line) => !line.includes('TS2578'))).toEqual([]);
  });

  test('Every entry point is still there, and exports all that it did', () => {
    const { exports } = manifestIn(projects.old);
    expect(Object.keys(manifestIn(projects.next).exports)).toEqual(expect.arrayContaining(Object.keys(exports)));

    const modules = Object.keys(exports).flatMap((path) => (exports[path].default ? [`formbean${path.slice(1)}`] : []));
    const script = `for (const name of ${JSON.stringify(modules)})
      for (const [key, value] of Object.entries(await import(name))) console.log(name, key, typeof value);`;
    const exported = (project) => node(project, '--input-type=module', '--eval', script).split('\n');
    const [before, now] = [exported(projects.old), exported(projects.next)];
    expect(before).toContain('formbean/components Form function');
    expect(before.filter((line) => !now.includes(line))).toEqual([]);
  });

  test("The template's own tests pass", () => {
    const files = readdirSync(join(template, 'test')).map((name) => `test/${name}`);
    expect(node(template, '--import', 'tsx', '--test', '--test-reporter=tap', ...files)).toMatch(/^# pass [1-9]/m);
  });

  test("The template's commands list its routes and find its messages complete", () => {
    const command = join(projects.next, 'node_modules/formbean', manifestIn(projects.next).bin.formbean);
    expect(node(template, command, 'routes')).toMatch(/POST .*ContactController\.send/);
    expect(node(template, command, 'check')).toContain('en, de');
  });
});

import { relative } from 'node:path';
import { readLanguages } from './checked-languages.js';
import type { Command } from './command.js';
import { ENTRY_HELP, loadRouters, timeoutOption } from './load-app.js';
import { type Finding, findProblems } from './locale-findings.js';
import type { RouterSummary } from './router-summary.js';

export const checkCommand: Command = {
  name: 'check',
  operand: '[entry]',
  summary: "Finds what an app's locale files lack",
  details: `It reports keys that one language has and another lacks, labels and option texts that follow
from the beans, keys that rules name, built-in keys of a language that formbean does not ship,
and messages whose arguments differ. The exit code is 1 if it finds any.

${ENTRY_HELP}`,
  options: {
    ignore: { value: 'key', summary: "Leaves a key out, or with * many, as in 'order.country.*'. Can be repeated." },
    timeout: timeoutOption,
  },
  run(entry, { ignore = [], timeout }) {
    const routers = loadRouters(entry, timeout?.at(-1));
    const ignored = ignore.map(keyPattern);
    const lines = new Map<string, string>();
    for (const { file, line, key, problem } of findingsOf(routers)) {
      const subject = `${relative('.', file)}${line ? `:${line}` : ''}: '${key}'`;
      if (!lines.has(subject) && !ignored.some((pattern) => pattern.test(key)))
        lines.set(subject, `${subject} ${problem}`);
    }

    const languages = [...new Set(routers.flatMap(({ locales }) => locales.languages))].join(', ');
    const count = lines.size === 1 ? '1 problem' : `${lines.size || 'No'} problems`;
    console.log([...lines.values(), `${count} in the messages for ${languages}.`].join('\n'));
    return lines.size > 0 ? 1 : 0;
  },
};

function findingsOf(routers: readonly RouterSummary[]): Finding[] {
  // Routers may share their files, and then one's labels are no stray keys to another.
  const fieldKeys = routers.flatMap((router) => router.fieldKeys);
  return routers.flatMap(({ locales, needs }) => findProblems(readLanguages(locales), needs, fieldKeys));
}

function keyPattern(pattern: string): RegExp {
  return new RegExp(`^${pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*')}$`);
}

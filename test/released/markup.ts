import { expect } from 'vitest';
import { parsePage } from '../support/html.js';
import { proxy } from './site.js';

/** What a style sheet or a script of an app can hold on to, as selectors. */
function selectorsIn($) {
  const selectors = $('[id], [class]')
    .toArray()
    .flatMap(({ attribs: { id, class: classes = '' } }) => {
      const own = id === undefined ? '' : `#${id}`;
      // A class must stay on the element that had it, where an id tells which that is.
      return [own, ...(classes.match(/\S+/g) ?? []).flatMap((name) => [`.${name}`, `${own}.${name}`])];
    });
  const controls = $(':is(input, select, textarea, button)[name]:not([type=hidden], [hidden])').toArray();
  return new Set([...selectors.filter(Boolean), ...controls.map(({ attribs }) => `[name="${attribs.name}"]`)]);
}

const assetsIn = ($) =>
  $('script[src], link[rel=stylesheet]')
    .toArray()
    .map(({ attribs }) => attribs.src ?? attribs.href);

const summaryOf = ({ method, path, status }) => `${method} ${path} ${status}`;
const isPage = ({ headers }) => headers['content-type']?.startsWith('text/html');

/**
 * Takes a visitor on the same journey at both servers. Each request must get the same status, each page of the new
 * server must have all the selectors of the old one's, and the files that the old pages link must still be served.
 */
export async function expectSamePages(servers, journey) {
  const [before, now] = [await proxy(() => servers.old), await proxy(() => servers.next)];
  await journey(before.visitor);
  await journey(now.visitor);
  expect(now.answers.map(summaryOf)).toEqual(before.answers.map(summaryOf));

  const lost = [];
  const assets = new Set();
  for (const [index, answer] of before.answers.entries()) {
    if (!isPage(answer)) continue;
    const [old, next] = [answer, now.answers[index]].map(({ body }) => parsePage(String(body)));
    const kept = selectorsIn(next);
    for (const selector of selectorsIn(old)) if (!kept.has(selector)) lost.push(`${summaryOf(answer)}: ${selector}`);
    for (const path of assetsIn(old)) assets.add(path);
  }
  expect(before.answers.some(isPage)).toBe(true);
  expect(lost).toEqual([]);
  for (const path of assets) expect([path, (await now.visitor.open(path)).status]).toEqual([path, 200]);
}

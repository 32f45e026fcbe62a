import { randomUUID } from 'node:crypto';
import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { escapeHtml } from './markup.js';

/** Stands where the value and the error go while a stencil is cut. It never reaches a page, so no visitor can type it. */
const HOLE = randomUUID();

interface Stencil {
  readonly facts: readonly unknown[];
  /** The markup before the value, between the value and the error, and after the error, as far as it has those. */
  readonly pieces: readonly string[];
}

/** Enough for a field with and without an error in each of many languages. */
const MOST_FOR_A_FIELD = 32;

const stencils = new WeakMap<object, Stencil[]>();

/**
 * All of a field's markup but its value and its error follows from a few facts that seldom change. So it is drawn once
 * for those facts, and from then on only the two texts are filled in.
 */
export function fillStencil(
  field: object,
  facts: readonly unknown[],
  value: string | undefined,
  error: string | undefined,
  draw: (value: string | undefined, error: string | undefined) => VNode,
): string {
  const known = stencils.get(field) ?? [];
  let stencil = known.find((each) => isSame(each.facts, facts));
  if (!stencil) {
    const html = renderToString(draw(value === undefined ? undefined : HOLE, error === undefined ? undefined : HOLE));
    stencil = { facts, pieces: html.split(HOLE) };
    stencils.set(field, [stencil, ...known.slice(0, MOST_FOR_A_FIELD - 1)]);
  }
  const { pieces } = stencil;
  const start = value === undefined ? (pieces[0] as string) : pieces[0] + escapeHtml(value) + pieces[1];
  return error === undefined ? start : start + escapeHtml(error) + pieces.at(-1);
}

function isSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

import { type ComponentChildren, h, type VNode } from 'preact';
import { usePage } from '../../framework/page/draw-page.js';

interface Filling {
  readonly index: number;
  readonly value: unknown;
  readonly children?: ComponentChildren;
}

let slotCount = 0;

/** A value that a tag hands down to the tags inside it, as a context would. It lives in the page. */
export class Slot<Value> {
  readonly #index = slotCount++;

  read(): Value | undefined {
    return usePage().slots[this.#index] as Value | undefined;
  }

  provide(value: Value, children: ComponentChildren): VNode {
    return h(Fill, { index: this.#index, value, children: children ?? null }) as VNode;
  }
}

/** Tags are drawn in the order of the page, so the outer value can be put back by one more tag after the children. */
function Fill({ index, value, children }: Filling): ComponentChildren {
  const { slots } = usePage();
  const outer = slots[index];
  slots[index] = value;
  return children === undefined ? null : [children, h(Fill, { index, value: outer })];
}

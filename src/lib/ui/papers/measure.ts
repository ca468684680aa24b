import { mount, unmount, untrack, type Component } from 'svelte';

/** Lays a printout out unseen, at its size on paper, for as long as `read` takes. Only the browser knows its fonts. */
export function measure<Props extends Record<string, unknown>, Result>(
  component: Component<Props>,
  props: Props,
  read: (part: (selector: string) => HTMLElement) => Result,
): Result {
  const target = document.body.appendChild(Object.assign(document.createElement('div'), { className: 'measuring' }));
  const copy = untrack(() => mount(component, { target, props }));
  try {
    return read((selector) => target.querySelector(selector) as HTMLElement);
  } finally {
    untrack(() => void unmount(copy));
    target.remove();
  }
}

export const heightOf = (element: Element): number => element.getBoundingClientRect().height;

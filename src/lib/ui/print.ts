import { flushSync, mount, unmount, type Component } from 'svelte';

let clearLastJob: (() => void) | undefined;

/** Prints one component in place of the page. */
export function print<Props extends Record<string, unknown>>(component: Component<Props>, props: Props): void {
  clearLastJob?.();
  const target = document.body.appendChild(Object.assign(document.createElement('div'), { className: 'print-job' }));
  const job = mount(component, { target, props });
  const clear = (): void => {
    removeEventListener('afterprint', clear);
    clearLastJob = undefined;
    void unmount(job);
    target.remove();
  };
  clearLastJob = clear;
  addEventListener('afterprint', clear);
  flushSync();
  window.print();
}

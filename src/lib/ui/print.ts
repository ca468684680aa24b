import { flushSync, mount, unmount, type Component } from 'svelte';

/** A print queue keeps each job's title beside its time, and the page's own title may name a voter or a contest. */
const JOB_TITLE = 'merge-vote printout';

let clearLastJob: (() => void) | undefined;

/** Takes the last job out of the page. Where printing is switched off, no `afterprint` event comes to do it. */
export const clearPrintJob = (): void => clearLastJob?.();

/** Prints one component in place of the page. */
export function print<Props extends Record<string, unknown>>(component: Component<Props>, props: Props): void {
  clearPrintJob();
  const target = Object.assign(document.createElement('div'), { className: 'print-job' });
  const job = mount(component, { target, props });
  document.body.append(target);
  flushSync();
  const { title } = document;
  document.title = JOB_TITLE;
  clearLastJob = (): void => {
    clearLastJob = undefined;
    removeEventListener('afterprint', clearPrintJob);
    void unmount(job);
    target.remove();
    if (document.title === JOB_TITLE) document.title = title;
  };
  addEventListener('afterprint', clearPrintJob);
  window.print();
}

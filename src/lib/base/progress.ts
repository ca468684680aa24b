/** Told how much of a long task is done, in units of the task's own choosing. */
export type OnProgress = (done: number, total: number) => void;

/** A function to call with each further amount of work done. */
export function progressOf(total: number, onProgress?: OnProgress): (amount: number) => void {
  let done = 0;
  return (amount) => onProgress?.((done += amount), total);
}

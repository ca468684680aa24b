/** Longer than any pause within a scan. */
const PAUSE_MS = 500;

/**
 * A hand scanner types, so a second scan of a paper would mark options and press Enter. Our codes start "MV", and the
 * keys after that are dropped. `remember` is called at each M, and gives what undoes that key.
 */
export function dropStrayScans(remember: () => () => void): (event: KeyboardEvent) => void {
  let undo: (() => void) | undefined;
  let [isScan, last] = [false, 0];
  return (event) => {
    if (event.key === 'Shift' || (event.target as HTMLInputElement).type === 'text') return;
    if (event.timeStamp - last > PAUSE_MS) [isScan, undo] = [false, undefined];
    last = event.timeStamp;
    const key = event.key.toUpperCase();
    if (!isScan && undo && key === 'V') {
      undo();
      isScan = true;
    }
    undo = !isScan && key === 'M' ? remember() : undefined;
    if (!isScan) return;
    event.preventDefault();
    event.stopPropagation();
    isScan = key !== 'ENTER' && key !== 'TAB';
  };
}

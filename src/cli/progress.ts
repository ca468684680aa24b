import { progress } from '@clack/prompts';
import { note, plain } from './output';

const STEPS = 1000;
const INTERRUPTED = 130;

/** The bar takes over the keyboard, and answers Ctrl-C with exit 0, which would say "valid". */
const markInterrupted = (code: number): void => void (process.exitCode = code || INTERRUPTED);

/** A bar on a terminal. In a pipe or a log it is one line when the work ends, with no escape codes. */
export class ProgressBar {
  #bar: ReturnType<typeof progress> | null = null;
  #shown = 0;

  update(activity: string, done: number, total: number): void {
    if (!process.stderr.isTTY) return;
    if (!this.#bar) {
      process.on('exit', markInterrupted);
      // It catches signals too, and would let the work go on.
      const onCancel = (): void => process.exit(INTERRUPTED);
      this.#bar = progress({ output: process.stderr, max: STEPS, size: 30, withGuide: false, onCancel });
      this.#bar.start(plain(activity));
      this.#shown = 0;
    }
    const step = Math.max(0, Math.floor((STEPS * done) / Math.max(1, total)) - this.#shown);
    this.#shown += step;
    this.#bar.advance(step, plain(activity));
  }

  /** Takes the bar away, and leaves the line in its place if there is one. */
  finish(line?: string): void {
    if (this.#bar) process.off('exit', markInterrupted);
    this.#bar?.clear();
    this.#bar = null;
    if (line) note(line);
  }
}

export async function withProgress<T>(work: (bar: ProgressBar) => Promise<T>): Promise<T> {
  const bar = new ProgressBar();
  try {
    return await work(bar);
  } finally {
    bar.finish();
  }
}

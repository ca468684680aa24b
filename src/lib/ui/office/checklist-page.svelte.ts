import { messageOf } from '../../base/errors';
import type { Progress, Task } from '../task.svelte';

/** The state that every page with a checklist has: its one task, what came of the last, and the step in hand. */
export abstract class ChecklistPage {
  /** What the last task achieved. */
  success = $state('');
  /** Why the last change was not stored. */
  unsaved = $state('');
  /** The step in hand. The checklist's component sets it. */
  step = $state('');
  /** Turns the page to a step, by default the next. The checklist's component sets it. */
  show: (step?: string) => void = () => undefined;

  constructor(readonly task: Task) {}

  /** What the page remembers its step for. */
  abstract get subject(): string;

  get busy(): boolean {
    return this.task.running;
  }

  /** Runs one task, and gives its result unless it failed. `success` is shown after it. */
  protected async attempt<T>(
    work: (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<T>,
    success: string,
  ): Promise<T | undefined> {
    if (this.busy) return undefined;
    this.success = '';
    const result = await this.task.run(work);
    if (this.task.state.is === 'idle') this.success = success;
    return result;
  }

  /** Turns to `then` or the next step if the task went through, and tells whether it did. */
  protected async onward(task: Promise<true | undefined>, then?: string): Promise<boolean> {
    const isDone = (await task) === true;
    if (isDone) this.show(then);
    return isDone;
  }

  /** Tells whether it is stored. */
  protected async keep(writing: Promise<void>): Promise<boolean> {
    this.unsaved = await writing.then(() => '', messageOf);
    return this.unsaved === '';
  }
}

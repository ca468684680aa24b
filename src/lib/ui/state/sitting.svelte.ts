// What the pages of a state's audit share, none of which has a county's board.
import { messageOf } from '../../base/errors';
import { download } from '../download';
import type { Letterhead } from '../letterhead';
import type { Task } from '../task.svelte';
import type { UnderWay } from '../under-way';

export abstract class Sitting<Step extends string = string> implements Letterhead {
  isReady = $state(false);
  /** What the last task achieved. */
  success = $state('');
  /** Why the last change was not stored. */
  unsaved = $state('');
  readonly byBatch = false;
  readonly task: Task;
  /** Names the page's lock, and its memory of the step in hand. */
  readonly place: string;
  #show: (step?: Step) => void = () => undefined;

  abstract readonly isRehearsal: boolean;
  abstract readonly heading: string;
  abstract readonly fingerprint: string;
  abstract readonly underWay: UnderWay | null;
  abstract load(): Promise<void>;

  constructor(task: Task, place: string) {
    this.task = task;
    this.place = place;
  }

  get subject(): string {
    return this.place;
  }

  get busy(): boolean {
    return this.task.running;
  }

  /** `show` turns the page to a step, by default the next. */
  showWith(show: (step?: Step) => void): void {
    this.#show = show;
  }

  /** Under a name that tells this audit's files from another's. */
  save(content: Blob | string, name: string): void {
    const blob = typeof content === 'string' ? new Blob([content], { type: 'text/csv' }) : content;
    download(blob, `${this.isRehearsal ? 'rehearsal-' : ''}${this.fingerprint.slice(0, 4)}-${name}`);
  }

  /** Runs one task, and gives its result unless it failed. `success` is shown after it. */
  protected async attempt<T>(work: Parameters<typeof this.task.run<T>>[0], success: string): Promise<T | undefined> {
    if (this.busy) return undefined;
    this.success = '';
    const result = await this.task.run(work);
    if (this.task.state.is === 'idle') this.success = success;
    return result;
  }

  /** Turns to `then` or the next step if the task went through, and tells whether it did. */
  protected async onward(task: Promise<true | undefined>, then?: Step): Promise<boolean> {
    const isDone = (await task) === true;
    if (isDone) this.#show(then);
    return isDone;
  }

  protected async keep(writing: Promise<void>): Promise<boolean> {
    this.unsaved = await writing.then(() => '', messageOf);
    return this.unsaved === '';
  }
}

// The state of the directory's page.
import type { OnProgress } from '../../base/progress';
import { officeChecklist } from '../../state-office/checklist';
import type { OfficeDesk, Overview } from '../../state-office/desk';
import { ChecklistPage } from '../office/checklist-page.svelte';
import type { Task } from '../task.svelte';

type Work<T> = (desk: OfficeDesk, onProgress: OnProgress) => Promise<T>;

/** Runs the work on a worker. */
export type AtDesk = <T>(signal: AbortSignal, onProgress: OnProgress, work: Work<T>) => Promise<T>;

export class Publisher extends ChecklistPage {
  /** Undefined until it has been read, and null if this browser has no directory. */
  overview: Overview | null | undefined = $state.raw();

  readonly steps = $derived(officeChecklist(this.overview ?? null));

  constructor(
    task: Task,
    private readonly atDesk: AtDesk,
  ) {
    super(task);
  }

  get subject(): string {
    return this.overview?.fingerprint ?? '';
  }

  async load(): Promise<void> {
    await this.run('Reading the directory', async () => undefined);
  }

  /** Another tab may have changed it. A failure shows at the next task. */
  async lookAgain(): Promise<void> {
    const before = this.overview;
    const now = await this.atDesk(
      new AbortController().signal,
      () => undefined,
      (desk) => desk.overview(),
    ).catch(() => before);
    if (this.overview === before) this.overview = now;
  }

  /** Gives the result unless the task failed. */
  async run<T>(
    activity: string,
    work: Work<T>,
    success: string | ((result: T) => string) = '',
  ): Promise<{ result: T } | undefined> {
    if (this.busy) return undefined;
    this.success = '';
    const outcome = await this.task.run((signal, onProgress) => {
      const tell = (done: number, total: number): void => onProgress({ activity, done, total });
      tell(0, 1);
      return this.atDesk(signal, tell, async (desk, told) => {
        const result = await work(desk, told);
        this.overview = await desk.overview();
        return { result };
      });
    });
    // Work that was cut short may have logged a part.
    if (!outcome) await this.lookAgain();
    else this.success = typeof success === 'string' ? success : success(outcome.result);
    return outcome;
  }
}

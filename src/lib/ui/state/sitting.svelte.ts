// What the pages of a state's audit share, none of which has a county's board.
import { saveFor, type Letterhead } from '../letterhead';
import { ChecklistPage } from '../office/checklist-page.svelte';
import type { Task } from '../task.svelte';

export abstract class Sitting extends ChecklistPage implements Letterhead {
  isReady = $state(false);
  readonly byBatch = false;

  abstract readonly isRehearsal: boolean;
  abstract readonly heading: string;
  abstract readonly fingerprint: string;

  constructor(
    task: Task,
    readonly place: string,
  ) {
    super(task);
  }

  get subject(): string {
    return this.place;
  }

  save(content: Blob | string, name: string): void {
    saveFor(this, content, name);
  }
}

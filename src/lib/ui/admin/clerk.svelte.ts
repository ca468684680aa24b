// The state of the clerk's page.
import type { Act } from '../../county/acts';
import { checklistOf } from '../../county/checklist';
import { newCountyKeys } from '../../county/drafting';
import { unposted } from '../../county/standing';
import { systemRandom } from '../../crypto/random';
import type { RollLine } from '../../protocol/blobs';
import { rollLinesOf } from '../../roll/draft';
import { OfficeLink } from '../office/link.svelte';
import type { CountyJobs } from './session';

export class Clerk extends OfficeLink<CountyJobs> {
  readonly newLines: RollLine[] = $derived.by(() => {
    const lines = this.definition ? rollLinesOf(this.papers.roll, this.definition) : [];
    return this.standing ? unposted(lines, this.standing.roll) : lines;
  });
  readonly steps = $derived(checklistOf(this.papers, this.standing, this.newLines.length));

  /** Tells whether the act has been read back from the board. */
  async act(act: Act, success: string): Promise<boolean> {
    const work = async (jobs: CountyJobs): Promise<boolean> => {
      await jobs.act(act);
      const now = act.type === 'seal' || act.type === 'decide' ? await jobs.standing() : null;
      if (now?.canAddUp) await jobs.act({ type: 'add-up' });
      return true;
    };
    return (await this.run('Posting to the board', work, success)) === true;
  }

  async found(): Promise<void> {
    const work = async (jobs: CountyJobs): Promise<void> => {
      if (!this.papers.keys) await this.store({ keys: newCountyKeys(systemRandom) });
      await jobs.found(this.papers);
      await this.reopen(jobs);
      const lines = this.newLines;
      if (lines.length > 0 && !(await jobs.standing())?.trouble) await jobs.act({ type: 'roll', lines });
    };
    await this.run('Founding the election', work, 'The election is founded.');
  }
}

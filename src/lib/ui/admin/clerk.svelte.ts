// The state of the clerk's page.
import { toHex } from '../../base/bytes';
import { InputError, messageOf } from '../../base/errors';
import { counted } from '../../base/words';
import type { Act } from '../../county/acts';
import { checklistOf } from '../../county/checklist';
import { newCountyKeys } from '../../county/drafting';
import type { DirectoryPin } from '../../county/pinned-directory';
import { unposted } from '../../county/standing';
import { systemRandom } from '../../crypto/random';
import type { ListedCentre } from '../../directory/directory';
import { parseFingerprint } from '../../election/fingerprint';
import { addressFrom } from '../../election/poster';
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

  /** Why the directory was not read when the page opened. */
  directoryTrouble = $state('');

  override async load(): Promise<void> {
    await super.load();
    const pinned = this.papers.directory;
    if (!this.isReady || !pinned?.url) return;
    try {
      const directory = await this.ask((jobs) => jobs.readDirectory(pinned));
      if (this.papers.directory === pinned && !this.busy) await this.change({ directory });
    } catch (error) {
      this.directoryTrouble = messageOf(error);
    }
  }

  async #keepDirectory(jobs: CountyJobs, pin: DirectoryPin, file?: File): Promise<void> {
    const directory = await jobs.readDirectory(pin, file);
    await this.store({ directory });
    this.directoryTrouble = '';
  }

  async readDirectory({ fingerprint, url, head }: DirectoryPin, file?: File): Promise<void> {
    const work = (jobs: CountyJobs): Promise<unknown> => {
      const pin = { fingerprint: parseFingerprint(fingerprint), url: addressFrom(url), head };
      if (!pin.url && !file) throw new InputError('Give the directory’s address, or its ZIP file.');
      return this.#keepDirectory(jobs, pin, file);
    };
    await this.run('Reading the directory', work, 'The directory has been read.');
  }

  /** An enrolment is costly to take back, so the directory is read once more if it has an address. */
  async enrolListed(centres: ListedCentre[]): Promise<void> {
    const work = async (jobs: CountyJobs): Promise<void> => {
      const pinned = this.papers.directory;
      if (pinned?.url) await this.#keepDirectory(jobs, pinned);
      const withdrawn = this.papers.directory?.withdrawn.map(([key]) => key);
      const gone = centres.find(({ key }) => withdrawn?.includes(toHex(key)));
      if (gone) throw new InputError(`The office has just withdrawn centre “${gone.code}”. Nothing was enrolled.`);
      await jobs.act({ type: 'centres', centres });
    };
    const which = centres.length === 1 ? `Centre “${centres[0].code}” is` : `${counted(centres.length, 'centre')} are`;
    await this.run('Posting to the board', work, `${which} enrolled.`);
  }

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

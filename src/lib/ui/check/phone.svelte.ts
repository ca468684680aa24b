import { messageOf } from '../../base/errors';
import type { Pin } from '../../election/poster';
import type { ScanProblem } from '../../phone/scan';
import type { Envelope, KnownElection, Trouble } from '../../phone/types';
import type { Holdings, PhoneShelf } from '../../storage/phone-shelf';
import type { Progress, Task } from '../task.svelte';
import type { PhoneJobs, UploadProblem } from './jobs';

/** What the last scan came to. */
export type Scan = { id: string; repeated: boolean } | { problem: ScanProblem } | { failure: string };

const reporting =
  (onProgress: (progress: Progress) => void, activity: string) =>
  (done = 0, total = 1): void =>
    onProgress({ done, total, activity });

/** The voter's page as data: what the phone holds, and what became of its latest visits to the boards. */
export class Phone {
  held: Holdings = $state.raw({ pins: [], elections: [], envelopes: [] });
  lasting = $state(true);
  /** By fingerprint. */
  troubles: Record<string, Trouble | undefined> = $state({});
  /** By envelope. */
  uploadProblems: Record<string, UploadProblem | undefined> = $state({});
  #scans: Promise<unknown> = Promise.resolve();

  constructor(
    readonly task: Task,
    readonly jobs: PhoneJobs,
    private readonly shelf: PhoneShelf,
  ) {}

  electionOf({ fingerprint }: { fingerprint: string }): KnownElection | undefined {
    return this.held.elections.find((election) => election.fingerprint === fingerprint);
  }

  async reload(): Promise<void> {
    const held = await this.shelf.load();
    this.held = { ...held, envelopes: held.envelopes.toSorted((a, b) => b.scanned - a.scanned) };
    this.lasting = this.shelf.lasting;
  }

  /** Remembers a poster's pins, even if there is no signal to follow them. */
  async take(pins: Pin[]): Promise<void> {
    await this.reload();
    for (const pin of pins) if (!this.electionOf(pin)) await this.shelf.put('pins', pin);
    await this.reload();
  }

  /** Follows a poster's pins, and those of earlier posters whose boards did not answer. */
  async meet(pins: Pin[] = []): Promise<void> {
    await this.take(pins);
    const waiting = [...this.held.pins, ...pins.filter((pin) => this.electionOf(pin))];
    if (waiting.length === 0) return;
    await this.task.run(async (signal, onProgress) => {
      const report = reporting(onProgress, 'Getting the election’s details');
      for (const pin of waiting) {
        report();
        const { election, trouble } = await this.jobs.meet(pin, this.electionOf(pin), signal, report);
        if (election) {
          await this.shelf.put('elections', election);
          await this.shelf.remove('pins', pin.fingerprint);
        }
        this.troubles[pin.fingerprint] = trouble;
        await this.reload();
      }
    });
  }

  /** One at a time, and none dropped: a hand scanner can outrun the check. */
  scan(code: string): Promise<Scan> {
    const scan = this.#scans.then(() => this.#scan(code)).catch((error: unknown) => ({ failure: messageOf(error) }));
    this.#scans = scan;
    return scan;
  }

  async #scan(code: string): Promise<Scan> {
    const pinned = [...this.held.elections, ...this.held.pins].map(({ fingerprint }) => fingerprint);
    const envelope = await this.jobs.scan(pinned, code, new AbortController().signal);
    if (typeof envelope === 'string') return { problem: envelope };
    await this.reload();
    if (!this.electionOf(envelope)) return { failure: 'This phone does not have that election’s details yet.' };
    const repeated = this.held.envelopes.some(({ id }) => id === envelope.id);
    if (!repeated) await this.shelf.put('envelopes', envelope);
    await this.reload();
    return { id: envelope.id, repeated };
  }

  /** Asks each board once, for all of its envelopes among `ids`. */
  async check(ids: string[], thorough = false): Promise<void> {
    await this.task.run(async (signal, onProgress) => {
      const report = reporting(onProgress, thorough ? 'Reading the whole board' : 'Asking the board');
      await this.reload();
      for (const election of this.held.elections) {
        const { fingerprint } = election;
        const envelopes = this.held.envelopes.filter((one) => one.fingerprint === fingerprint && ids.includes(one.id));
        if (envelopes.length === 0) continue;
        report();
        const checked = await this.jobs.check({ election, envelopes }, thorough, signal, report);
        await this.reload();
        const fork = this.electionOf(election)?.fork ?? checked.election.fork;
        if (this.electionOf(election)) await this.shelf.put('elections', { ...checked.election, fork });
        for (const { id, answer, upload } of checked.envelopes) await this.#amend(id, { answer, upload });
        this.troubles[fingerprint] = checked.trouble;
        await this.reload();
      }
    });
  }

  async upload(election: KnownElection, envelope: Envelope): Promise<void> {
    const uploaded = await this.task.run(async (signal, onProgress) => {
      reporting(onProgress, 'Uploading the sticker')();
      const upload = await this.jobs.upload?.(election, envelope, signal);
      if (!upload || 'problem' in upload) return void (this.uploadProblems[envelope.id] = upload);
      this.uploadProblems[envelope.id] = undefined;
      await this.reload();
      await this.#amend(envelope.id, { upload });
      await this.reload();
      navigator.storage?.persist?.().catch(() => undefined);
      return true;
    });
    if (uploaded) await this.check([envelope.id]);
  }

  /** While a job ran, the envelope may have been removed, or been given a receipt in another tab. */
  async #amend(id: string, { answer, upload }: Pick<Envelope, 'answer' | 'upload'>): Promise<void> {
    const held = this.held.envelopes.find((envelope) => envelope.id === id);
    if (!held) return;
    await this.shelf.put('envelopes', { ...held, answer: answer ?? held.answer, upload: upload ?? held.upload });
  }

  async remove(ids: string[]): Promise<void> {
    for (const id of ids) await this.shelf.remove('envelopes', id);
    await this.reload();
  }

  async forget({ fingerprint }: Pin): Promise<void> {
    await this.reload();
    await this.remove(this.held.envelopes.filter((one) => one.fingerprint === fingerprint).map(({ id }) => id));
    await this.shelf.remove('elections', fingerprint);
    await this.shelf.remove('pins', fingerprint);
    this.troubles[fingerprint] = undefined;
    await this.reload();
  }
}

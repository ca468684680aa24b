import { messageOf } from '../../base/errors';
import type { Pin } from '../../election/poster';
import { everListed, lookUp } from '../../phone/listed';
import type { ScanProblem } from '../../phone/scan';
import type { Envelope, KnownDirectory, KnownElection, ListedPin, Trouble } from '../../phone/types';
import { NOTHING_HELD, type Holdings, type PhoneShelf } from '../../storage/phone-shelf';
import type { Progress, Task } from '../task.svelte';
import type { PhoneJobs, UploadProblem } from './jobs';

/** The last is for a sticker that is kept until its election's details arrive. */
export type ListProblem = 'not-listed' | 'not-on-old-list' | 'withdrawn' | 'parked';

/** What the last scan came to. */
export type Scan =
  { id: string; repeated: boolean } | { problem: ScanProblem | ListProblem; reason?: string } | { failure: string };

type Tell = (progress: Progress) => void;

const lastOfEach = (pins: Pin[]): Pin[] =>
  pins.filter((pin, i) => !pins.slice(i + 1).some(({ fingerprint }) => fingerprint === pin.fingerprint));

const reporting =
  (onProgress: Tell, activity: string) =>
  (done = 0, total = 1): void =>
    onProgress({ done, total, activity });

/** The voter's page as data: what the phone holds, and what became of its latest visits to the boards. */
export class Phone {
  held: Holdings = $state.raw(NOTHING_HELD);
  /** Stickers of listed elections whose boards have not answered yet. They are not in `held`. */
  parked: Envelope[] = $state.raw([]);
  lasting = $state(true);
  /** Whether a newer version of the app has taken over the storage. */
  isOutdated = $state(false);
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

  directoryOf({ fingerprint }: { fingerprint: string }): KnownDirectory | undefined {
    return this.held.directories.find((known) => known.fingerprint === fingerprint);
  }

  async reload(): Promise<void> {
    const held = await this.shelf.load();
    const met = held.elections.map(({ fingerprint }) => fingerprint);
    const envelopes = held.envelopes.toSorted((a, b) => b.scanned - a.scanned);
    this.held = { ...held, envelopes: envelopes.filter(({ fingerprint }) => met.includes(fingerprint)) };
    this.parked = envelopes.filter(({ fingerprint }) => !met.includes(fingerprint));
    this.lasting = this.shelf.lasting;
    this.isOutdated = this.shelf.isNewer;
  }

  /** Remembers a poster's pins, even if there is no signal to follow them. */
  async take(pins: ListedPin[]): Promise<void> {
    await this.reload();
    for (const pin of pins) if (!this.electionOf(pin) && !this.directoryOf(pin)) await this.shelf.put('pins', pin);
    await this.reload();
  }

  /** Follows a poster's pins, those of earlier posters whose hosts did not answer, and every directory. */
  async meet(pins: ListedPin[] = []): Promise<void> {
    await this.take(pins);
    if (pins.length + this.held.pins.length + this.held.directories.length === 0) return;
    await this.task.run(async (signal, onProgress) => {
      await this.#follow(signal, onProgress, pins);
      const waiting = [
        ...this.held.pins.filter((pin) => !pin.isDirectory),
        ...pins.filter((pin) => this.electionOf(pin)),
      ];
      for (const pin of waiting) {
        const now = this.#listingOf(pin);
        if (!now || 'pin' in now) await this.#meet(now?.pin ?? pin, signal, onProgress);
      }
    });
  }

  async #meet(pin: ListedPin, signal: AbortSignal, onProgress: Tell): Promise<void> {
    const report = reporting(onProgress, 'Getting the election’s details');
    report();
    const { election, trouble } = await this.jobs.meet(pin, this.electionOf(pin), signal, report);
    if (election) {
      await this.shelf.put('elections', election);
      await this.shelf.remove('pins', pin.fingerprint);
    }
    this.troubles[pin.fingerprint] = trouble;
    await this.reload();
  }

  /** Only the directory that brought an election can move or withdraw it. */
  #listingOf({ fingerprint, listed }: ListedPin): ReturnType<typeof lookUp> {
    return lookUp(
      this.held.directories.filter((known) => known.fingerprint === listed?.in),
      fingerprint,
    );
  }

  isWithdrawn(pin: ListedPin): boolean {
    return 'withdrawn' in (this.#listingOf(pin) ?? {});
  }

  /** Brings each directory up to date, and then its elections' places. A `poster` may give one a new address. */
  async #follow(signal: AbortSignal, onProgress: Tell, poster: Pin[] = []): Promise<void> {
    const report = reporting(onProgress, 'Getting the list of elections');
    const pins = [...this.held.directories, ...[...this.held.pins, ...poster].filter((pin) => pin.isDirectory)];
    for (const { fingerprint, url } of lastOfEach(pins)) {
      report();
      const before = this.directoryOf({ fingerprint });
      const { known, trouble } = await this.jobs.follow({ fingerprint, url }, before, signal, report);
      await this.reload();
      const now = this.directoryOf({ fingerprint });
      // Another tab may have got further meanwhile, or removed it.
      if (known && (now || !before)) {
        const latest = now && now.directory.size > known.directory.size ? now : known;
        await this.shelf.put('directories', { ...latest, forked: known.forked || now?.forked === true });
        await this.shelf.remove('pins', fingerprint);
      }
      this.troubles[fingerprint] = trouble;
      await this.reload();
    }
    for (const election of this.held.elections) {
      const now = this.#listingOf(election);
      if (!now || election.withdrawn) continue;
      if ('withdrawn' in now) await this.shelf.put('elections', { ...election, ...now });
      else if (now.pin.url !== election.url) await this.#meet(now.pin, signal, onProgress);
    }
    await this.reload();
  }

  /** One at a time, and none dropped: a hand scanner can outrun the check. */
  scan(code: string): Promise<Scan> {
    const scan = this.#scans.then(() => this.#scan(code)).catch((error: unknown) => ({ failure: messageOf(error) }));
    this.#scans = scan;
    return scan;
  }

  #open(code: string): Promise<Envelope | ScanProblem> {
    const { elections, pins, directories } = this.held;
    const pinned = [...elections, ...pins].map(({ fingerprint }) => fingerprint);
    return this.jobs.scan([...pinned, ...everListed(directories)], code, new AbortController().signal);
  }

  async #scan(code: string): Promise<Scan> {
    let envelope = await this.#open(code);
    if (envelope === 'other-election' && this.held.directories.length > 0) {
      const followed = await this.task.run((signal, onProgress) => this.#follow(signal, onProgress).then(() => true));
      const isCurrent = followed && this.held.directories.every(({ fingerprint }) => !this.troubles[fingerprint]);
      envelope = await this.#open(code);
      if (envelope === 'other-election') return { problem: isCurrent ? 'not-listed' : 'not-on-old-list' };
    }
    if (typeof envelope === 'string') return { problem: envelope };
    await this.reload();
    if (!this.electionOf(envelope)) {
      const found = lookUp(this.held.directories, envelope.fingerprint);
      if (!found) return { failure: 'This phone does not have that election’s details yet.' };
      if ('withdrawn' in found) return { problem: 'withdrawn', reason: found.withdrawn };
      await this.take([found.pin]);
      await this.task.run((signal, onProgress) => this.#meet(found.pin, signal, onProgress));
    }
    const repeated = this.held.envelopes.some(({ id }) => id === envelope.id);
    if (!repeated) await this.shelf.put('envelopes', envelope);
    await this.reload();
    return this.electionOf(envelope) ? { id: envelope.id, repeated } : { problem: 'parked' };
  }

  /** Asks each board once, for all of its envelopes among `ids`. */
  async check(ids: string[], thorough = false): Promise<void> {
    await this.task.run(async (signal, onProgress) => {
      const report = reporting(onProgress, thorough ? 'Reading the whole board' : 'Asking the board');
      await this.reload();
      if (this.held.directories.length > 0) await this.#follow(signal, onProgress);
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
    await this.remove(
      [...this.held.envelopes, ...this.parked].filter((one) => one.fingerprint === fingerprint).map(({ id }) => id),
    );
    for (const kind of ['elections', 'directories', 'pins'] as const) await this.shelf.remove(kind, fingerprint);
    this.troubles[fingerprint] = undefined;
    await this.reload();
  }
}

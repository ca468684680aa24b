// The state of the audit's page.
import { SvelteMap } from 'svelte/reactivity';
import { auditSteps, type AuditStep } from '../../audit-room/checklist';
import { isConfirmed, type Entry } from '../../audit-room/entries';
import { emptyNotes, type Notes, type Tick } from '../../audit-room/notes';
import { Shelf } from '../../audit-room/shelf';
import type { RoomView, Wanted } from '../../audit-room/view';
import { counted } from '../../base/words';
import { positionKey } from '../../election/cards';
import { distinctNames } from '../../election/totals';
import { headingOf, saveFor } from '../letterhead';
import { OfficeLink } from '../office/link.svelte';
import type { Bench } from './bench';
import type { AuditJobs } from './session';

export class AuditBoard extends OfficeLink<AuditJobs> implements Bench {
  room: RoomView | null = $state.raw(null);
  notes: Notes = $state.raw(emptyNotes());
  /** Whether the browser has promised not to clear its storage by itself. */
  isPersistent = $state(true);

  readonly #entries = new SvelteMap<string, Entry>();
  #shelf: Shelf | undefined;
  #round: number | undefined;

  readonly contests = $derived(this.definition?.contests ?? []);
  readonly names = $derived(distinctNames(this.contests));
  readonly byBatch = $derived(this.room?.byBatch ?? false);
  readonly isJoined = $derived(Boolean(this.room?.joined));
  readonly fingerprint = $derived(this.standing?.fingerprint ?? '');
  readonly heading = $derived(this.definition ? headingOf(this.definition) : '');
  readonly unit = $derived(this.byBatch ? { one: 'batch', many: 'batches' } : { one: 'paper', many: 'papers' });
  readonly entered = $derived(
    this.room?.frozen?.underWay?.papers.filter((paper) => isConfirmed(this.entryOf(paper))).length ?? 0,
  );
  readonly steps = $derived(this.room ? auditSteps(this.room, this.notes, this.entered) : []);

  protected override async look(jobs: AuditJobs): Promise<void> {
    await super.look(jobs);
    if (!this.standing) return;
    if (!this.#shelf) {
      const shelf = new Shelf(this.standing.election, this.papers.training);
      this.notes = await shelf.notes();
      this.#shelf = shelf;
      void navigator.storage?.persist?.().then((granted) => (this.isPersistent = granted));
    }
    const room = await jobs.view();
    const round = room.frozen?.underWay?.round;
    if (round !== this.#round) {
      const entries = round === undefined ? [] : await this.#shelf.all(`entry ${round}`);
      this.#entries.clear();
      for (const entry of entries) this.#entries.set(positionKey(entry.position), entry);
    }
    [this.room, this.#round] = [room, round];
  }

  /** Runs a task that finishes a step, and then turns to `then` or the next. */
  finish(
    activity: string,
    work: (jobs: AuditJobs) => Promise<void>,
    success: string,
    then?: AuditStep,
  ): Promise<boolean> {
    return this.onward(
      this.run(activity, (jobs) => work(jobs).then(() => true as const), success),
      then,
    );
  }

  async note(changes: Partial<Notes>): Promise<void> {
    this.notes = { ...this.notes, ...($state.snapshot(changes) as Partial<Notes>) };
    await this.keep((this.#shelf as Shelf).put('notes', '', this.notes));
  }

  /** For notes that change what the county's files come to. */
  async reckon(changes: Partial<Notes>, success = ''): Promise<void> {
    await this.run('Comparing the files', () => this.note(changes), success);
  }

  tick(tick: Tick): Promise<void> {
    return this.note({ ticks: [...this.notes.ticks.filter((other) => other !== tick), tick] });
  }

  /** For a step that is done off the screen. */
  async tickOff(tick: Tick, success: string): Promise<void> {
    await this.finish('Saving', () => this.tick(tick), success);
  }

  /** “3 papers”, or “3 batches”. */
  units(count: number): string {
    return counted(count, this.unit.one, this.unit.many);
  }

  entryOf({ position }: Wanted): Entry | undefined {
    return this.#entries.get(positionKey(position));
  }

  /** Tells whether it is stored. A paper counts as entered only then. */
  async enter(entry: Entry): Promise<boolean> {
    const key = positionKey(entry.position);
    if (!isConfirmed(entry)) this.#entries.set(key, entry);
    const isKept = await this.keep((this.#shelf as Shelf).put(`entry ${this.#round as number}`, key, entry));
    if (isKept && entry.status !== 'draft') this.#entries.set(key, entry);
    return isKept;
  }

  save(content: Blob | string, name: string): void {
    saveFor(this, content, name);
  }
}

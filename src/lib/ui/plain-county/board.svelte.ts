// The state of the page for a county without MERGE.
import { SvelteMap } from 'svelte/reactivity';
import { isConfirmed, type Entry } from '../../audit-room/entries';
import type { Wanted } from '../../audit-room/view';
import { folderFor } from '../../directory/office';
import { positionKey } from '../../election/cards';
import { distinctNames } from '../../election/totals';
import { plainSteps } from '../../state-room/plain-checklist';
import { emptyPlainNotes, PlainDesk, type Opened, type PlainNotes } from '../../state-room/plain-desk';
import type { Bench } from '../audit/bench';
import { Sitting } from '../state/sitting.svelte';
import type { Task } from '../task.svelte';
import { roundOf } from './round';

export class PlainBoard extends Sitting implements Bench {
  opened: (Opened & { mark: string }) | null = $state.raw(null);
  notes: PlainNotes = $state.raw(emptyPlainNotes());

  readonly #desk = new PlainDesk();
  readonly #entries = new SvelteMap<string, Entry>();

  readonly unit = { one: 'paper', many: 'papers' };
  readonly isJoined = false;
  readonly isRehearsal = $derived(this.opened?.directory.charter.mode === 'rehearsal');
  readonly fingerprint = $derived(this.opened?.directory.fingerprint ?? '');
  readonly heading = $derived(`${this.opened?.directory.charter.title} · ${this.opened?.list.name}`);
  readonly contests = $derived(this.opened?.list.contests ?? []);
  readonly names = $derived(distinctNames(this.contests));
  readonly round = $derived(this.opened && roundOf(this.opened.list));
  readonly entered = $derived(this.round?.papers.filter((paper) => isConfirmed(this.entryOf(paper))).length ?? 0);
  readonly steps = $derived(plainSteps(this.opened?.list, this.notes, this.entered));
  readonly underWay = $derived(this.opened && !this.notes.isSigned ? 'an audit' : null);

  constructor(task: Task) {
    super(task, 'county without MERGE');
  }

  async load(): Promise<void> {
    this.isReady = await this.finish('Reading the draw list', () => this.#look(), '', false);
    void navigator.storage?.persist?.();
  }

  open(file: File, typed: string): Promise<boolean> {
    const work = (): Promise<void> => this.#desk.open(file, typed).then(() => this.#look());
    return this.finish('Reading the draw list', work, 'The draw list is signed by the state.');
  }

  /** Runs a task, and then turns to the next step if it `finishes` this one. */
  async finish(activity: string, work: () => Promise<void>, success: string, finishes = true): Promise<boolean> {
    const task = this.attempt<true>(async (_, onProgress) => {
      onProgress({ activity, done: 0, total: 1 });
      await work();
      return true;
    }, success);
    return finishes ? this.onward(task) : (await task) === true;
  }

  async note(changes: Partial<PlainNotes>): Promise<void> {
    this.notes = { ...this.notes, isSigned: false, ...($state.snapshot(changes) as Partial<PlainNotes>) };
    await this.keep(this.#desk.note(this.opened as Opened, this.notes));
  }

  async tickOff(_: string, success: string): Promise<void> {
    await this.finish('Saving', () => this.note({ isFetched: true, isSigned: this.notes.isSigned }), success);
  }

  entryOf({ position }: Wanted): Entry | undefined {
    return this.#entries.get(positionKey(position));
  }

  /** A paper counts as entered only once it is stored. */
  async enter(entry: Entry): Promise<boolean> {
    const key = positionKey(entry.position);
    if (entry.status === 'draft') this.#entries.set(key, entry);
    if (this.notes.isSigned) await this.note({});
    const isKept = await this.keep(this.#desk.enter(this.opened as Opened, entry));
    if (isKept && entry.status !== 'draft') this.#entries.set(key, entry);
    return isKept;
  }

  async sign(auditors: string[]): Promise<void> {
    const opened = this.opened as Opened;
    const { name, round } = opened.list;
    const work = async (): Promise<void> => {
      const stem = `${folderFor(name, { has: () => false })}-${round === null ? 'hand-count' : `round-${round + 1}`}`;
      this.save(new Blob([await this.#desk.sign(opened, auditors)]), `${stem}-return.bin`);
      await this.note({ isSigned: true });
    };
    await this.finish('Signing the return', work, 'The return is in your downloads. Send it to the state.', false);
  }

  async #look(): Promise<void> {
    const opened = await this.#desk.inHand();
    if (!opened) return;
    const [notes, entries] = [await this.#desk.notes(opened), await this.#desk.entries(opened)];
    this.#entries.clear();
    for (const entry of entries) this.#entries.set(positionKey(entry.position), entry);
    [this.opened, this.notes] = [opened, notes];
  }
}

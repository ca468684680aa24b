// The state of the state's page.
import { stateSteps, type StateStep } from '../../state-room/checklist';
import { emptyStateNotes, StateShelf, type StateNotes, type StateTick } from '../../state-room/shelf';
import type { Taken } from '../../exchange/taking';
import type { StateRoomView } from '../../state-room/view';
import type { Task } from '../task.svelte';
import type { RunState, StateJobs } from './session';
import { Sitting } from './sitting.svelte';

type Work<T> = (jobs: StateJobs) => Promise<T>;

export class StateDesk extends Sitting {
  room: StateRoomView | null = $state.raw(null);
  notes: StateNotes = $state.raw(emptyStateNotes());
  /** What became of the last files given. */
  taken: Taken[] = $state.raw([]);

  readonly isRehearsal = $derived(this.room?.isRehearsal ?? false);
  readonly fingerprint = $derived(this.room?.fingerprint ?? '');
  readonly heading = $derived(`${this.room?.title} · ${this.room?.office}`);
  readonly steps = $derived(this.room ? stateSteps(this.room, this.notes) : []);
  readonly underWay = $derived(this.room?.planned && !this.room.planned.isOver ? 'an audit' : null);
  readonly #runState: RunState;

  constructor(task: Task, runState: RunState) {
    super(task, 'state audit');
    this.#runState = runState;
  }

  async load(): Promise<void> {
    this.isReady = (await this.run('Reading the directory', async () => true)) === true;
    void navigator.storage?.persist?.();
  }

  run<T>(activity: string, work: Work<T>, success = '', verifies = false): Promise<T | undefined> {
    return this.attempt<T>((signal, onProgress) => {
      const tell = (activity: string, done: number, total: number): void => onProgress({ activity, done, total });
      tell(activity, 0, 1);
      this.taken = [];
      return this.#runState((jobs) => work(jobs).finally(() => this.#look(jobs)), { signal, tell, verifies });
    }, success);
  }

  /** Runs a task that finishes a step, and then turns to `then` or the next. */
  finish(activity: string, work: Work<void>, success: string, then?: StateStep): Promise<boolean> {
    return this.onward(
      this.run(activity, (jobs) => work(jobs).then(() => true as const), success),
      then,
    );
  }

  async take(work: Work<Taken[]>): Promise<void> {
    this.taken = (await this.run('Reading the files', work, '', true)) ?? [];
  }

  async note(changes: Partial<StateNotes>): Promise<void> {
    this.notes = { ...this.notes, ...($state.snapshot(changes) as Partial<StateNotes>) };
    await this.keep(new StateShelf(this.fingerprint).put('notes', '', this.notes));
  }

  /** For notes that change what the plan comes to. */
  async reckon(changes: Partial<StateNotes>, success = ''): Promise<void> {
    await this.run('Working it out again', () => this.note(changes), success);
  }

  tick(tick: StateTick): Promise<void> {
    return this.note({ ticks: [...this.notes.ticks.filter((other) => other !== tick), tick] });
  }

  /** For a step that is done off the screen. */
  async tickOff(tick: StateTick, success: string): Promise<void> {
    await this.onward(this.attempt(() => this.tick(tick).then(() => true as const), success));
  }

  async #look(jobs: StateJobs): Promise<void> {
    const room = await jobs.view();
    if (room) this.notes = await new StateShelf(room.fingerprint).notes();
    this.room = room;
  }
}

// The state of a guardian's or a mixer's page.
import { InputError } from '../../base/errors';
import type { Training } from '../../rehearsal/training';
import type { Choice } from '../../trustee/briefing';
import type { TrusteeKey, TrusteeRole } from '../../trustee/key';
import { Task } from '../task.svelte';
import { markUnderWay, whileBusy } from '../under-way';
import type { RecordInput } from '../verify/request';
import type { Handover, OpenKey, Question, TrusteeJobs } from './jobs';
import { keepHandover, keptHandover } from './kept-handover';
import { sameFile } from './same-file';

/** A rehearsal's keys for one role, named as its charter names them. */
export function trainingKeys({ keys }: Training, role: TrusteeRole): TrusteeKey[] {
  const named = (i: number) => ({ name: String(i + 1), standing: null });
  return role === 'guardian'
    ? keys.guardians.map((key, i) => ({ role, ...named(i), ...key }))
    : keys.mixers.map((signingSeed, i) => ({ role, ...named(i), signingSeed }));
}

/** Make it while a component starts, as it holds a Task. */
export class TrusteeDesk {
  readonly task = new Task();
  /** A new key's file, until it has been loaded back. */
  made: File | undefined = $state.raw();
  open: OpenKey | undefined = $state.raw();
  record: RecordInput | undefined = $state.raw();
  fingerprint = $state('');
  question: Question | undefined = $state.raw();
  /** From the decision until its answer is made. */
  isAnswering = $state(false);
  handover: Handover | undefined = $state.raw();
  /** The heading for a refusal of the work under way. */
  refusal = $state('');

  readonly #role: TrusteeRole;
  readonly #jobs: TrusteeJobs;
  #scope = 'own';
  #reply: ((choice: Choice | null) => void) | undefined;
  /** The key as it will be once its updated file is saved. */
  #updated: OpenKey | undefined;
  #chosen: Choice | null = null;

  constructor(role: TrusteeRole, jobs: TrusteeJobs) {
    this.#role = role;
    this.#jobs = jobs;
    // A reload would lock the key, and lose a new key or an audit's share.
    $effect(() => {
      if (!(this.open ?? this.made ?? this.handover)) return;
      const { promise, resolve } = Promise.withResolvers<undefined>();
      void whileBusy(() => promise);
      return () => resolve(undefined);
    });
  }

  get #place(): string {
    return `${this.#role}/${this.#scope}`;
  }

  /** Takes up an answer that a reload interrupted. */
  async resume(training?: Training): Promise<void> {
    if (training) {
      this.#scope = training.id;
      this.record = { kind: 'zip', file: training.record };
      this.fingerprint = training.fingerprint;
    }
    this.handover = await keptHandover(this.#place);
  }

  #keyWork<T>(activity: string, work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    this.refusal = 'No key was opened';
    return this.task.run((signal, onProgress) => {
      onProgress({ done: 0, total: 1, activity });
      return work(signal);
    });
  }

  async create(name: string, passphrase: string): Promise<void> {
    this.made = await this.#keyWork('Making your key', (signal) =>
      this.#jobs.create(this.#role, name, passphrase, signal),
    );
  }

  async unlock(file: File, passphrase: string): Promise<void> {
    this.open = await this.#keyWork('Opening your key', async (signal) => {
      if (this.made && !(await sameFile(file, this.made))) {
        throw new InputError(`${file.name} is not the key file that was just made. Choose ${this.made.name}.`);
      }
      return this.#jobs.unlock(this.#role, file, passphrase, signal);
    });
    if (this.open) this.made = undefined;
  }

  async train(key: TrusteeKey): Promise<void> {
    const facts = await this.#keyWork('Opening the key', (signal) => this.#jobs.describe(key, signal));
    this.open = facts && { key, facts, passphrase: null };
  }

  lock(): void {
    this.open = this.#updated = undefined;
  }

  async sit(open: OpenKey, record: RecordInput): Promise<void> {
    this.refusal = 'This record is refused';
    const fingerprint = open.key.standing ? undefined : this.fingerprint;
    const ask = (question: Question): Promise<Choice | null> =>
      new Promise((resolve) => ([this.question, this.#reply] = [question, resolve]));
    const result = await this.task.run(async (signal, onProgress) => {
      const done = await this.#jobs.sit({ open, record, fingerprint, scope: this.#scope }, ask, signal, onProgress);
      if (done) await keepHandover(this.#place, done.handover);
      return done;
    });
    this.question = undefined;
    this.isAnswering = false;
    if (!result) return;
    // A guardian's part in the ceremony ends with confirming the key.
    const isMidway = this.#chosen?.task === 'deal' || this.#chosen?.task === 'complain';
    if (open.passphrase !== null) markUnderWay(open.facts.shortFingerprint, isMidway ? 'a key ceremony' : null);
    this.handover = result.handover;
    if (result.handover.keyFile) this.#updated = result.open;
    else this.open = result.open;
  }

  choose(choice: Choice | null): void {
    this.question = undefined;
    this.isAnswering = choice !== null;
    this.#reply?.((this.#chosen = choice));
  }

  async keySaved(): Promise<void> {
    const released = this.handover && { ...this.handover, keyFile: null };
    await keepHandover(this.#place, released);
    this.open = this.#updated;
    this.handover = released;
  }

  async close(): Promise<void> {
    await keepHandover(this.#place, undefined);
    this.handover = this.#updated = undefined;
  }
}

// What every adversary works with: the stage, every role's real keys, and a board that logs whatever it is given.
import type { Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { Log } from '../../board/log';
import { Publisher } from '../../board/publisher';
import { LogReader } from '../../board/reader';
import type { Store } from '../../board/store';
import type { Engine } from '../../crypto/engine';
import type { JobInput, JobName, JobOutput } from '../../crypto/jobs';
import { decodeEntry, type Body, type EntryType } from '../../protocol/entries';
import { Refusal } from '../../protocol/findings';
import type { Receipt } from '../../protocol/receipt';
import { policyOf } from '../../protocol/record';
import { Desk } from '../../protocol/roles/desk';
import { openStop } from '../../protocol/state';
import type { View } from '../../protocol/view';
import type { Observed } from '../../verify/observed';
import type { Player } from '../cast';
import { runSteps } from '../rehearse';
import type { Stage } from '../stage';
import { STEPS, type StepId } from '../steps';
import { witnessLinks } from '../witnesses';

/** What a verifier needs beyond the record and the packet. */
export interface Witnessed {
  observed?: Observed;
  /** A checkpoint that an observer saw earlier. */
  remembered?: Bytes;
  receipt?: Receipt;
  /** On the county's notice, where that is not the record's. */
  fingerprint?: string;
}

export type Adversary = (plot: Plot) => Promise<void>;

/** The election cannot go on. The message is a sentence. */
export class Halt extends Error {}

export function need<T>(value: T, what: string): NonNullable<Exclude<T, false>> {
  if (value === false || value === null || value === undefined) throw new InputError(`This attack needs ${what}.`);
  return value as NonNullable<Exclude<T, false>>;
}

/** The same object with some of its methods replaced. */
export const patched = <T extends object>(target: T, changes: Partial<T>): T =>
  new Proxy(target, {
    get(_, key) {
      const value = changes[key as keyof T] ?? target[key as keyof T];
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });

/** A role's software, with one job done dishonestly. */
export function crooked<Name extends JobName>(
  engine: Engine,
  job: Name,
  cheat: (input: JobInput<Name>) => JobOutput<Name> | Promise<JobOutput<Name>>,
): Engine {
  const run = async (name: JobName, input: never): Promise<unknown> =>
    name === job ? cheat(input) : engine.run(name, input);
  return { group: engine.group, size: engine.size, run: run as Engine['run'] };
}

const IDS = STEPS.map(({ id }) => id);

export class Plot {
  readonly witnessed: Witnessed = {};
  /** Set where the adversary has replaced the first entry. */
  election?: Bytes;
  #next = 0;
  #swap?: { type: EntryType; change: (body: never) => Promise<Bytes> };

  constructor(
    readonly stage: Stage,
    readonly store: Store,
  ) {
    const { post } = stage;
    stage.post = async (...given) => {
      const entries = [];
      for (const entry of given.flat()) entries.push(await this.#swapped(entry));
      const before = stage.view.state.size;
      try {
        await post(entries);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        await this.#append([entries[error.entry - before]]);
        throw new Halt(`The board logged entry ${error.entry} against the rules. No honest role goes on from there.`);
      }
    };
  }

  get county(): Desk {
    return this.stage.deskOf(this.stage.cast.official);
  }

  /** A desk whose view of the record, or whose software, is not the true one. */
  desk(player: Player, changes: Partial<View>): Desk {
    const { view, signer, outbox, random } = this.stage.deskOf(player);
    return new Desk({ ...view, ...changes }, signer, outbox, random);
  }

  /** Everyone acts honestly up to the end of this step. */
  async until(last: StepId): Promise<void> {
    while (this.#next <= IDS.indexOf(last)) await this.#take((step) => runSteps(this.stage, step, step));
  }

  /** The same up to the step before, and then `work` in its place, which returns the step's summary. */
  async instead(step: StepId, work: () => Promise<string>): Promise<void> {
    if (step !== IDS[0]) await this.until(IDS[IDS.indexOf(step) - 1]);
    await this.#take(async () => {
      this.stage.tell({ type: 'progress', step, done: 0, total: 1 });
      this.stage.tell({ type: 'done', step, summary: await work() });
    });
  }

  /** The next entry of this type is replaced on its way to the board, and signed by `player`. */
  swap<Type extends EntryType>(
    type: Type,
    player: Player,
    change: (body: Body<Type>) => Body<Type> | Promise<Body<Type>>,
  ): void {
    this.#swap = { type, change: async (body: Body<Type>) => this.stage.deskOf(player).sign(type, await change(body)) };
  }

  async entries(): Promise<Bytes[]> {
    const entries: Bytes[] = [];
    for await (const bundle of (await LogReader.open(this.store)).entries()) entries.push(...bundle);
    return entries;
  }

  /** A new log in place of the old. The board signs it and its witnesses cosign, unless an outsider does alone. */
  async rewrite(entries: Bytes[], outsider?: Player): Promise<void> {
    const paths: string[] = [];
    for await (const path of this.store.list()) if (!path.startsWith('blob/')) paths.push(path);
    await this.store.remove(paths);
    await this.#append(entries, outsider);
  }

  async #append(entries: Bytes[], outsider?: Player): Promise<void> {
    const { cast, view } = this.stage;
    const { charter } = view.state;
    const witnessed = !outsider && cast.witnesses.length > 0;
    const log = await Log.open(this.store, charter.board.origin, (outsider ?? cast.board).signer, { witnessed });
    await log.append(entries);
    if (witnessed) await new Publisher(log, policyOf(charter), witnessLinks(cast, charter)).publish();
  }

  async #take(work: (step: StepId) => Promise<void>): Promise<void> {
    if (openStop(this.stage.view.state)) throw new Halt('The count is stopped until the county posts its decision.');
    await work(IDS[this.#next]);
    this.#next++;
  }

  async #swapped(entry: Bytes): Promise<Bytes> {
    const swap = this.#swap;
    const decoded = swap && decodeEntry(entry);
    if (!swap || decoded?.type !== swap.type) return entry;
    this.#swap = undefined;
    return swap.change(decoded.body as never);
  }
}

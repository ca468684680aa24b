import type { Body, Entry, EntryType } from '../entries';
import { findingAt, reading, Refusal, type Place, type ReplayCheck } from '../findings';
import { countIsHeld } from '../mixing';
import type { Actor, Phase, State, Stop } from '../state';
import type { Tools } from '../view';

/** An entry whose signature is good and whose author holds the role that may make it. */
export interface Authored<Type extends EntryType = EntryType> extends Place, Pick<Entry, 'signed' | 'signature'> {
  type: Type;
  body: Body<Type>;
  author: Actor;
}

/** What one kind of entry requires and does. `admit` and `examine` throw a Refusal, and change nothing. */
export interface Rule<Type extends EntryType, Facts = void> {
  /** When the entry may come. */
  phases: readonly Phase[];
  /** Set where the entry cannot change how another such entry is examined, so that a run of them makes one batch. */
  batched?: true;
  admit?(state: State, entry: Authored<Type>): void;
  examine?(state: State, entries: Authored<Type>[], tools: Tools): Promise<Facts[]>;
  apply(state: State, entry: Authored<Type>, facts: Facts): void;
}

/** An `examine` for entries that come one at a time. Malformed blobs fail `check`. */
export const singly =
  <Type extends EntryType, Facts>(
    check: ReplayCheck,
    examine: (state: State, entry: Authored<Type>, tools: Tools) => Facts | Promise<Facts>,
  ): NonNullable<Rule<Type, Facts>['examine']> =>
  (state, entries, tools) =>
    Promise.all(entries.map((entry) => reading(entry, check, async () => examine(state, entry, tools))));

/** Refuses an entry that is out of turn or not its author's to make. An honest author's may just have come late. */
export function allow(condition: unknown, entry: Place, problem: string): asserts condition {
  if (condition) return;
  const blame = `the board, which logged it, and perhaps ${entry.author.name}`;
  throw new Refusal(entry.index, findingAt(entry, 'entries', problem, blame));
}

/** For a function that gives what stands in the way as a clause, or null. */
export const allowUnless = (problem: string | null, entry: Place): void =>
  allow(problem === null, entry, problem ?? '');

export const allowUnlessHeld = (state: State, entry: Place): void => allowUnless(countIsHeld(state), entry);

export const allowWithReason = (entry: Place & { body: { reason: string } }): void =>
  allow(entry.body.reason.trim() !== '', entry, 'it gives no reason');

const STOP_CHECKS = {
  'shared-ciphertext': 'distinct-ciphertexts',
  'over-count': 'voter-count',
  'shared-serial': 'distinct-serials',
  'extra-papers': 'matching',
} as const;

/** Halts the count until the county posts a decision. */
export function stop(
  state: State,
  entry: Place,
  kind: Stop['kind'],
  problem: string,
  blame: string,
  ballots: number[] = [],
): void {
  const finding = { ...findingAt(entry, STOP_CHECKS[kind], problem, blame), entries: [...ballots, entry.index] };
  state.findings.push(finding);
  state.stops.push({ kind, finding, decided: false });
}

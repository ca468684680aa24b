import { messageOf } from '../base/errors';
import { LogError } from '../board/store';

/** The checks that replaying a record makes. */
export type ReplayCheck =
  | 'blobs'
  | 'entries'
  | 'charter'
  | 'key-ceremony'
  | 'roll'
  | 'ballot-signatures'
  | 'ballot-proofs'
  | 'seal'
  | 'distinct-ciphertexts'
  | 'voter-count'
  | 'joined-ballots'
  | 'tally-aggregation'
  | 'tally-decryption'
  | 'mix-proofs'
  | 'serial-decryption'
  | 'distinct-serials'
  | 'matching'
  | 'admissions'
  | 'audit-plan'
  | 'audit-coverage'
  | 'hand-count';

/** A failed check. `detail` names the place and the cause, and never holds a secret. */
export interface Finding<Check extends string = ReplayCheck> {
  check: Check;
  blame: string;
  detail: string;
  /** The log entries that it concerns. */
  entries?: number[];
}

export const BOARD = 'the board, or whoever supplied this copy of it';

/** An entry that the rules do not allow. A board must not log it, and a replay cannot go on past it. */
export class Refusal extends Error {
  override name = 'Refusal';

  constructor(
    readonly entry: number,
    readonly finding: Finding,
  ) {
    super(finding.detail);
  }
}

/** As much of an entry as a finding needs. */
export interface Place {
  index: number;
  type: string;
  author: { name: string };
}

/** `problem` is a clause that starts in lower case. */
export const findingAt = <Check extends string>(
  entry: Place,
  check: Check,
  problem: string,
  blame = entry.author.name,
): Finding<Check> => ({
  check,
  blame,
  detail: `Entry ${entry.index} (${entry.type}, by ${entry.author.name}): ${problem}.`,
  entries: [entry.index],
});

export function demand(condition: unknown, entry: Place, check: ReplayCheck, problem: string): asserts condition {
  if (!condition) throw new Refusal(entry.index, findingAt(entry, check, problem));
}

/** For a function that gives what is wrong as a clause, or null. */
export const demandNone = (problem: string | null, entry: Place, check: ReplayCheck): void =>
  demand(problem === null, entry, check, problem ?? '');

/** Runs work that reads an entry's blobs, and turns damaged or malformed ones into a refusal of that entry. */
export async function reading<T>(entry: Place, check: ReplayCheck, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof LogError) {
      const problem = error.message.replace(/^The/, 'the').replace(/\.$/, '');
      throw new Refusal(entry.index, findingAt(entry, 'blobs', problem, BOARD));
    }
    // Only the name of an error survives the way from a worker.
    const malformed = error instanceof Error && ['DecodeError', 'EncodingError'].includes(error.name);
    demand(!malformed, entry, check, `its data is malformed: ${messageOf(error)}`);
    throw error;
  }
}

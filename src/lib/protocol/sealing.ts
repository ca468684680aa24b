// Step 1 of the paper's digital path: which ballots count.
import { range } from '../base/lists';
import { repeatedPrints } from '../crypto/repeats';
import type { Table } from '../crypto/table';
import { HASH } from '../crypto/transcript';
import { printsSerial } from '../election/variants';
import type { SealedStatus } from './blobs';
import { minimumGroup } from './mixing';
import { attemptKey, type Ballot, type Kiosk, type State } from './state';

/** Kiosks that the seal must wait for. */
export const awaitedKiosks = ({ kiosks, revokedCentres }: State): Kiosk[] =>
  kiosks
    .filter(({ centre }) => !revokedCentres.has(centre))
    .filter(({ ballots, signedOff, writtenOff }) => !writtenOff && (signedOff === null || ballots < signedOff));

/** What a seal made now must say of each ballot. It needs a replay that has examined the proofs. */
export function statusesOf(state: State): SealedStatus[] {
  const prints = state.ballots.map(({ digests }) => digests?.subarray(HASH) ?? new Uint8Array(0));
  const sharing = new Set(repeatedPrints(prints).map(({ list }) => list));
  const voted = new Set<string>();
  const standing = (ballot: Ballot): SealedStatus => {
    if (!ballot.digests) return 'invalid';
    if (state.spoils.has(attemptKey(ballot))) return 'spoiled';
    if (state.excluded.has(ballot.voter)) return 'excluded';
    if (voted.has(ballot.voter)) return 'withheld';
    voted.add(ballot.voter);
    return 'counted';
  };
  // A shared ballot still uses up its voter's turn: the voter becomes a phantom.
  return state.ballots.map(standing).map((status, i) => (sharing.has(i) ? 'shared' : status));
}

/** Whether a style with so many counted ballots goes in a pool. One with serial numbers does if it is too small alone. */
export const goesInPool = (state: State, style: number, ballots: number): boolean =>
  !printsSerial(state.charter.definition, style) || (ballots > 0 && ballots < minimumGroup(state));

/** By style: the counted ballots in log order, and the size of their table. */
export function countedByStyle(
  state: State,
  statuses: readonly SealedStatus[],
): { ballots: Ballot[]; size: Omit<Table, 'chunks'> }[] {
  const lists = range(state.layouts.length).map((): Ballot[] => []);
  state.ballots.forEach((ballot, i) => {
    if (statuses[i] === 'counted' && ballot.style !== null) lists[ballot.style].push(ballot);
  });
  return lists.map((ballots, style) => ({
    ballots,
    size: { rows: ballots.length, width: 1 + state.layouts[style].options },
  }));
}

// What the rules for the tally and for the serial numbers have in common.
import type { Bytes } from '../../base/bytes';
import { load } from '../blobs';
import { allowedDecryptions, isValidShare, storedShare, type Target } from '../decryption';
import { hashes } from '../fields';
import { demand, findingAt, type Place, type ReplayCheck } from '../findings';
import type { Shares, State } from '../state';
import type { Tools } from '../view';
import { allow, allowUnlessHeld, type Authored } from './rule';

type ShareEntry = Authored<'tally-share' | 'serial-share'>;

const styleOf = (target: Target): number | null => (target.kind === 'serials' ? target.style : null);

export function allowTarget(state: State, entry: Place, target: Target): void {
  allowUnlessHeld(state, entry);
  const allowed = allowedDecryptions(state).some((own) => own.kind === target.kind && styleOf(own) === styleOf(target));
  allow(allowed, entry, 'that is not waiting to be decrypted');
}

/** The share's chunks, or null if its proof fails. */
export async function examineShare(
  state: State,
  entry: ShareEntry,
  tools: Tools,
  target: Target,
): Promise<Bytes[] | null> {
  const chunks = await load(tools.blobs, hashes, entry.body.blob);
  const share = storedShare(tools.blobs, entry.author.index, chunks);
  return tools.depth === 'outline' || (await isValidShare(state, tools, target, share)) ? chunks : null;
}

/** A bad share is logged as evidence and set aside, and the count goes on with the other guardians. */
export function applyShare(
  state: State,
  entry: ShareEntry,
  check: ReplayCheck,
  shares: Shares,
  chunks: Bytes[] | null,
): void {
  if (chunks) shares.set(entry.author.index, chunks);
  else state.findings.push(findingAt(entry, check, 'its proof of correct decryption fails, so the share is set aside'));
}

export function allowQuorum(
  state: State,
  entry: Authored<'tally' | 'serials'>,
  shares: Shares,
  check: ReplayCheck,
): void {
  const { guardians } = entry.body;
  const quorum =
    guardians.length === state.charter.quorum &&
    guardians.every((guardian, i) => shares.has(guardian) && (i === 0 || guardian > guardians[i - 1]));
  demand(quorum, entry, check, 'it does not rest on a quorum of good shares');
}

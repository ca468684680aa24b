import { concat, type Bytes } from '../base/bytes';
import { verifySignature } from '../crypto/ed25519';
import { frame } from '../crypto/transcript';
import type { Marks } from '../election/marks';
import { split } from '../group/vectors';
import { combineParts, isValidShare, type Share, type Target } from './decryption';
import type { SampleShare } from './packet';
import { settingOf, type State } from './state';
import type { View } from './view';

type Sample = Target & { kind: 'sample' };

/** Signed, so that a bad share can be held against its author although it never reaches the board. */
export const sampleShareMessage = (state: State, round: number, parts: readonly Bytes[]): Bytes =>
  frame('sample-share', state.election, round, ...parts);

const asShare = ({ guardian, parts }: SampleShare): Share => ({
  guardian,
  parts: parts.length,
  part: (index) => Promise.resolve(parts[index]),
});

export async function judgeSampleShare(
  view: View,
  target: Sample,
  share: SampleShare,
): Promise<'good' | 'bad' | 'unsigned'> {
  const { state } = view;
  const key = state.charter.guardians[share.guardian]?.key;
  const signed =
    key && (await verifySignature(key, sampleShareMessage(state, target.round, share.parts), share.signature));
  if (!signed) return 'unsigned';
  return (await isValidShare(state, view, target, asShare(share))) ? 'good' : 'bad';
}

/** The marks on each of the target's rows, from a quorum of good shares. */
export async function openSample(view: View, target: Sample, shares: readonly SampleShare[]): Promise<Marks[]> {
  const { state, engine } = view;
  const parts = await combineParts(state, view, { target, shares: shares.map(asShare) }, async (combination) => {
    const marks = await engine.run('combineToCounts', { ...combination, K: settingOf(state).K, most: 1 });
    if (!marks) throw new Error('A proved ballot decrypted to something other than a vote.');
    return Uint8Array.from(marks);
  });
  return split(
    concat(parts),
    target.rows.map(({ style }) => state.layouts[style].options),
  );
}

import type { Bytes } from '../base/bytes';
import { runsOf } from '../base/lists';
import { verifySignature } from '../crypto/ed25519';
import { mostPacked, unpack } from '../crypto/packing';
import { frame } from '../crypto/transcript';
import type { Marks } from '../election/marks';
import { combineParts, isValidShare, openingsOf, type Sample, type Share } from './decryption';
import type { SampleShare } from './packet';
import { packingOf } from './packing';
import { settingOf, type State } from './state';
import type { View } from './view';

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

export interface Opened {
  /** For each of the target's rows. */
  rows: Marks[];
  /** For each of its sums: the votes for each option of the style. */
  sums: number[][];
}

/** From a quorum of good shares. */
export async function openSample(view: View, target: Sample, shares: readonly SampleShare[]): Promise<Opened> {
  const { state, engine } = view;
  const openings = openingsOf(state, view, target);
  const parts = await combineParts(state, view, { target, shares: shares.map(asShare) }, async (combination, part) => {
    const { style, rows } = openings[part];
    const { mixed } = state.styles[style];
    const packing = packingOf(state, style, mixed.rows);
    const most = packing ? mostPacked(packing) : rows > 0 ? 1 : mixed.rows;
    const values = await engine.run('combineToCounts', { ...combination, K: settingOf(state).K, most });
    if (!values) throw new Error('A proved ballot decrypted to something other than a vote.');
    return runsOf(values, mixed.width - 1).map((row) => (packing ? unpack(packing, row) : row));
  });
  const figures = parts.flat();
  const sums = figures.splice(target.rows.length);
  return { rows: figures.map((marks) => Uint8Array.from(marks)), sums };
}

import { range } from '../base/lists';
import type { ShuffleStatement } from '../crypto/shuffle-proof';
import { frame } from '../crypto/transcript';
import { openStop, settingOf, type State } from './state';

export const isSkipped = (state: State, mixer: number): boolean =>
  state.skipConsents[mixer].size >= state.charter.quorum;

/** Whose turn it is to shuffle a style; null when it has no rows to mix or its mixing is done. */
export function nextMixer(state: State, style: number): number | null {
  const { mixed, mixedBy } = state.styles[style];
  if (mixed.rows === 0) return null;
  const next = state.charter.mixers.findIndex((_, mixer) => mixer > (mixedBy.at(-1) ?? -1) && !isSkipped(state, mixer));
  return next < 0 ? null : next;
}

/** The ballot styles for which it is this mixer's turn. */
export const stylesAwaiting = (state: State, mixer: number): number[] =>
  range(state.styles.length).filter((style) => nextMixer(state, style) === mixer);

export const mixStatement = (state: State, style: number, mixer: number): ShuffleStatement => ({
  setting: settingOf(state),
  context: frame('mix-context', style, mixer),
  input: state.styles[style].mixed,
});

/** The fewest ballots that may be decrypted as a group. */
export const minimumGroup = ({ charter: { definition } }: State): number =>
  definition.waiveMinimumGroup ? 1 : definition.minimumGroup;

/** Why nothing may be mixed or decrypted now, or null. */
export const countIsHeld = (state: State): string | null =>
  openStop(state) ? 'the count is stopped until the county posts its decision' : null;

export const isMixed = (state: State): boolean => state.styles.every((_, style) => nextMixer(state, style) === null);

export const hasAllSerials = ({ styles }: State): boolean =>
  styles.length > 0 && styles.every(({ mixed, serials }) => mixed.rows === 0 || serials);

import type { Bytes } from '../base/bytes';
import type { Contests } from '../crypto/ballot-shape';
import { frame } from '../crypto/transcript';
import type { Body } from './entries';
import type { State } from './state';

/**
 * What a ballot's proof and its card's signature are bound to. The kiosk is part of it, or a dishonest one could post
 * an honest voter's ballot again and have both set aside for sharing their ciphertexts.
 */
export const ballotContext = (kiosk: Bytes, style: number, ballot: Omit<Body<'ballot'>, 'blob'>): Bytes =>
  frame('ballot-context', kiosk, ballot.voter, ballot.attempt, ballot.rollVersion, style);

/** The same ballots for a job, with a list of just the styles that they use. */
export function withStyles<B extends { style: number }>(state: State, all: B[]): { styles: Contests[]; ballots: B[] } {
  const used = [...new Set(all.map(({ style }) => style))];
  return {
    styles: used.map((style) => state.layouts[style].slots),
    ballots: all.map((ballot) => ({ ...ballot, style: used.indexOf(ballot.style) })),
  };
}

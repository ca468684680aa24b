import { sum } from '../base/lists';
import { counted, listed } from '../base/words';
import { countIsHeld, isSkipped, nextMixer, stylesAwaiting } from '../protocol/mixing';
import { hasReached, type State } from '../protocol/state';
import type { Duties } from './briefing';

export const mixerNames = ({ charter }: State, mixers: Iterable<number>): string =>
  listed([...new Set(mixers)].map((mixer) => `mixer "${charter.mixers[mixer].name}"`));

/** "12 ballots in 2 ballot styles". */
export const ballotsIn = (state: State, styles: readonly number[]): string =>
  `${counted(sum(styles.map((style) => state.styles[style].sealed.rows)), 'ballot')} in ${counted(styles.length, 'ballot style')}`;

/** The mixers whose turn it is for some ballot style. */
export const awaitedMixers = (state: State): number[] => [
  ...new Set(state.styles.flatMap((_, style) => nextMixer(state, style) ?? [])),
];

function whyNot(state: State, mixer: number): string | null {
  if (!hasReached(state, 'sealed')) return 'the county has not sealed the list of ballots';
  if (isSkipped(state, mixer)) return 'the guardians have consented to going on without you';
  const held = countIsHeld(state);
  if (held || stylesAwaiting(state, mixer).length > 0) return held;
  const earlier = awaitedMixers(state).filter((other) => other < mixer);
  if (earlier.length > 0) return `${mixerNames(state, earlier)} must shuffle first`;
  const done = state.styles.some(({ mixedBy }) => mixedBy.includes(mixer));
  return done ? 'your shuffle is already on the board' : 'no counted ballot needs a shuffle';
}

export function mixerDuties(state: State, mixer: number): Duties {
  const reason = whyNot(state, mixer);
  if (reason) return { offers: [], withheld: [`Nothing will be shuffled: ${reason}.`] };
  const what = [
    `You will shuffle ${ballotsIn(state, stylesAwaiting(state, mixer))}, and prove that none was lost, added or changed.`,
    'They stay encrypted. The new order is never saved, so nobody can undo it, not even you.',
  ];
  const why = ['The list of ballots is sealed, every proof so far is good, and it is your turn.'];
  return { offers: [{ choice: { task: 'mix' }, title: 'Shuffle the ballots', what, why }], withheld: [] };
}

// The two public decryptions, as the county computes them and everyone else computes them again.
import type { Counts } from '../election/totals';
import type { Points } from '../group/group';
import { byContest, countedBallots } from './aggregation';
import { cardsIn } from './cards';
import { combineParts, storedShare, type Share } from './decryption';
import { joinedCards } from './pools';
import { known, settingOf, type Shares, type State } from './state';
import type { Tools } from './view';

const sharesOf = ({ blobs }: Tools, posted: Shares, guardians: readonly number[]): Share[] =>
  guardians.map((guardian) => storedShare(blobs, guardian, known(posted.get(guardian), 'share from that guardian')));

/** Null only if some ciphertext is no count of votes, which valid ballots and shares rule out. */
export async function decryptTally(state: State, tools: Tools, guardians: readonly number[]): Promise<Counts | null> {
  const shares = sharesOf(tools, known(state.tally, 'tally').shares, guardians);
  const most = countedBallots(state) + cardsIn(joinedCards(state));
  const [figures] = await combineParts(state, tools, { target: { kind: 'tally' }, shares }, (combination) =>
    tools.engine.run('combineToCounts', { ...combination, K: settingOf(state).K, most }),
  );
  return figures && byContest(state, figures);
}

/** By chunk of the mixed table: each row's K^sn. */
export function decryptSerials(
  state: State,
  tools: Tools,
  style: number,
  guardians: readonly number[],
): Promise<Points[]> {
  const shares = sharesOf(tools, state.styles[style].shares, guardians);
  return combineParts(state, tools, { target: { kind: 'serials', style }, shares }, (combination) =>
    tools.engine.run('combineToPoints', combination),
  );
}

// The county's own ballots, as they join the audit.
import { sum } from '../base/lists';
import { positionKey, type Batch, type Card } from '../election/cards';
import type { Contest } from '../election/definition';
import { layoutOf } from '../election/marks';
import { countBallot, zeroCounts } from '../election/totals';
import { load, MATCHING, type Freeze } from './blobs';
import { MOST_LOCAL_CARDS } from './fields';
import { known } from './state';
import type { View } from './view';

export interface LocalBallots {
  /** By style: the election's contests that it carries. */
  styles: readonly (readonly number[])[];
  cards: readonly Card[];
  /** Counted apart from the cards. */
  manifest: readonly Batch[];
}

export type LocalFigures = Pick<Freeze, 'localStyles' | 'localPhantoms' | 'localCounts'>;

/** Where the papers that are matched to remote ballots lie, by `positionKey`. */
export async function remotePositions({ state, blobs }: View): Promise<Set<string>> {
  const matching = await load(blobs, MATCHING, known(state.matching, 'matching'));
  return new Set(matching.flatMap(({ rows }) => rows.flat().map(positionKey)));
}

/** What the freeze must say of these ballots, or a clause that says why they cannot be audited. */
export function localFigures(
  contests: readonly Contest[],
  { styles, cards, manifest }: LocalBallots,
  remote: ReadonlySet<string> = new Set(),
): LocalFigures | string {
  const sizes = new Map(manifest.map(({ batch, cards }) => [batch, cards]));
  if (sizes.size < manifest.length) return 'the manifest lists a batch twice';
  if (sum(sizes.values()) > MOST_LOCAL_CARDS) return `the manifest has more than ${MOST_LOCAL_CARDS} cards`;
  const layouts = styles.map((carried) => layoutOf(contests, carried));
  const localStyles = styles.map((carried) => ({ contests: [...carried], cards: 0 }));
  const localCounts = zeroCounts(contests);
  const taken = new Set<string>();
  for (const { position, style, marks } of cards) {
    const where = `card ${position.index} of batch "${position.batch}"`;
    if (position.index < 1 || position.index > (sizes.get(position.batch) ?? 0))
      return `${where} is not on the manifest`;
    if (taken.has(positionKey(position))) return `${where} has two records`;
    if (remote.has(positionKey(position))) return `${where} is a remote ballot's paper, and would count twice`;
    if (marks.length !== layouts[style]?.options || marks.some((mark) => mark > 1))
      return `${where} does not fit its style`;
    taken.add(positionKey(position));
    localStyles[style].cards++;
    countBallot(localCounts, layouts[style], marks);
  }
  return { localStyles, localPhantoms: sum(sizes.values()) - cards.length, localCounts };
}

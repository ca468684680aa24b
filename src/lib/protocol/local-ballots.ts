// The county's own ballots, as they join the audit.
import { range, sum } from '../base/lists';
import { counted } from '../base/words';
import { positionKey, someCards, type Batch, type CastVotes, type Position } from '../election/cards';
import { LIMITS, type Contest } from '../election/definition';
import { layoutOf } from '../election/marks';
import { countBallot, zeroCounts } from '../election/totals';
import { load, MATCHING, type Freeze, type Matching } from './blobs';
import { cardsWith, isRising } from './cards';
import { MOST_LOCAL_CARDS } from './fields';
import { admittedByContest } from './mail';
import { minimumGroup } from './mixing';
import { joinedCards, poolsOf } from './pools';
import type { State } from './state';
import type { View } from './view';

export interface LocalBallots {
  /** By style: the election's contests that it carries. */
  styles: readonly (readonly number[])[];
  cards: CastVotes['cards'];
  /** Counted apart from the cards. */
  manifest: readonly Batch[];
  /** The most cards of the manifest that can carry a contest, known apart from the cards. */
  bounds?: readonly Freeze['bounds'][number][];
  /** The cards of admitted late ballots that were added to each batch, on top of the manifest's count. */
  admitted?: readonly Batch[];
  /** Where the cards lay that are on the board, encrypted. They are on the manifest, and not among `cards`. */
  joined?: Iterable<Position>;
}

export type LocalFigures = Pick<Freeze, 'localStyles' | 'localPhantoms' | 'localCounts' | 'bounds' | 'admitted'>;

export const positionsIn = (matching: Matching): string[] =>
  matching.flatMap(({ rows }) => rows.flat().map(positionKey));

/** Where the papers that are matched to remote ballots lie, by `positionKey`, in any scan that the audit has used. */
async function remotePositions({ state, blobs }: View): Promise<Set<string>> {
  const names = state.audit?.matchings ?? (state.matching ? [state.matching] : []);
  const matchings = await Promise.all(names.map((name) => load(blobs, MATCHING, name)));
  return new Set(matchings.flatMap(positionsIn));
}

/** Each batch's size with its admitted cards, and where it starts in a numbering of all cards. */
function shelvesOf({ manifest, admitted = [] }: LocalBallots): Map<string, { start: number; size: number }> | string {
  const sizes = new Map(manifest.map(({ batch, cards }) => [batch, cards]));
  if (sizes.size < manifest.length) return 'the manifest lists a batch twice';
  for (const { batch, cards } of admitted) {
    const size = sizes.get(batch);
    if (size === undefined) return `batch "${batch}", which holds admitted ballots, is not on the manifest`;
    sizes.set(batch, size + cards);
  }
  if (sum(sizes.values()) > MOST_LOCAL_CARDS) return `the manifest has more than ${MOST_LOCAL_CARDS} cards`;
  let end = 0;
  return new Map([...sizes].map(([batch, size]) => [batch, { start: (end += size) - size, size }]));
}

/** What the freeze must say of these ballots, or a clause that says why they cannot be audited. */
export function localFigures(
  contests: readonly Contest[],
  local: LocalBallots,
  remote: ReadonlySet<string> = new Set(),
): LocalFigures | string {
  const { styles, cards, bounds = [], admitted = [], joined = [] } = local;
  const shelves = shelvesOf(local);
  if (typeof shelves === 'string') return shelves;
  if (styles.length > LIMITS.styles) return `they have more than ${LIMITS.styles} styles`;
  if (!styles.every((style) => isRising(style, contests.length)))
    return 'a style does not list known contests in order';
  const layouts = styles.map((carried) => layoutOf(contests, carried));
  const localStyles = styles.map((carried) => ({ contests: [...carried], cards: 0 }));
  const localCounts = zeroCounts(contests);
  const taken = new Uint8Array(sum([...shelves.values()].map(({ size }) => size)));
  let records = 0;
  const fault = ({ index, batch }: Position, problem: string): string => `card ${index} of batch "${batch}" ${problem}`;
  const take = (position: Position): string | null => {
    const shelf = shelves.get(position.batch);
    records++;
    if (!shelf || position.index < 1 || position.index > shelf.size) return 'is not on the manifest';
    if (taken[shelf.start + position.index - 1]++) return 'has two records';
    return remote.has(positionKey(position)) ? "is a remote ballot's paper, and would count twice" : null;
  };
  for (const position of joined) {
    const problem = take(position);
    if (problem) return fault(position, problem);
  }
  for (const { position, style, marks } of cards) {
    const fits = marks.length === layouts[style]?.options && marks.every((mark) => mark <= 1);
    const problem = take(position) ?? (fits ? null : 'does not fit its style');
    if (problem) return fault(position, problem);
    localStyles[style].cards++;
    countBallot(localCounts, layouts[style], marks);
  }
  return {
    ...{ localStyles, localPhantoms: taken.length - records, localCounts, admitted: admitted.length > 0 },
    bounds: bounds.map(({ contest, cards }) => ({ contest, cards })).sort((a, b) => a.contest - b.contest),
  };
}

/** What the board alone shows to be wrong with the bounds or the admitted ballots, as a clause, or null. */
export function boundsProblem(
  state: State,
  { localStyles, localPhantoms, bounds, admitted }: LocalFigures,
): string | null {
  const { contests } = state.charter.definition;
  if (admitted && state.mail.admitted.size === 0) return 'no late ballot has been admitted on the board';
  const added = admitted ? admittedByContest(state) : contests.map(() => 0);
  const short = added.findIndex((cards, contest) => cards > 0 && cards > cardsWith(localStyles, contest));
  if (short >= 0) return `fewer local cards than admitted ballots carry "${contests[short].name}"`;
  const listed = bounds.map(({ contest }) => contest);
  if (!isRising(listed, contests.length)) return 'the bounds do not name known contests, each once';
  const recorded = [...localStyles, ...joinedCards(state)];
  const all = sum(recorded.map(({ cards }) => cards)) + localPhantoms;
  for (const { contest, cards } of bounds) {
    const [bound, records] = [`the bound of ${cards} for "${contests[contest].name}"`, cardsWith(recorded, contest)];
    if (cards + added[contest] < records) return `${bound} is below the ${counted(records, 'record')} of it`;
    if (!Number.isInteger(cards) || cards > all) return `${bound} is no number of cards on the manifest`;
  }
  return null;
}

/** Each admitted ballot needs a card beyond the manifest's, among enough like it that the packet does not show its vote. */
function admittedProblem(state: State, { styles, cards, admitted = [] }: LocalBallots): string | null {
  if (admitted.length === 0) return null;
  const added = sum(admitted.map((batch) => batch.cards));
  const due = state.mail.admitted.size;
  if (added < due) return `${counted(added, 'card')} cannot stand for ${counted(due, 'admitted ballot')}`;
  const batches = new Set(admitted.map(({ batch }) => batch));
  const held = styles.map((contests) => ({ contests, cards: 0 }));
  for (const { position, style } of cards) if (batches.has(position.batch)) held[style].cards++;
  const needed = admittedByContest(state).map((ballots) => ballots && Math.max(ballots, minimumGroup(state)));
  const short = range(needed.length).find((contest) => needed[contest] > cardsWith(held, contest));
  if (short === undefined) return null;
  const { name } = state.charter.definition.contests[short];
  return `the batches with admitted ballots must hold ${counted(needed[short], 'card')} with "${name}"`;
}

/** `localFigures`, held to all that the board says. */
export async function checkedFigures(view: View, local: LocalBallots): Promise<LocalFigures | string> {
  const { state } = view;
  const figures = localFigures(state.charter.definition.contests, local, await remotePositions(view));
  if (typeof figures === 'string') return figures;
  const boxes = new Set(poolsOf(state).flatMap(({ stacks }) => stacks.map(({ batch }) => batch)));
  const box = local.manifest.find(({ batch }) => boxes.has(batch));
  if (box) return `the manifest lists "${box.batch}", whose papers are counted in their pool`;
  return boundsProblem(state, figures) ?? admittedProblem(state, local) ?? figures;
}

/** The county's ballots less those that have joined the remote ones, which must not be counted a second time. */
export function withoutJoined(local: LocalBallots, joined: Iterable<Position>): LocalBallots {
  const gone = new Map<string, Set<number>>();
  for (const { batch, index } of joined) gone.set(batch, (gone.get(batch) ?? new Set<number>()).add(index));
  if (gone.size === 0) return local;
  const kept: number[] = [];
  let number = 0;
  for (const { position } of local.cards) {
    if (!gone.get(position.batch)?.has(position.index)) kept.push(number);
    number++;
  }
  return { ...local, joined, cards: someCards(local.cards, kept) };
}

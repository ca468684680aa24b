// The join at the county's computer: what it will do and cost, and which cards it took.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8 } from '../base/bytes';
import { decode } from '../base/codec';
import { groupBy, range, sum } from '../base/lists';
import { NO_SERIAL } from '../crypto/ballot-prover';
import { systemRandom } from '../crypto/random';
import { positionKey, type Card, type Position } from '../election/cards';
import { retrievalList, type Shelved, type Shelves } from '../formats/audit/retrieval';
import { countedBallots } from '../protocol/aggregation';
import type { JoinPlan } from '../protocol/fillers';
import { chunksOf, placesIn, pullList, type Chunk, type Places } from '../protocol/joined-cards';
import { JOINED } from '../protocol/packet';
import { needsJoin, poolsOf, usesVault } from '../protocol/pools';
import { hasReached, known, settingOf, type State } from '../protocol/state';
import type { View } from '../protocol/view';
import { keptFiles, namedFiles } from './packet';
import type { Shelf } from './shelf';

export interface JoinOffer {
  /** The remote ballots that need hiding. */
  remote: number;
  pools: number;
  fillers: number;
  vault: number;
  /** What the record grows by, and about how long this computer takes over it. */
  bytes: number;
  seconds: number;
  /** Contests with too few ballots in the whole county to make a group of the minimum size. */
  whole: number[];
}

export type Pull = Shelved & { position: Position; into: string };

export interface JoinView {
  /** In shelf order. */
  pulls: Pull[];
  /** With the remote ballots that each stands for, and the styles of those. */
  boxes: { name: string; fillers: number; remote: number; styles: string[] }[];
  vault: number;
}

/** What this browser remembers of the files that a join was made from. */
export interface JoinSources {
  names: string[];
  digest: string;
}

const TRIAL_CARDS = 8;

/** The board checks each proof, which is about as much work again as making it. */
const WITH_CHECK = 2;

async function secondsPerByte({ state, engine }: View, { layout, size }: Chunk): Promise<number> {
  const blank = { style: 0, serial: NO_SERIAL, context: new Uint8Array(0), marks: new Uint8Array(layout.options) };
  const job = { setting: settingOf(state), styles: [layout.slots], ballots: range(TRIAL_CARDS).map(() => blank) };
  const times: number[] = [];
  // A worker's first job also builds its tables.
  while (times.length <= engine.size) {
    const start = performance.now();
    await engine.run('encryptBallots', { ...job, entropy: systemRandom.fork() });
    times.push(performance.now() - start);
  }
  return (WITH_CHECK * Math.min(...times)) / (1000 * TRIAL_CARDS * size * engine.size);
}

export async function offerOf(view: View, plan: JoinPlan): Promise<JoinOffer> {
  const fillers = plan.pools.flatMap((pool) => pool.fillers);
  const byStyle = groupBy(fillers.concat(plan.vault), (card) => known(plan.cards.at(card), 'such card').style);
  const runs = [...byStyle].map(([style, { length }]) => ({ contests: [...plan.styles[style]], cards: length }));
  const chunks = chunksOf(view.state, runs);
  const bytes = sum(chunks.map(({ size, count }) => size * count));
  return {
    remote: usesVault(view.state) ? countedBallots(view.state) : sum(plan.pools.map(({ ballots }) => ballots.length)),
    ...{ pools: plan.pools.length, fillers: fillers.length, vault: plan.vault.length, whole: plan.whole, bytes },
    seconds: chunks.length > 0 ? bytes * (await secondsPerByte(view, chunks[0])) : 0,
  };
}

/** Until the seal, any style may yet turn out too small to stand alone. */
export const mayJoinLater = (state: State): boolean =>
  !state.join && (needsJoin(state) || !hasReached(state, 'sealed'));

/** Null before a join. Throws an InputError if its file is not in this browser. */
export async function joinedPlaces(shelf: Shelf, state: State): Promise<Places | null> {
  if (!state.join) return null;
  const [file] = await keptFiles(shelf, state, namedFiles(state).slice(0, 1));
  return placesIn(state, decode(JOINED, file.bytes));
}

/** Of the records at these places, in any order. It shows whether later files still have the same cards there. */
export function digestOf(
  { styles, cards }: { styles: JoinPlan['styles']; cards: Iterable<Card> },
  places: Iterable<Position>,
): string {
  const wanted = new Set(Array.from(places, positionKey));
  const lines: string[] = [];
  for (const { position, style, marks } of cards) {
    const key = positionKey(position);
    if (wanted.has(key)) lines.push(toHex(sha256(utf8(JSON.stringify([key, styles[style], marks.join('')])))));
  }
  return toHex(
    lines
      .sort()
      .reduce((hash, line) => hash.update(utf8(line)), sha256.create())
      .digest(),
  );
}

export function joinView(state: State, places: Places, shelves: Shelves | undefined): JoinView {
  const pulls = retrievalList(shelves, pullList(state, places));
  const { styles } = state.charter.definition;
  const stacks = poolsOf(state).flatMap((pool) => pool.stacks);
  const boxes = [...groupBy(stacks, ({ batch }) => batch)].map(([name, own]) => ({
    name,
    fillers: sum(own.map(({ cards, remote }) => cards - remote)),
    remote: sum(own.map(({ remote }) => remote)),
    styles: own.flatMap(({ style }) => (style === null ? [] : [styles[style].id])),
  }));
  return { pulls, boxes, vault: places.length - pulls.length };
}

// The join at the county's computer: what it will do and cost, and which cards it took.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8, type Bytes } from '../base/bytes';
import { decode } from '../base/codec';
import { InputError } from '../base/errors';
import { groupBy, range, sum } from '../base/lists';
import { NO_SERIAL } from '../crypto/ballot-prover';
import { systemRandom } from '../crypto/random';
import { positionKey, type Position } from '../election/cards';
import { retrievalList, wholeBatch, type Shelved, type Shelves } from '../formats/audit/retrieval';
import { countedBallots } from '../protocol/aggregation';
import type { JoinPlan } from '../protocol/fillers';
import { chunksOf, placesIn, pullList, type Chunk, type Places } from '../protocol/joined-cards';
import type { LocalBallots } from '../protocol/local-ballots';
import { sizesOf, type LocalBatches } from '../protocol/local-batches';
import { countIsHeld } from '../protocol/mixing';
import { JOINED } from '../protocol/packet';
import { needsJoin, poolsOf, usesBatches, usesVault } from '../protocol/pools';
import { hasReached, known, settingOf, type State } from '../protocol/state';
import type { View } from '../protocol/view';
import { keptFiles, namedFiles } from './packet';
import type { Shelf } from './shelf';

export interface JoinOffer {
  /** The remote ballots that need hiding. */
  remote: number;
  pools: number;
  fillers: number;
  /** The local batches that hold those. */
  batches: number;
  vault: number;
  /** What the record grows by, and about how long this computer takes over it. */
  bytes: number;
  seconds: number;
  /** Contests with too few ballots in the whole county to make a group of the minimum size. */
  whole: number[];
}

/** Null unless local ballots hide remote ones, as far as the board shows yet. */
export type JoinStage = 'later' | 'due' | 'done' | null;

export type Pull = Shelved & { position: Position; into: string };

export interface JoinView {
  cards: number;
  /** In shelf order: cards, or under Batch-MERGE whole batches. */
  pulls: Pull[];
  /** With the remote ballots that each stands for, and the styles of those. */
  boxes: { name: string; fillers: number; remote: number; styles: string[] }[];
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
    batches: new Set(fillers.map((card) => plan.cards.at(card)?.position.batch)).size,
    seconds: chunks.length > 0 ? bytes * (await secondsPerByte(view, chunks[0])) : 0,
  };
}

export function joinStage(state: State): JoinStage {
  if (state.join) return 'done';
  if (!needsJoin(state)) return null;
  return hasReached(state, 'sealed') && !countIsHeld(state) ? 'due' : 'later';
}

/** Until the seal, any style may yet turn out too small to stand alone. */
export const mayJoinLater = (state: State): boolean =>
  !state.join && (needsJoin(state) || !hasReached(state, 'sealed'));

export async function joinedBytes(shelf: Shelf, state: State): Promise<Bytes> {
  if (!state.join) throw new InputError('No local ballots have joined the remote ones.');
  const [{ bytes }] = await keptFiles(shelf, state, namedFiles(state).slice(0, 1));
  return bytes;
}

/** Null before a join. Throws an InputError if its file is not in this browser. */
export async function joinedPlaces(shelf: Shelf, state: State): Promise<Places | null> {
  return state.join && placesIn(state, decode(JOINED, await joinedBytes(shelf, state)));
}

function recordsAt(local: LocalBallots | LocalBatches, places: readonly Position[]): unknown[] {
  if ('totals' in local) {
    const [wanted, sizes] = [new Set(places.map(({ batch }) => batch)), sizesOf(local.manifest)];
    return local.totals.flatMap(({ batch, counts }) => (wanted.has(batch) ? [[batch, sizes.get(batch), counts]] : []));
  }
  const wanted = new Set(places.map(positionKey));
  const records: unknown[] = [];
  for (const { position, style, marks } of local.cards) {
    const key = positionKey(position);
    if (wanted.has(key)) records.push([key, local.styles[style], marks.join('')]);
  }
  return records;
}

/** Of the records at these places, in any order. It shows whether later files still have the same votes there. */
export function digestOf(local: LocalBallots | LocalBatches, places: Iterable<Position>): string {
  const lines = recordsAt(local, [...places]).map((record) => JSON.stringify(record));
  return toHex(
    lines
      .sort()
      .reduce((hash, line) => hash.update(utf8(line)), sha256.create())
      .digest(),
  );
}

export function joinView(state: State, places: Places, shelves: Shelves | undefined): JoinView {
  const cards = pullList(state, places);
  const batches = [...groupBy(cards, ({ position }) => position.batch)];
  const pulls = usesBatches(state)
    ? batches.map(([batch, [{ into }]]) => ({ position: wholeBatch(batch), into }))
    : cards;
  const { styles } = state.charter.definition;
  const stacks = poolsOf(state).flatMap((pool) => pool.stacks);
  const boxes = [...groupBy(stacks, ({ batch }) => batch)].map(([name, own]) => ({
    name,
    fillers: sum(own.map((stack) => stack.cards - stack.remote)),
    remote: sum(own.map(({ remote }) => remote)),
    styles: own.flatMap(({ style }) => (style === null ? [] : [styles[style].id])),
  }));
  return { cards: places.length, pulls: retrievalList(shelves, pulls), boxes };
}

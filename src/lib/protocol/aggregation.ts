// Enc(Tally). It has one part for everything outside the pools, and then one for each pool.
import { concat } from '../base/bytes';
import { range, runsOf, sum } from '../base/lists';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { inParallel } from '../crypto/engine';
import type { Layout } from '../election/marks';
import { addCounts, type Counts } from '../election/totals';
import { items } from '../group/vectors';
import { runsIn, type Freeze } from './blobs';
import { chunksOf, optionsOn, readChunk } from './joined-cards';
import { isMixed } from './mixing';
import { awaitsJoin, poolsOf, usesVault } from './pools';
import { known, type State } from './state';
import type { Tools } from './view';

export const countedBallots = (state: State): number => sum(state.styles.map(({ sealed }) => sealed.rows));

/** A clause that says what must happen before the ballots are added up, or null. */
export function tallyAwaits(state: State): string | null {
  if (awaitsJoin(state)) return 'local ballots have joined them';
  return usesVault(state) && !isMixed(state) ? 'they are mixed' : null;
}

/** By part: its contests. */
export const tallyParts = (state: State): number[][] => [
  range(state.charter.definition.contests.length),
  ...poolsOf(state).map(({ contests }) => contests),
];

/** Some ballots of one layout that go into one part. A row ends in the options' ciphertexts. */
interface Addend {
  part: number;
  layout: Layout;
  width: number;
  read(): Promise<Ciphertexts>;
}

const BALLOTS_IN_ADDEND = 200;

function tableAddends(state: State, { blobs }: Tools): Addend[] {
  // Packed rows cannot be added up. The shuffle's proof says that the sealed ones hold the same votes.
  const afterMix = usesVault(state) && !state.charter.definition.pack;
  return state.styles.flatMap(({ sealed, mixed, pooled }, style) => {
    const { chunks, width } = afterMix || pooled ? mixed : sealed;
    return chunks.map((name) => ({ part: 0, layout: state.layouts[style], width, read: () => blobs.get(name) }));
  });
}

function pooledAddends(state: State, { blobs }: Tools): Addend[] {
  const byEntry = new Map(state.join ? state.ballots.map((ballot) => [ballot.entry, ballot]) : []);
  return poolsOf(state).flatMap(({ ballots, stacks }, pool) =>
    stacks.flatMap(({ style }) => {
      if (style === null) return [];
      const layout = state.layouts[style];
      const own = ballots.flatMap((entry) => byEntry.get(entry) ?? []).filter((ballot) => ballot.style === style);
      return runsOf(own, BALLOTS_IN_ADDEND).map((run) => ({
        ...{ part: 1 + pool, layout, width: layout.options },
        read: async () => optionsOn(await Promise.all(run.map(({ blob }) => blobs.get(blob))), layout),
      }));
    }),
  );
}

function localAddends(state: State, { blobs }: Tools): Addend[] {
  const runs = state.join ? runsIn(state.join) : [];
  const partOf = poolsOf(state).flatMap(({ fillers }, pool) => fillers.map(() => 1 + pool));
  return chunksOf(state, runs).map((chunk) => ({
    ...{ part: partOf[chunk.run] ?? 0, layout: chunk.layout, width: chunk.layout.options },
    read: async () => optionsOn(await readChunk(blobs, runs, chunk), chunk.layout),
  }));
}

/** For each option of each contest of each part, in order: the sum of its ciphertexts. */
export async function aggregate(state: State, tools: Tools): Promise<Ciphertexts> {
  const { engine } = tools;
  const { contests } = state.charter.definition;
  const zero = (contest: number): Ciphertexts => new Uint8Array(contests[contest].options.length * CIPHERTEXT);
  const totals = tallyParts(state).map((own) => new Map(own.map((contest) => [contest, zero(contest)])));
  const addends = [tableAddends, pooledAddends, localAddends]
    .flatMap((of) => of(state, tools))
    .filter(({ width }) => width > 0);
  await inParallel(engine, addends.length, async (i) => {
    const { part, layout, width, read } = addends[i];
    const sums = await engine.run('sumRows', { rows: await read(), width });
    for (const { contest, start, options } of layout.slots) {
      const own = items(sums, CIPHERTEXT, width - layout.options + start, options);
      const into = totals[part].has(contest) ? totals[part] : totals[0];
      into.set(contest, engine.group.add(known(into.get(contest), 'such contest'), own));
    }
  });
  return concat(totals.flatMap((part) => [...part.values()]));
}

/** How many options each list of a tally has. */
export const tallyShape = (state: State): number[] =>
  tallyParts(state).flatMap((own) => own.map((contest) => state.charter.definition.contests[contest].options.length));

/** From one figure for each ciphertext of Enc(Tally). */
export function byContest(state: State, figures: readonly number[]): Counts {
  let next = 0;
  return tallyShape(state).map((options) => figures.slice(next, (next += options)));
}

/** The decrypted tally, which has the remote ballots and the local ones that joined them, and the county's other votes. */
export const combinedCounts = (state: State, { localCounts }: Pick<Freeze, 'localCounts'>): Counts =>
  addCounts(known(state.tally?.counts, 'tally'), localCounts);

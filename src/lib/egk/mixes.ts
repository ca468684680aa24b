// The chain of shuffles, from the cast ballots to the rows whose serial numbers are decrypted.
import { concat } from '../base/bytes';
import { sum } from '../base/lists';
import { quote } from '../base/messages';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { G } from '../group/constants';
import { POINT, type Scalars } from '../group/group';
import { interleave, items, scalarsOf } from '../group/vectors';
import { multiples } from './arithmetic';
import { machine, placeOf, type Ballot } from './ballots';
import { requireElectionId, type Election } from './election';
import { fail } from './fault';
import type { Field } from './field';
import { nonces } from './hash';
import { MIX_FILES, type Layout } from './layout';
import { EGK_LIMITS, listBytes, requireWithin } from './limits';
import { readJson, readPoints } from './read';
import { falseEquation, parseShuffleProof, type ShuffleProof } from './shuffle';

/** A row is a serial number, a style, the votes, and zeros to fill it. */
export const FIRST_VOTE = 2;

export interface Rows {
  /** Where they are, in words. */
  name: string;
  count: number;
  width: number;
  ciphertexts: Ciphertexts;
}

interface Mix {
  folder: string;
  name: string;
  /** Only the mix that reads the ballots has one. */
  seed: Scalars | undefined;
}

function parseMix(election: Election, root: Field, cast: readonly Ballot[], width: number): Omit<Mix, 'folder'> {
  const { styles } = election.manifest;
  requireElectionId(election, root);
  root.at('width').is(width);
  const list = root.at('ballotStyles');
  const listed = new Set(list.list().map((style) => style.text()));
  const lacking = cast.find(({ style }) => !listed.has(styles[style].id));
  if (lacking) list.fail(`this lacks ${quote(styles[lacking.style].id)}, the style of a cast ballot`);
  return { name: root.at('mix_name').text(), seed: root.optional('nonces_seed')?.scalar() };
}

/** The first mix's input is not stored. Its styles and padding are encrypted with nonces that anyone can derive. */
async function firstInput(
  election: Election,
  cast: Ballot[],
  width: number,
  name: string,
  seed: Scalars,
): Promise<Rows> {
  const { engine, K, Q } = election;
  // By UTF-16 code unit, as Kotlin sorts.
  const ballots = [...cast].sort((a, b) => (a.id < b.id ? -1 : 1));
  const added = ballots.map(({ votes }) => width - 1 - votes.length / CIPHERTEXT);
  const r = nonces(Q, seed, name, sum(added));
  const messages = scalarsOf(ballots.flatMap(({ style }, i) => [style, ...new Array<number>(added[i] - 1).fill(0)]));
  const betas = await multiples(engine, K, engine.group.scalars.add(r, messages));
  const fresh = interleave(await multiples(engine, G, r), betas, POINT);
  let used = 0;
  const take = (count: number): Ciphertexts => items(fresh, CIPHERTEXT, (used += count) - count, count);
  const parts = ballots.flatMap((ballot, i) => [
    ballot.serial ?? fail(placeOf(ballot), 'it has no serial number to shuffle', machine(ballot.device)),
    take(1),
    ballot.votes,
    take(added[i] - 1),
  ]);
  return { name: 'the cast ballots', count: ballots.length, width, ciphertexts: concat(parts) };
}

async function readOutput(
  election: Election,
  { paths }: Layout,
  folder: string,
  { count, width }: Rows,
): Promise<Rows> {
  const binary = folder + MIX_FILES.binaryRows;
  if (paths.has(binary)) {
    return { name: binary, count, width, ciphertexts: await readPoints(election, binary, 2 * count * width) };
  }
  const name = folder + MIX_FILES.rows;
  const parse = (root: Field): Ciphertexts[] =>
    root
      .at('rows')
      .list(count)
      .map((row) => row.ciphertexts(() => row.at('elems').list(width)));
  return { name, count, width, ciphertexts: concat(await readJson(election, name, parse, listBytes(count * width))) };
}

/** No field names a mix's input, so each mix that is left is tried, in the order of their folders' names. */
async function nextMix(election: Election, layout: Layout, mixes: Mix[], input: Rows): Promise<[Mix, Rows]> {
  const { count, width } = input;
  const equations: string[] = [];
  for (const mix of mixes) {
    const parse = (root: Field): ShuffleProof => parseShuffleProof(root, mix.name, count, width);
    const proof = await readJson(election, mix.folder + MIX_FILES.proof, parse, listBytes(count + width));
    const output = await readOutput(election, layout, mix.folder, input);
    const equation = await falseEquation(election, proof, input.ciphertexts, output.ciphertexts);
    if (!equation) return [mix, output];
    equations.push(equation);
  }
  const [{ folder, name }] = mixes;
  const problem = `it does not prove that the rows in ${folder} are a shuffle of ${input.name} (equation ${equations[0]})`;
  return fail(folder + MIX_FILES.proof, problem, `the mixer ${quote(name)}`);
}

/** Returns the last mix's output. */
export async function checkMixes(
  election: Election,
  layout: Layout,
  cast: Ballot[],
  onEach: () => void,
): Promise<Rows> {
  const first = layout.mixes[0] + MIX_FILES.config;
  if (cast.length === 0) fail(first, 'the record has no cast ballot to shuffle');
  const width = FIRST_VOTE + cast.reduce((most, { votes }) => Math.max(most, votes.length / CIPHERTEXT), 0);
  requireWithin(election.source, cast.length * width, EGK_LIMITS.mixCiphertexts, 'ciphertexts in a mix');
  let mixes: Mix[] = [];
  for (const folder of layout.mixes) {
    const parse = (root: Field): Mix => ({ folder, ...parseMix(election, root, cast, width) });
    mixes.push(await readJson(election, folder + MIX_FILES.config, parse));
  }
  const [start, rival] = mixes.filter(({ seed }) => seed);
  if (!start?.seed) fail(first, 'no mix has a nonces_seed, so the one that read the ballots is missing');
  if (rival)
    fail(rival.folder + MIX_FILES.config, `it has a nonces_seed, as if it came first, and so has ${start.folder}`);

  let rows = await firstInput(election, cast, width, start.name, start.seed);
  for (let next = [start]; mixes.length > 0; next = mixes) {
    const [done, output] = await nextMix(election, layout, next, rows);
    [mixes, rows] = [mixes.filter((mix) => mix !== done), output];
    onEach();
  }
  return rows;
}

// The protocol's heavy steps on the paper's ballot, through the same jobs that an election runs. Each starts from bytes,
// so parsing, hashing and checking points are counted, and each result is checked, so no wrong answer can be timed.
import { concat, equal, u32, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { range } from '../base/lists';
import { MemoryStore } from '../board/memory-store';
import type { PlainBallot } from '../crypto/ballot-prover';
import { cardMessage } from '../crypto/ballot-shape';
import type { ShareStatement } from '../crypto/decryption-share';
import { alphasOf, CIPHERTEXT, type Ciphertexts, type Setting } from '../crypto/elgamal';
import { inParallel, shareOut, type Engine } from '../crypto/engine';
import { randomScalars, systemRandom } from '../crypto/random';
import { shuffle } from '../crypto/shuffle-prover';
import { verifyShuffle } from '../crypto/shuffle-verifier';
import { spansOf } from '../crypto/table';
import { domainOf } from '../crypto/transcript';
import { layoutsOf } from '../election/marks';
import { SERIAL } from '../election/serial';
import { G } from '../group/constants';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { gather, item, scalarsOf } from '../group/vectors';
import { blobsIn, blobsTo } from '../protocol/blobs';
import { BENCH_STEPS, type BenchStep } from './bench-steps';
import { SAMPLE_ELECTION } from './sample-election';
import { softwareCards } from './software-cards';

export interface BenchResult {
  ballots: number;
  backend: Group['backend'];
  /** For each ballot: the median over the rounds. */
  ms: Record<BenchStep, number>;
  /** One ballot alone: the very first, with starting the kernel and building its tables, and the median of later ones. */
  kiosk: { coldMs: number; warmMs: number };
}

export interface BenchOptions {
  ballots: number;
  rounds?: number;
  /** When the engine began to start, by `performance.now()`. */
  startedAt?: number;
  onProgress?: (done: number, total: number, activity: string) => void;
}

type Timer = <T>(step: BenchStep, work: () => Promise<T>) => Promise<T>;

const MOST_BALLOTS = 20_000;
const [LAYOUT] = layoutsOf(SAMPLE_ELECTION);
const WIDTH = 1 + LAYOUT.options;
const styles = [LAYOUT.slots];

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >>> 1];

function insist(condition: boolean, step: BenchStep): void {
  if (!condition) throw new Error(`The benchmark got a wrong answer from ${step}.`);
}

function plainBallot(voter: number): PlainBallot {
  const marks = new Uint8Array(LAYOUT.options);
  for (const { start, options, contest } of LAYOUT.slots) marks[start + ((voter + contest) % options)] = 1;
  return { style: 0, context: u32(voter), serial: systemRandom.bytes(SERIAL), marks };
}

async function timeKiosk(engine: Engine, startedAt: number): Promise<BenchResult['kiosk']> {
  // A key made without the fixed-base tables, so that they are still cold.
  const election = systemRandom.bytes(32);
  const setting = { election, K: engine.group.hashToCurve(domainOf('bench'), election, 0, 1) };
  const times: number[] = [];
  for (const voter of range(16)) {
    const start = voter === 0 ? startedAt : performance.now();
    await engine.run('encryptBallots', { setting, styles, ballots: [plainBallot(voter)], entropy: null });
    times.push(performance.now() - start);
  }
  return { coldMs: times[0], warmMs: median(times.slice(1)) };
}

async function timeBallots(
  engine: Engine,
  setting: Setting,
  plain: PlainBallot[],
  time: Timer,
): Promise<Ciphertexts[]> {
  const { group } = engine;
  const inRuns = async <In, Out>(all: In[], most: number, job: (run: In[]) => Promise<Out[]>): Promise<Out[]> => {
    const runs = shareOut(engine, all, most);
    return (await inParallel(engine, runs.length, (i) => job(runs[i]))).flat();
  };
  const bodies = await time('encrypt', () =>
    inRuns(plain, 50, (ballots) => engine.run('encryptBallots', { setting, styles, ballots, entropy: null })),
  );
  const cardOf = softwareCards(group, systemRandom, plain.length);
  const signed = await Promise.all(
    plain.map(async ({ style, context }, i) => {
      const signature = await cardOf(i).sign(cardMessage(setting.election, context, group.sha256([bodies[i]])));
      return { style, context, card: cardOf(i).key, bytes: concat([bodies[i], signature]) };
    }),
  );
  const verdicts = await time('verifyBallot', () =>
    inRuns(signed, 250, (ballots) => engine.run('verifyBallots', { setting, styles, ballots })),
  );
  insist(
    verdicts.every(({ problem }) => problem === null),
    'verifyBallot',
  );
  return bodies.map((body) => body.subarray(0, WIDTH * CIPHERTEXT));
}

async function timeMix(
  engine: Engine,
  setting: Setting,
  chunks: Ciphertexts[],
  rows: number,
  time: Timer,
): Promise<void> {
  const store = new MemoryStore();
  const tools = { engine, blobs: blobsIn(store), outbox: blobsTo(store), random: systemRandom };
  const input = { rows, width: WIDTH, chunks: await Promise.all(chunks.map((chunk) => tools.outbox.put(chunk))) };
  const statement = { setting, context: u32(0), input };
  const proof = await time('mix', () => shuffle(statement, tools));
  insist(await time('verifyMix', () => verifyShuffle(statement, proof, tools)), 'verifyMix');
}

/** Decrypts every ciphertext of every row, serial numbers included, and returns the marks. */
async function timeDecryption(
  engine: Engine,
  setting: Setting,
  keys: { secrets: Scalars; publicShares: Points },
  chunks: Ciphertexts[],
  time: Timer,
): Promise<Bytes> {
  const guardians = range(keys.secrets.length / SCALAR);
  const statementOf = (chunk: number, guardian: number): ShareStatement => {
    const publicShare = item(keys.publicShares, POINT, guardian);
    return { setting, context: u32(chunk), publicShare, alphas: alphasOf(chunks[chunk]) };
  };
  const eachShare = <T>(job: (chunk: number, guardian: number) => Promise<T>): Promise<T[]> =>
    inParallel(engine, chunks.length * guardians.length, (i) =>
      job(Math.floor(i / guardians.length), i % guardians.length),
    );

  const combine = (shares: Bytes[]): Promise<(number[] | null)[]> =>
    inParallel(engine, chunks.length, async (chunk) => {
      const all = range(chunks[chunk].length / CIPHERTEXT);
      const [serials, votes] = [true, false].map((wanted) => {
        const indices = all.filter((i) => (i % WIDTH === 0) === wanted);
        return {
          ciphertexts: gather(chunks[chunk], CIPHERTEXT, indices),
          shares: guardians.map((guardian) => ({
            guardian,
            share: gather(shares[chunk * guardians.length + guardian], POINT, indices),
          })),
        };
      });
      await engine.run('combineToPoints', serials);
      return engine.run('combineToCounts', { ...votes, K: setting.K, most: 1 });
    });

  const shares = await time('decryptBallot', async () => {
    const made = await eachShare((chunk, guardian) =>
      engine.run('makeShare', {
        ...statementOf(chunk, guardian),
        secretShare: item(keys.secrets, SCALAR, guardian),
        entropy: null,
      }),
    );
    await combine(made);
    return made;
  });
  return time('verifyDecryption', async () => {
    const verdicts = await eachShare((chunk, guardian) =>
      engine.run('verifyShare', {
        ...statementOf(chunk, guardian),
        share: shares[chunk * guardians.length + guardian],
      }),
    );
    insist(verdicts.every(Boolean), 'verifyDecryption');
    return Uint8Array.from((await combine(shares)).flatMap((marks) => marks ?? []));
  });
}

async function runRound(engine: Engine, ballots: number, time: Timer): Promise<void> {
  const { group } = engine;
  // A 3-of-3 key: the values at 1, 2 and 3 of a polynomial of degree 2.
  const coefficients = randomScalars(group, systemRandom, 3);
  const secrets = group.scalars.dotColumns(scalarsOf([1, 1, 1, 1, 2, 3, 1, 4, 9]), coefficients, 3);
  const setting = { election: systemRandom.bytes(32), K: group.mulBase(G, item(coefficients, SCALAR, 0)) };

  const plain = range(ballots).map(plainBallot);
  const rows = await timeBallots(engine, setting, plain, time);
  const chunks = spansOf({ rows: ballots, width: WIDTH }).map(({ first, count }) =>
    concat(rows.slice(first, first + count)),
  );
  await timeMix(engine, setting, chunks, ballots, time);
  const marks = await timeDecryption(
    engine,
    setting,
    { secrets, publicShares: group.mulBase(G, secrets) },
    chunks,
    time,
  );
  insist(equal(marks, concat(plain.map((ballot) => ballot.marks))), 'decryptBallot');
}

/** The kiosk's cold figure holds only on an engine that has done nothing yet. */
export async function benchmark(
  engine: Engine,
  { ballots, rounds = 1, startedAt = performance.now(), onProgress }: BenchOptions,
): Promise<BenchResult> {
  if (!Number.isInteger(ballots) || ballots < 1 || ballots > MOST_BALLOTS) {
    throw new InputError(`The benchmark takes from 1 to ${MOST_BALLOTS} ballots.`);
  }
  const steps = Object.keys(BENCH_STEPS) as BenchStep[];
  onProgress?.(0, rounds * steps.length, 'Warming up');
  const kiosk = await timeKiosk(engine, startedAt);
  // Untimed, so that the engine has compiled its hot code.
  await runRound(engine, Math.min(ballots, 20), (_, work) => work());

  const times: { step: BenchStep; ms: number }[] = [];
  const time: Timer = async (step, work) => {
    onProgress?.(times.length, rounds * steps.length, BENCH_STEPS[step]);
    const start = performance.now();
    const result = await work();
    times.push({ step, ms: (performance.now() - start) / ballots });
    return result;
  };
  for (let round = 0; round < rounds; round++) await runRound(engine, ballots, time);
  const medians = steps.map((step) => [step, median(times.filter((taken) => taken.step === step).map(({ ms }) => ms))]);
  return { ballots, backend: engine.group.backend, ms: Object.fromEntries(medians) as BenchResult['ms'], kiosk };
}

// Runs every check that a record allows. A check stops at its first fault, and those that build on it do not run.
import { sum } from '../base/lists';
import { quote } from '../base/messages';
import { counted, figure, listed } from '../base/words';
import type { Source } from '../board/store';
import { CIPHERTEXT } from '../crypto/elgamal';
import type { Engine } from '../crypto/engine';
import type { Counts } from '../election/totals';
import { checkCodes, checkDistinct, readBallots, type Ballot } from './ballots';
import { checkChains } from './chains';
import { challengedOriginals, readDecryptedBallots } from './decryptions';
import { readCharter, readElection, type Election } from './election';
import { Fault } from './fault';
import { has, probeOpened, readLayout, type Layout } from './layout';
import { EGK_LIMITS } from './limits';
import type { Contest } from './manifest';
import { checkMixes } from './mixes';
import { checkDistinctSerials, matchPapers, readSerials, rowOriginals } from './serials';
import { checkAggregation, readEncryptedTally, readTally, type EncryptedTally } from './tally';

const BALLOT_STEPS = ['ballot-proofs', 'confirmation-codes', 'distinct-ciphertexts'] as const;
const MIX_STEPS = ['mix-proofs', 'serial-decryption', 'distinct-serials', 'matching', 'sample-decryption'] as const;
export type Step =
  | 'files'
  | 'charter'
  | 'key-ceremony'
  | (typeof BALLOT_STEPS)[number]
  | 'ballot-chains'
  | 'challenged-ballots'
  | 'tally-aggregation'
  | 'tally-decryption'
  | (typeof MIX_STEPS)[number];

export interface Examination {
  /** A step that an earlier failure stopped has none. */
  results: Partial<Record<Step, { status: 'pass' | 'fail' | 'skipped'; detail: string; culprit?: string }>>;
  election: Election | null;
  /** Cast ballots. */
  ballots: number;
  counts: Counts | null;
  /** The first thing that an unfinished record lacks, as a sentence. */
  awaited: string | null;
}

type OnProgress = (activity: string, done: number, total: number) => void;

const NOT_FOUND =
  "The ballots cannot be found, since a web host cannot list its files and no file names the machines' folders. Download the folder and verify that.";
const UNVOTED = ' A contest that is on none of them is checked only when it is decrypted.';
const NOT_LISTED = 'A web host cannot list its files, so this needs a downloaded copy.';

class Examiner implements Examination {
  results: Examination['results'] = {};
  election: Election | null = null;
  ballots = 0;
  counts: Counts | null = null;
  awaited: string | null = null;
  #done = 0;
  #total = 1;

  constructor(private readonly onProgress: OnProgress) {}

  /** Progress is counted in ballots, and a mix takes about as long as half of them. */
  #begin(activity: string, weight = 1): () => void {
    const tell = (): void => this.onProgress(activity, Math.min(this.#done, this.#total), this.#total);
    tell();
    return () => {
      this.#done += weight;
      tell();
    };
  }

  /** Null if the step fails. */
  async #step<T>(id: Step, work: () => T | Promise<T>, covered: (value: T) => string): Promise<{ value: T } | null> {
    try {
      const value = await work();
      this.results[id] = { status: 'pass', detail: covered(value) };
      return { value };
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.results[id] = { status: 'fail', detail: error.message, culprit: error.culprit };
      return null;
    }
  }

  #skip(ids: readonly Step[], detail: string): void {
    for (const id of ids) this.results[id] = { status: 'skipped', detail };
  }

  /** Skips steps for want of something that a finished record has. */
  #await(ids: readonly Step[], detail: string): void {
    this.#skip(ids, detail);
    this.awaited ??= detail;
  }

  async run(source: Source, root: string, engine: Engine): Promise<void> {
    this.#begin('Checking the keys');
    const layout = (await this.#step('files', () => readLayout(source, root), describeFiles))?.value;
    if (!layout) return;
    if (!layout.isListed) this.#skip(['files'], NOT_LISTED);
    const files = layout.ballots?.length ?? 0;
    this.#total += Math.ceil(files * (1 + layout.mixes.length / 2)) + layout.challenged.length + layout.opened.length;
    const charter = await this.#step(
      'charter',
      () => readCharter({ source, engine }, root),
      ({ manifest: { contests, styles }, quorum, guardians }) =>
        `${counted(contests.length, 'contest')} in ${counted(styles.length, 'ballot style')}, ${quorum} of ${counted(guardians, 'guardian')}.`,
    );
    if (!charter) return;
    const keys = await this.#step(
      'key-ceremony',
      () => readElection(charter.value),
      ({ guardians, variant }) => `${counted(guardians, 'guardian')} proved their keys, with the "${variant}" hash.`,
    );
    if (!keys) return;
    const election = (this.election = keys.value);

    const ballots = await this.#checkBallots(election, layout);
    const cast = ballots?.filter(({ state }) => state === 'CAST');
    this.ballots = cast?.length ?? 0;
    if (ballots) await this.#checkChains(election, layout, ballots);
    if (cast || !layout.ballots) await this.#checkTally(election, layout, cast);
    if (ballots) await this.#checkChallenged(election, layout, ballots);
    if (cast) await this.#checkMixes(election, layout, cast);
    this.onProgress('Finishing', this.#total, this.#total);
  }

  async #checkBallots(election: Election, { ballots: paths }: Layout): Promise<Ballot[] | undefined> {
    if (!paths) {
      this.#await([...BALLOT_STEPS, 'ballot-chains', 'challenged-ballots', ...MIX_STEPS], NOT_FOUND);
      return undefined;
    }
    const read = (): Promise<Ballot[]> => readBallots(election, paths, this.#begin('Checking ballots'));
    const ballots = (await this.#step('ballot-proofs', read, describeBallots))?.value;
    if (!ballots) return undefined;
    const codes = await this.#step(
      'confirmation-codes',
      () => checkCodes(election, ballots),
      () => `${counted(ballots.length, 'code')}, and no code or ballot ID twice.`,
    );
    await this.#step(
      'distinct-ciphertexts',
      () => checkDistinct(ballots),
      () => 'Every encryption on a ballot differs from every other.',
    );
    if (ballots.length === 0) this.#await(BALLOT_STEPS, 'The record has no ballots.');
    return codes ? ballots : undefined;
  }

  async #checkChains(election: Election, { chains, isListed }: Layout, ballots: Ballot[]): Promise<void> {
    if (!election.isChained && chains.length === 0)
      return this.#skip(['ballot-chains'], 'The configuration says that the ballots are not chained.');
    if (!isListed) return this.#skip(['ballot-chains'], NOT_LISTED);
    const open = await this.#step(
      'ballot-chains',
      () => checkChains(election, chains, ballots),
      (open) => `${counted(chains.length, 'chain')}, ${open > 0 ? `${figure(open)} not` : 'all'} closed.`,
    );
    if (open?.value) this.awaited ??= "A machine's chain of ballots is not closed.";
  }

  async #checkChallenged(election: Election, { challenged: paths, isListed }: Layout, all: Ballot[]): Promise<void> {
    const id = 'challenged-ballots';
    if (!isListed) return this.#skip([id], NOT_LISTED);
    const challenged = all.filter(({ state }) => state === 'CHALLENGED');
    if (challenged.length + paths.length === 0) return this.#skip([id], 'No ballot was challenged.');
    const fields = challenged.flatMap(({ data }) => data).filter(Boolean).length;
    const onEach = this.#begin('Checking challenged ballots');
    const passed = await this.#step(
      id,
      () => readDecryptedBallots(election, paths, challengedOriginals(challenged), onEach),
      ({ data }) =>
        `${counted(paths.length, 'challenged ballot')} decrypted, with ${figure(data)} of ${counted(fields, 'field')} of contest data.`,
    );
    if (passed && paths.length < challenged.length) {
      this.#await(
        [id],
        `The record decrypts only ${figure(paths.length)} of ${counted(challenged.length, 'challenged ballot')}.`,
      );
    }
  }

  /** Without `cast`, only the decryption can be checked. */
  async #checkTally(election: Election, layout: Layout, cast: Ballot[] | undefined): Promise<void> {
    if (!has(layout, 'encryptedTally')) {
      return this.#await(['tally-aggregation', 'tally-decryption'], 'The ballots have not been added up.');
    }
    this.#begin('Checking the tally');
    const aggregate = async (): Promise<{ tally: EncryptedTally; unvoted: Contest[] }> => {
      const tally = await readEncryptedTally(election, cast?.length ?? EGK_LIMITS.manifestItems);
      this.ballots = cast?.length ?? tally.ballotIds.length;
      return { tally, unvoted: cast ? checkAggregation(election, tally, cast) : [] };
    };
    const sums = await this.#step(
      'tally-aggregation',
      aggregate,
      ({ unvoted }) => `${counted(this.ballots, 'ballot')} added up again.${unvoted.length > 0 ? UNVOTED : ''}`,
    );
    if (!sums) return;
    if (!cast) this.#skip(['tally-aggregation'], NOT_FOUND);
    if (!has(layout, 'tally')) return this.#await(['tally-decryption'], 'The tally has not been decrypted.');
    const counts = await this.#step(
      'tally-decryption',
      () => readTally(election, sums.value.tally, sums.value.unvoted),
      (counts) => `${counted(counts.flat().length, 'total')} proved, with ${counted(sum(counts.flat()), 'vote')}.`,
    );
    this.counts = counts?.value ?? null;
  }

  async #checkMixes(election: Election, layout: Layout, cast: Ballot[]): Promise<void> {
    const { mixes, isListed } = layout;
    if (mixes.length === 0) {
      const detail = isListed ? 'The record has no shuffle.' : `There is no folder "mix1". ${NOT_LISTED}`;
      return has(layout, 'papers') ? this.#await(MIX_STEPS, detail) : this.#skip(MIX_STEPS, detail);
    }
    const rows = await this.#step(
      'mix-proofs',
      () => checkMixes(election, layout, cast, this.#begin('Checking shuffles', Math.floor(cast.length / 2))),
      ({ count, width }) =>
        `${counted(mixes.length, 'shuffle')} proved, of ${counted(count, 'row')} of width ${width}.`,
    );
    if (!rows) return;
    if (!has(layout, 'serials')) return this.#await(MIX_STEPS.slice(1), 'The serial numbers have not been decrypted.');
    this.#begin('Checking serial numbers');
    const serials = await this.#step(
      'serial-decryption',
      () => readSerials(election, rows.value, cast),
      () => `${counted(cast.length, 'serial number')}.`,
    );
    if (!serials) return;
    const distinct = await this.#step(
      'distinct-serials',
      () => checkDistinctSerials(serials.value),
      () => 'Every row has a serial number of its own.',
    );
    if (!distinct) return;
    if (!has(layout, 'papers')) return this.#await(MIX_STEPS.slice(3), 'The papers have not been listed.');
    const papers = await this.#step(
      'matching',
      () => matchPapers(election, serials.value),
      ({ size }) =>
        `${counted(size, 'paper')} matched, ${counted(cast.length - size, 'row')} with no paper, 0 papers with no row.`,
    );
    if (!papers) return;
    const paths = isListed ? layout.opened : await probeOpened(election.source, layout, [...papers.value.keys()]);
    if (paths.length === 0) {
      return this.#skip(
        ['sample-decryption'],
        'This needs the folder that holds both "public" and "private/decrypted_ballots".',
      );
    }
    const originals = rowOriginals(election, serials.value, papers.value);
    await this.#step(
      'sample-decryption',
      () => readDecryptedBallots(election, paths, originals, this.#begin('Checking opened ballots')),
      ({ votes }) =>
        `${figure(paths.length)} of ${counted(papers.value.size, 'matched row')} decrypted, with ${counted(votes, 'vote')}.`,
    );
  }
}

function describeFiles({ paths, others }: Layout): string {
  const unread = ` Not read, as no part of the format: ${listed(others.map(quote), 4)}.`;
  return `${counted(paths.size - others.length, 'file')}.${others.length > 0 ? unread : ''}`;
}

function describeBallots(ballots: Ballot[]): string {
  const inState = (name: Ballot['state']): number => ballots.filter(({ state }) => state === name).length;
  const states = [`${figure(inState('CAST'))} cast`, `${figure(inState('CHALLENGED'))} challenged`];
  if (inState('UNKNOWN') > 0) states.push(`${figure(inState('UNKNOWN'))} neither`);
  const selections = counted(sum(ballots.map(({ votes }) => votes.length / CIPHERTEXT)), 'encrypted selection');
  return `${counted(ballots.length, 'ballot')} with ${selections}: ${listed(states)}.`;
}

/** `root` is from `findRoot`. Throws an InputError if the source cannot be read or is over a limit. */
export async function examine(
  source: Source,
  root: string,
  engine: Engine,
  onProgress: OnProgress,
): Promise<Examination> {
  const examiner = new Examiner(onProgress);
  await examiner.run(source, root, engine);
  return examiner;
}

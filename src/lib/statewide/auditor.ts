// The state's side of its audit. Each action gives the directory's next entry, and the files that it names.
import { sha256 } from '@noble/hashes/sha2.js';
import { planContest, type Losses } from '../audit/contest';
import type { Bytes } from '../base/bytes';
import { encode } from '../base/codec';
import { InputError } from '../base/errors';
import { sum } from '../base/lists';
import { putBlob } from '../board/blobs';
import type { Random } from '../crypto/random';
import type { AuditEntry } from '../directory/entries';
import type { DirectoryOffice } from '../directory/office';
import type { Contest } from '../election/definition';
import { blobsIn, HAND_COUNT } from '../protocol/blobs';
import { Refusal } from '../protocol/findings';
import type { LocalBallots } from '../protocol/local-ballots';
import { SALT, type PacketFile } from '../protocol/packet';
import { mapContests, type NamedCounty, type Renames } from './contest-map';
import type { StateLedger } from './ledger';
import { inStateOrder } from './merge-county';
import type { Answer, TallySheet } from './packet';
import { cardsPath, STATE_COUNTS, STATE_COUNTS_PATH, STATE_ROUND, stateRoundPath } from './packet';
import { plainParts, shelveCounty } from './plain-county';
import { figuresOf, PLAN, planProblem, type County, type Plan } from './plan';
import { readStateAudit, roundUnderWay, stateResultOf, type StateAudit } from './progress';

/** The files must be safe before the entry is posted: their salts exist nowhere else. */
export interface Step {
  entry: AuditEntry;
  blob?: Bytes;
  files: PacketFile[];
}

export interface StateChoices extends Pick<Plan, 'riskLimit' | 'risk'> {
  counties: readonly NamedCounty[];
  renames?: Renames;
  /** The counties without MERGE, in the contests that `mapContests` gives for the others. */
  plain?: Iterable<{ name: string; local: LocalBallots }>;
}

const hashOf = (bytes: Bytes): Bytes => sha256(bytes) as Bytes;

function addLosses(all: readonly Losses[], { options }: Contest): Plan['audited'][number]['losses'] {
  const total = (key: 'phantoms' | 'sealed' | 'unmatched' | 'remoteCards'): number => sum(all.map((own) => own[key]));
  return {
    ...{ phantoms: total('phantoms'), sealed: total('sealed'), unmatched: total('unmatched') },
    remoteCards: total('remoteCards'),
    remoteVotes: options.map((_, option) => sum(all.map(({ remoteVotes }) => remoteVotes[option] ?? 0))),
    pools: all.flatMap(({ pools = [] }) => pools.map((pool) => ({ ...pool, votes: [...pool.votes] }))),
  };
}

/** Everything that the dice must not be able to influence. Throws an InputError. */
export function planStateAudit(choices: StateChoices, random: Random): Step & { plan: Plan } {
  const { contests, parts } = mapContests(choices.counties, choices.renames);
  const losses = contests.map((): Losses[] => []);
  const counties = choices.counties.map(({ name, election, frozen, contests: left }, county): County => {
    for (const part of parts[county]) {
      const lost = (left.find(({ own }) => own === part.own) as (typeof left)[number]).losses;
      const moved = (votes: readonly number[]): number[] => inStateOrder(part, part.votes.length, votes);
      const pools = lost.pools?.map((pool) => ({ ...pool, votes: moved(pool.votes) }));
      losses[part.contest].push({ ...lost, remoteVotes: moved(lost.remoteVotes), pools });
    }
    return { name, election, frozen, parts: parts[county] };
  });
  const files: PacketFile[] = [];
  for (const { name, local } of choices.plain ?? []) {
    const { bytes, figures } = shelveCounty(name, contests, local, random.bytes(SALT));
    const own = plainParts(contests, figures);
    if (own.length === 0) throw new InputError(`No ballot of ${name} has any of the state's contests.`);
    const lost = { phantoms: figures.localPhantoms, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes: [] };
    for (const { contest } of own) losses[contest].push(lost);
    files.push({ path: cardsPath(counties.length), bytes });
    counties.push({ name, election: null, frozen: hashOf(bytes), parts: own });
  }

  const { riskLimit, risk } = choices;
  const { cards, counts } = figuresOf({ contests, counties });
  const audited = contests.map((contest, i) => {
    const lost = addLosses(losses[i], contest);
    const { assertions } = planContest({ ...contest, risk, cards: cards[i], votes: counts[i] }, lost);
    return { assertions, losses: lost };
  });
  const plan = { riskLimit, risk, contests, counties, audited };
  const problem = planProblem(plan);
  if (problem) throw new InputError(`The state's audit cannot be planned: ${problem}.`);
  const blob = encode(PLAN, plan);
  return { plan, entry: { type: 'plan', blob: hashOf(blob) }, blob, files };
}

/** `sizes` are by contest, and include the earlier rounds. Any choice of them keeps the risk limit. */
export const drawStateRound = (ledger: StateLedger, sizes = ledger.proposedSizes()): Step => ({
  entry: { type: 'draw', round: ledger.rounds, sizes },
  files: [],
});

/** Scores the round under way, and so moves the ledger on. `keepOpen` spares a contest that looks hopeless. */
export function closeStateRound(ledger: StateLedger, answers: Answer[], random: Random, keepOpen = false): Step {
  const round = roundUnderWay(ledger.audit);
  if (round !== ledger.rounds) throw new InputError('No round is under way. Draw one first.');
  const problem = ledger.problemWith(answers);
  if (problem) throw new InputError(`The round cannot be scored: ${problem}.`);
  ledger.enter(answers);
  const bytes = encode(STATE_ROUND, { salt: random.bytes(SALT), answers, risks: ledger.risks() });
  return {
    entry: { type: 'round', round, evidence: hashOf(bytes), outcomes: ledger.outcomes(keepOpen) },
    files: [{ path: stateRoundPath(round), bytes }],
  };
}

/** `withheld` are the contests that `withheldBy` gives for any county. */
export function addUpHandCounts(ledger: StateLedger, sheets: TallySheet[], withheld: number[], random: Random): Step {
  const problem = ledger.addUp(sheets);
  if (problem) throw new InputError(`The hand count cannot be posted: ${problem}.`);
  const bytes = encode(STATE_COUNTS, { salt: random.bytes(SALT), sheets });
  const results = ledger.handCounts.map((own) => stateResultOf(ledger.audit, own, !withheld.includes(own.contest)));
  const blob = encode(HAND_COUNT, { evidence: hashOf(bytes), results });
  return { entry: { type: 'hand-count', blob: hashOf(blob) }, blob, files: [{ path: STATE_COUNTS_PATH, bytes }] };
}

export const auditAt = ({ directory, store }: DirectoryOffice): Promise<StateAudit | null> =>
  readStateAudit(directory, blobsIn(store));

/** Throws an InputError, and posts nothing, if a reader of the directory would refuse the entry. */
export async function postStep(office: DirectoryOffice, { entry, blob }: Omit<Step, 'files'>): Promise<StateAudit> {
  const { directory, store } = office;
  if (blob) await putBlob(store, blob);
  const next = { ...directory, audit: [...directory.audit, { ...entry, index: directory.size }] };
  const audit = await readStateAudit(next, blobsIn(store)).catch((error: unknown) => {
    throw error instanceof Refusal ? new InputError(`This cannot be posted. ${error.message}`) : error;
  });
  await office.post([entry]);
  return audit as StateAudit;
}

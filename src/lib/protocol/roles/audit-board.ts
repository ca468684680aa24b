// The county's side of the paper's "RLA": the freeze, each round's size, each round's result, and the hand count.
import type { Bytes } from '../../base/bytes';
import { decode, encode, unlessMalformed } from '../../base/codec';
import { InputError } from '../../base/errors';
import { listed } from '../../base/words';
import type { CastVotes } from '../../election/cards';
import type { AuditLedger } from '../audit-ledger';
import { coverageProblem, planAudit, statewideProblem, type AuditChoices } from '../audit-plan';
import { FREEZE, HAND_COUNT } from '../blobs';
import { opensAnything, sampleTarget } from '../decryption';
import { awaitedHandCounts, countProblem, resultOf } from '../hand-counts';
import { checkedFigures, type LocalBallots, type LocalFigures } from '../local-ballots';
import { packCards, unpackCards } from '../packed-cards';
import { COUNTS, countsPath, CVRS, CVRS_PATH, MANIFEST, MANIFEST_PATH, ROUND, roundPath, SALT } from '../packet';
import {
  JOINED_PATH,
  SAMPLE_SHARE,
  type ContestCount,
  type RoundEvidence,
  type PacketFile,
  type SampleShare,
} from '../packet';
import { joinedCards, usesBatches } from '../pools';
import { judgeSampleShare } from '../private-decryption';
import type { Sheet, StateAsk } from '../sheet';
import { known, type State } from '../state';
import { strataOf } from '../strata';
import { BadOpening, openingsFor, vaultCardsIn } from '../vault';
import type { View } from '../view';
import { writeInProblem } from '../write-ins';
import type { Desk } from './desk';

/** All that planning needs to know of the local ballots. After a join they must be as `withoutJoined` gives them. */
export async function surveyLocal(view: View, local: LocalBallots): Promise<LocalFigures> {
  if (view.state.join && !local.joined && joinedCards(view.state).length > 0) {
    throw new InputError(`The ${JOINED_PATH} that says which local ballots are on the board is not here.`);
  }
  const figures = await checkedFigures(view, local);
  if (typeof figures === 'string') throw new InputError(`The local ballots cannot be audited: ${figures}.`);
  return figures;
}

/** The freeze and its two files. `recordsFile` makes the one that holds the county's votes. */
export async function signFreeze(
  desk: Desk,
  local: Pick<LocalBallots, 'manifest' | 'admitted'>,
  figures: LocalFigures,
  choices: AuditChoices,
  recordsFile: (salt: Bytes) => PacketFile,
): Promise<{ entry: Bytes; files: PacketFile[] }> {
  const { state, engine } = desk.view;
  if (!state.tally?.counts || !state.matching) throw new InputError('The tally and the matching must come first.');
  const plan = planAudit(state, figures, choices);
  const writeIns = [...(choices.writeIns ?? [])];
  const problem =
    statewideProblem(state, plan) ??
    coverageProblem(state, strataOf(state, plan), plan) ??
    writeInProblem(state, writeIns);
  if (problem) throw new InputError(`The audit cannot be frozen: ${problem}.`);

  const listing = { batches: [...local.manifest], admitted: [...(local.admitted ?? [])], writeIns };
  const files = [
    { path: MANIFEST_PATH, bytes: encode(MANIFEST, { salt: desk.random.bytes(SALT), ...listing }) },
    recordsFile(desk.random.bytes(SALT)),
  ];
  const [manifest, cvrs] = files.map(({ bytes }) => engine.group.sha256([bytes]));
  const blob = await desk.put(FREEZE, { manifest, cvrs, ...plan });
  return { entry: await desk.sign('freeze', { blob }), files };
}

/** Fixes everything that the dice must not be able to influence. `localCards` are in the population's order. */
export async function freezeAudit(
  desk: Desk,
  local: LocalBallots,
  choices: AuditChoices = {},
): Promise<{ entry: Bytes; files: PacketFile[]; localCards: CastVotes['cards'] }> {
  const { state } = desk.view;
  if (usesBatches(state)) throw new InputError('This election is audited by batch, from batch totals.');
  if (!state.tally?.counts || !state.matching) throw new InputError('The tally and the matching must come first.');
  const figures = await surveyLocal(desk.view, local);
  const shelving = {
    contests: state.charter.definition.contests,
    localStyles: figures.localStyles,
    manifest: local.manifest,
  };
  const cards = packCards(shelving, local.cards);
  const frozen = await signFreeze(desk, local, figures, choices, (salt) => {
    return { path: CVRS_PATH, bytes: encode(CVRS, { salt, cards }) };
  });
  return { ...frozen, localCards: unpackCards(shelving, cards) };
}

/** `sizes` are by audited contest, and include the earlier rounds. Any choice of them keeps the risk limit. */
export const drawRound = (desk: Desk, ledger: Sheet, sizes = ledger.proposedSizes()): Promise<Bytes> =>
  desk.sign('draw', { round: ledger.rounds, sizes });

function roundUnderWay({ audit }: State): number {
  if (audit?.rounds.at(-1)?.result !== null) throw new InputError('No round is under way. Draw one first.');
  return audit.rounds.length - 1;
}

export function roundToClose(state: State, ledger: Sheet): number {
  const round = roundUnderWay(state);
  if (ledger.rounds !== round) throw new InputError('The ledger is not at the round under way. Open it again.');
  return round;
}

/** `bytes` are the round's file of the packet. */
export async function signRound(
  desk: Desk,
  round: number,
  bytes: Bytes,
  outcomes: ReturnType<Sheet['outcomes']>,
): Promise<{ entry: Bytes; file: PacketFile }> {
  const body = { round, evidence: desk.view.engine.group.sha256([bytes]), outcomes };
  return { entry: await desk.sign('round', body), file: { path: roundPath(round), bytes } };
}

/** Nothing for a damaged file, which must not hold up a round that has a quorum without it. */
const shareIn = (bytes: Bytes): SampleShare | undefined => unlessMalformed(() => decode(SAMPLE_SHARE, bytes));

/** One guardian's answer, as it arrives. A share of another round or election is `unsigned`. */
export async function judgeShareFile(
  view: View,
  bytes: Bytes,
): Promise<{ verdict: 'good' | 'bad' | 'unsigned' | 'damaged'; guardian: number | null }> {
  const target = sampleTarget(view.state, roundUnderWay(view.state));
  const share = shareIn(bytes);
  if (!share) return { verdict: 'damaged', guardian: null };
  const verdict = await judgeSampleShare(view, target, share);
  return { verdict, guardian: verdict === 'unsigned' ? null : share.guardian };
}

/** The first quorum of good shares. Short of one, it names those who sent a bad share. */
async function goodShares({ view }: Desk, round: number, received: readonly Bytes[]): Promise<SampleShare[]> {
  const { quorum, guardians } = view.state.charter;
  const target = sampleTarget(view.state, round);
  if (!opensAnything(target)) return [];
  const good = new Map<number, SampleShare>();
  const bad: string[] = [];
  for (const share of received.flatMap((bytes) => shareIn(bytes) ?? [])) {
    const verdict = await judgeSampleShare(view, target, share);
    if (verdict === 'bad') bad.push(`"${guardians[share.guardian].name}"`);
    if (verdict === 'good') good.set(share.guardian, share);
    if (good.size === quorum) return [...good.values()].sort((a, b) => a.guardian - b.guardian);
  }
  const blame = bad.length > 0 ? ` The share from ${listed(bad)} is bad.` : '';
  throw new InputError(`${quorum} guardians must send good shares for this round, and ${good.size} did.${blame}`);
}

export interface RoundWork extends Partial<Pick<RoundEvidence, 'auditors' | 'notes'>> {
  shares: readonly Bytes[];
  /** Following the ledger's retrievals. */
  papers: RoundEvidence['papers'];
  /** Contests to count by hand unless this round confirms them. */
  handCount?: readonly number[];
  /** Under VAULT: the one that the local ballots were joined with. */
  secret?: Bytes;
  /** Without it, the contests that are left to the state stay open. */
  ask?: StateAsk;
}

/** Scores the round under way, and so moves the ledger on. */
export async function closeRound(
  desk: Desk,
  ledger: AuditLedger,
  { shares, papers, handCount, secret, ask, auditors = [], notes = '' }: RoundWork,
): Promise<{ entry: Bytes; file: PacketFile }> {
  const round = roundToClose(desk.view.state, ledger);
  const retrievals = await ledger.retrievals();
  const problem = ledger.problemWith(retrievals, papers);
  if (problem) throw new InputError(`The round cannot be scored: ${problem}.`);
  const openings = secret ? openingsFor(desk.view, secret, vaultCardsIn(retrievals)) : [];
  // In a pool, a serial number would tell a remote paper from the fillers, and let its voter prove a vote.
  const read = papers.map((own, i) =>
    own.map((paper) => (paper && retrievals[i].kind === 'pool' ? { ...paper, serial: null } : paper)),
  );
  const evidence = { shares: await goodShares(desk, round, shares), papers: read, openings, auditors, notes };
  const errorsBefore = ledger.serialErrors.length;
  await ledger.enter(retrievals, evidence).catch((error: unknown) => {
    throw error instanceof BadOpening ? new InputError(`The round cannot be scored: ${error.message}.`) : error;
  });

  const bytes = encode(ROUND, { salt: desk.random.bytes(SALT), ...evidence, risks: ledger.risks() });
  // A serial number error calls for a rescan before anyone gives up.
  return signRound(desk, round, bytes, ledger.outcomes(handCount, ledger.serialErrors.length > errorsBefore, ask));
}

/** The full hand count of some or all of the contests that are waiting for one. It cannot be replaced. */
export async function postHandCount(
  desk: Desk,
  given: readonly ContestCount[],
): Promise<{ entry: Bytes; file: PacketFile }> {
  const { state, engine } = desk.view;
  if (state.phase !== 'finished') throw new InputError('A hand count is posted once no contest is open.');
  const counts = given.toSorted((a, b) => a.contest - b.contest);
  const awaited = new Set(awaitedHandCounts(state));
  if (counts.length === 0 || !counts.every(({ contest }) => awaited.delete(contest))) {
    throw new InputError('Give one count for each of some contests that are waiting for a hand count.');
  }
  const problem = counts.map((count) => countProblem(state, count)).find(Boolean);
  if (problem) throw new InputError(`The hand count cannot be posted: ${problem}.`);
  const bytes = encode(COUNTS, { salt: desk.random.bytes(SALT), counts });
  const results = counts.map((count) => resultOf(state, count));
  const blob = await desk.put(HAND_COUNT, { evidence: engine.group.sha256([bytes]), results });
  const path = countsPath(known(state.audit, 'audit').handCounts.length);
  return { entry: await desk.sign('hand-count', { blob }), file: { path, bytes } };
}

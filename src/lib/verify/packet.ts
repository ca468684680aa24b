// The counting-centre checks: the audit done again from the observer's packet.
import { equal, type Bytes } from '../base/bytes';
import { decode, DecodeError, encode, type Codec } from '../base/codec';
import { InputError } from '../base/errors';
import { range, sum } from '../base/lists';
import { counted, listed } from '../base/words';
import { hasFile, LogError, type Source } from '../board/store';
import type { CastVotes } from '../election/cards';
import { AuditLedger } from '../protocol/audit-ledger';
import { isSameRisk, meetsLimit } from '../protocol/audit-rules';
import type { AuditSummary } from '../protocol/audit-summary';
import { BatchLedger } from '../protocol/batch-ledger';
import { FREEZE, HAND_RESULT, type Freeze } from '../protocol/blobs';
import { cardsIn } from '../protocol/cards';
import { isValidShare, opensAnything, sampleTarget, type Sample } from '../protocol/decryption';
import type { Finding } from '../protocol/findings';
import { countProblem, resultOf } from '../protocol/hand-counts';
import { placesIn, type Places } from '../protocol/joined-cards';
import { checkedFigures, type LocalFigures } from '../protocol/local-ballots';
import { batchFigures } from '../protocol/local-batches';
import { unpackCards } from '../protocol/packed-cards';
import { CVRS, CVRS_PATH, MANIFEST, MANIFEST_PATH, MOST_PACKET_FILE_BYTES, ROUND, roundPath } from '../protocol/packet';
import { COUNTS, countsPath, JOINED, JOINED_PATH, type SampleShare } from '../protocol/packet';
import { BATCH_ROUND, BATCHES, BATCHES_PATH, NO_AUDIT_PATH } from '../protocol/packet';
import { usesBatches } from '../protocol/pools';
import { judgeSampleShare } from '../protocol/private-decryption';
import type { Audit, Round } from '../protocol/state';
import { BadOpening } from '../protocol/vault';
import type { View } from '../protocol/view';
import { writeInProblem, type WriteInTotal } from '../protocol/write-ins';
import type { PacketCheck } from './checks';

export type Ledger = AuditLedger | BatchLedger;
type Failing = PacketCheck | 'hand-count';

export interface PacketResult {
  findings: Finding<Failing>[];
  /** What each check that ran to its end covered. */
  covered: Partial<Record<PacketCheck, string>>;
  audit: AuditSummary | null;
  /** As far as the packet goes, unless a failure stopped it. */
  ledger?: Ledger;
}

class Failure extends Error {
  constructor(readonly finding: Finding<Failing>) {
    super(finding.detail);
  }
}

function check(condition: unknown, id: Failing, detail: string, blame = 'the county'): asserts condition {
  if (!condition) throw new Failure({ check: id, blame, detail });
}

/** Runs the checks of the files that one entry names. */
async function forEntry<T>(entry: number, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Failure) error.finding.entries = [entry];
    throw error;
  }
}

async function readFile<T>(view: View, packet: Source, path: string, hash: Bytes, codec: Codec<T>): Promise<T> {
  const supplier = 'whoever supplied this packet';
  try {
    const bytes = await packet.read(path, MOST_PACKET_FILE_BYTES);
    check(bytes, 'packet', `The packet has no ${path}. Ask for the packet of the latest round.`, supplier);
    const same = equal(view.engine.group.sha256([bytes]), hash);
    check(same, 'packet', `The packet's ${path} is not the file whose hash is on the board.`, supplier);
    return decode(codec, bytes);
  } catch (error) {
    if (error instanceof LogError) check(false, 'packet', `In the packet: ${error.message}`, supplier);
    if (error instanceof DecodeError) check(false, 'packet', `The packet's ${path} is malformed: ${error.message}.`);
    throw error;
  }
}

async function checkJoined(view: View, packet: Source): Promise<Places> {
  const { join } = view.state;
  if (!join) return [];
  const file = await readFile(view, packet, JOINED_PATH, join.places, JOINED);
  try {
    return placesIn(view.state, file);
  } catch (error) {
    if (error instanceof DecodeError) check(false, 'local-ballots', `${JOINED_PATH} is malformed: ${error.message}.`);
    throw error;
  }
}

function checkFrozen(view: View, freeze: Freeze, figures: LocalFigures, writeIns: WriteInTotal[], path: string): void {
  const same = equal(encode(FREEZE, { ...freeze, ...figures }), encode(FREEZE, freeze));
  check(same, 'local-ballots', `The local totals or card counts on the board do not follow from ${path}.`);
  const problem = writeInProblem(view.state, writeIns);
  check(problem === null, 'packet', `In ${MANIFEST_PATH}, ${problem}.`);
}

/** The ledger that the frozen files give, before any round. */
async function checkLocal(view: View, packet: Source, { freeze }: Audit): Promise<AuditLedger> {
  const {
    batches: manifest,
    admitted,
    writeIns,
  } = await readFile(view, packet, MANIFEST_PATH, freeze.manifest, MANIFEST);
  const packed = await readFile(view, packet, CVRS_PATH, freeze.cvrs, CVRS);
  const { localStyles, bounds } = freeze;
  let cards: CastVotes['cards'];
  try {
    cards = unpackCards({ contests: view.state.charter.definition.contests, localStyles, manifest }, packed.cards);
  } catch (error) {
    if (error instanceof DecodeError) check(false, 'local-ballots', `${CVRS_PATH} is malformed: ${error.message}.`);
    throw error;
  }
  const joined = await checkJoined(view, packet);
  const styles = localStyles.map(({ contests }) => contests);
  const figures = await checkedFigures(view, { styles, cards, manifest, bounds, admitted, joined });
  check(typeof figures !== 'string', 'local-ballots', `In ${CVRS_PATH} and ${MANIFEST_PATH}, ${String(figures)}.`);
  checkFrozen(view, freeze, figures, writeIns, CVRS_PATH);
  return new AuditLedger(view, cards, writeIns, joined);
}

/** The same, for a batch audit. */
async function checkBatches(view: View, packet: Source, { freeze }: Audit): Promise<BatchLedger> {
  const { batches: manifest, writeIns } = await readFile(view, packet, MANIFEST_PATH, freeze.manifest, MANIFEST);
  const { totals } = await readFile(view, packet, BATCHES_PATH, freeze.cvrs, BATCHES);
  const local = { manifest, totals, bounds: freeze.bounds, joined: await checkJoined(view, packet) };
  const figures = batchFigures(view.state, local);
  check(typeof figures !== 'string', 'local-ballots', `In ${BATCHES_PATH} and ${MANIFEST_PATH}, ${String(figures)}.`);
  checkFrozen(view, freeze, figures, writeIns, BATCHES_PATH);
  return new BatchLedger(view.state, local, writeIns);
}

async function checkHandCount(view: View, packet: Source, ledger: Ledger, i: number): Promise<void> {
  const { evidence, results } = ledger.audit.handCounts[i];
  const { counts } = await readFile(view, packet, countsPath(i), evidence, COUNTS);
  const gives = (result: (typeof results)[number], j: number): boolean =>
    counts[j].contest === result.contest &&
    countProblem(view.state, counts[j]) === null &&
    equal(encode(HAND_RESULT, resultOf(view.state, counts[j])), encode(HAND_RESULT, result));
  const follows = counts.length === results.length && results.every(gives);
  check(follows, 'hand-count', `The hand count on the board does not follow from ${countsPath(i)}.`);
  ledger.handCounts.push(...counts);
}

/** Whether all that can be wrong with a share is in its sums, which are its last parts. */
async function provesRows(view: View, target: Sample, { guardian, parts }: SampleShare): Promise<boolean> {
  if (target.sums.length === 0) return false;
  const share = { guardian, parts: parts.length - target.sums.length, part: async (i: number) => parts[i] };
  return isValidShare(view.state, view, { ...target, sums: [] }, share);
}

async function checkShares(view: View, round: number, shares: SampleShare[]): Promise<void> {
  const { guardians } = view.state.charter;
  const target = sampleTarget(view.state, round);
  const quorum = opensAnything(target) ? view.state.charter.quorum : 0;
  const isQuorum = shares.length === quorum && new Set(shares.map(({ guardian }) => guardian)).size === quorum;
  check(isQuorum, 'sample-decryption', `${roundPath(round)} does not hold the shares of ${quorum} guardians.`);
  for (const share of shares) {
    const verdict = await judgeSampleShare(view, target, share);
    check(verdict !== 'unsigned', 'sample-decryption', `A share in ${roundPath(round)} is not signed by its guardian.`);
    const name = `guardian "${guardians[share.guardian].name}"`;
    const problem = `In ${roundPath(round)}, the proof of ${name} fails`;
    const isInSum = verdict === 'bad' && (await provesRows(view, target, share));
    check(!isInSum, 'unmatched-sum', `${problem} for the sum of the ballots without a paper.`, name);
    check(verdict === 'good', 'sample-decryption', `${problem}.`, name);
  }
}

/** Enters the ledger's next round, and gives the risks that its file claims. */
async function enterCards(view: View, packet: Source, ledger: AuditLedger, hash: Bytes): Promise<number[]> {
  const path = roundPath(ledger.rounds);
  const evidence = await readFile(view, packet, path, hash, ROUND);
  // Before the draw, which may be huge. Even with replacement, well over half of a sample's cards are distinct.
  const isCovered =
    Math.max(...ledger.audit.rounds[ledger.rounds].sizes) <= 2 * (ledger.scored.size + evidence.papers.length) + 1000;
  check(isCovered, 'discrepancies', `In ${path}, there is not one reading for each paper drawn.`);
  await checkShares(view, ledger.rounds, evidence.shares);
  const retrievals = await ledger.retrievals();
  const problem = ledger.problemWith(retrievals, evidence.papers);
  check(problem === null, 'discrepancies', `In ${path}, ${problem}.`);
  await ledger.enter(retrievals, evidence).catch((error: unknown) => {
    if (error instanceof BadOpening) check(false, 'sample-decryption', `In ${path}, ${error.message}.`);
    throw error;
  });
  return evidence.risks;
}

async function enterBatches(view: View, packet: Source, ledger: BatchLedger, hash: Bytes): Promise<number[]> {
  const path = roundPath(ledger.rounds);
  const evidence = await readFile(view, packet, path, hash, BATCH_ROUND);
  const retrievals = ledger.retrievals();
  const problem = ledger.problemWith(retrievals, evidence.counts);
  check(problem === null, 'discrepancies', `In ${path}, ${problem}.`);
  ledger.enter(retrievals, evidence);
  return evidence.risks;
}

async function checkRound(
  view: View,
  packet: Source,
  ledger: Ledger,
  round: number,
  { evidence }: NonNullable<Round['result']>,
): Promise<void> {
  const path = roundPath(round);
  const risks = await (ledger instanceof BatchLedger
    ? enterBatches(view, packet, ledger, evidence)
    : enterCards(view, packet, ledger, evidence));
  const { contests, riskLimit } = ledger.summary();
  check(risks.length === contests.length, 'risk', `${path} does not give one risk for each audited contest.`);
  contests.forEach(({ name, risk, outcome, statewide }, i) => {
    check(
      isSameRisk(risks[i], risk),
      'risk',
      `${path} gives "${name}" a risk of ${risks[i]}, and its papers give ${risk}.`,
    );
    const earned = outcome !== 'confirmed' || statewide || meetsLimit(risk, riskLimit);
    check(
      earned,
      'risk',
      `Round ${round + 1} confirms "${name}" at a risk of ${risk}, over the limit of ${riskLimit}.`,
    );
  });
}

function roundsCovered({ state }: View, ledger: Ledger): PacketResult['covered'] {
  const { batches, sampled, rounds, contests } = ledger.summary();
  const [missing, overstated] = (['missing', 'overstated'] as const).map((kind) =>
    sum(contests.map((own) => own[kind])),
  );
  const found = `Over all contests: ${missing} without a paper, and ${overstated} where the record favours a winner more than the paper does.`;
  if (batches) {
    return {
      'sample-decryption': 'A batch audit decrypts no ballot.',
      'unmatched-sum': 'A batch audit needs no such sum.',
      'serial-errors': 'A batch audit has no serial numbers.',
      discrepancies: `Each batch was compared with its count again. ${found}`,
      risk: `${counted(batches.counted, 'batch', 'batches')} counted in ${counted(rounds, 'round')}. The draws, zombies and risks were worked out again.`,
    };
  }
  const hasSums = ledger.audit.averaged.some(({ size }) => size > 0);
  const sums = hasSums ? sum(range(rounds).map((round) => sampleTarget(state, round).sums.length)) : 0;
  return {
    'sample-decryption': 'Every share is signed and proved, and was combined again.',
    'unmatched-sum': sums > 0 ? `${counted(sums, 'sum')} added up again, and proved.` : 'The audit needed no such sum.',
    'serial-errors': 'Every serial number read is that of its row.',
    discrepancies: `Each record was compared with the audit board's reading again. ${found}`,
    risk: `${counted(sampled, 'ballot')} drawn in ${counted(rounds, 'round')}. The draws and risks were worked out again.`,
  };
}

/** Throws an InputError if the source is no packet at all. */
export async function requirePacket(packet: Source): Promise<void> {
  for (const path of [MANIFEST_PATH, CVRS_PATH, BATCHES_PATH, NO_AUDIT_PATH]) if (await hasFile(packet, path)) return;
  throw new InputError(`${packet.name} is not an observer's packet: it has no ${MANIFEST_PATH} and no ${CVRS_PATH}.`);
}

export async function checkPacket(view: View, audit: Audit, packet: Source): Promise<PacketResult> {
  const result: PacketResult = { findings: [], covered: {}, audit: null };
  try {
    const ledger = await forEntry<Ledger>(audit.entry, () =>
      (usesBatches(view.state) ? checkBatches : checkLocal)(view, packet, audit),
    );
    const local = counted(cardsIn(audit.freeze.localStyles), 'local ballot');
    result.covered['local-ballots'] =
      ledger instanceof BatchLedger ? `The batch totals of ${local} were added up again.` : `${local} counted again.`;
    const closed = audit.rounds.flatMap((round) => (round.result ? [round.result] : []));
    for (const [round, roundResult] of closed.entries()) {
      await forEntry(roundResult.entry, () => checkRound(view, packet, ledger, round, roundResult));
    }
    for (const [i, { entry }] of audit.handCounts.entries())
      await forEntry(entry, () => checkHandCount(view, packet, ledger, i));

    Object.assign(result, { ledger, audit: ledger.summary() });
    result.covered.packet = `${counted((view.state.join ? 3 : 2) + closed.length + audit.handCounts.length, 'file')}.`;
    if (closed.length === 0) return result;
    Object.assign(result.covered, roundsCovered(view, ledger));
    if (ledger instanceof BatchLedger) return result;
    const errors = ledger.serialErrors.map(({ batch, index }) => `paper ${index} of batch "${batch}"`);
    const detail = `The serial number on ${listed(errors)} is not that of the matched row. Each such paper scored as missing.`;
    const [blame, entries] = ['the scanner that matched the papers', closed.map(({ entry }) => entry)];
    if (errors.length > 0) result.findings.push({ check: 'serial-errors', blame, detail, entries });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    result.findings.push(error.finding);
  }
  return result;
}

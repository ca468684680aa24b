import { equal } from '../base/bytes';
import { counted } from '../base/words';
import { LogReader } from '../board/reader';
import type { Source } from '../board/store';
import type { Engine } from '../crypto/engine';
import { expectedFingerprint, fingerprintOf } from '../election/fingerprint';
import { distinctNames, toTotals } from '../election/totals';
import { variantOf } from '../election/variants';
import { combinedCounts, countedBallots } from '../protocol/aggregation';
import { unauditedContests } from '../protocol/audit-plan';
import { worstOutcome, type Outcome } from '../protocol/audit-summary';
import { blobsIn } from '../protocol/blobs';
import { BOARD } from '../protocol/findings';
import type { Head } from '../protocol/head';
import { remoteTally } from '../protocol/pools';
import { authenticate, catchUp, startReplay } from '../protocol/record';
import type { Replay } from '../protocol/replay';
import { hasReached, openStop, type State } from '../protocol/state';
import type { Activity, Tools, View } from '../protocol/view';
import { COVERED, handCountDetail, leftOut, PACKET_CHECKS, unprovedCounts, withoutCount, type CheckId } from './checks';
import { guided } from './guidance';
import { checkHistory, type Remembered } from './history';
import type { Observed } from './observed';
import { checkPacket, requirePacket, type Ledger } from './packet';
import type { Report, VerifyProgress } from './report';
import { Scorecard } from './scorecard';
import { checkSeen } from './seen';
import { claimedReadings } from './seen-readings';
import { isFinished, stageOf } from './stage';
import { statePartOf } from './state-county';
import { brokenPromises } from './uploaded-stickers';

export interface VerifyOptions extends Remembered {
  engine: Engine;
  /** The observer's packet, for the counting-centre checks. */
  packet?: Source;
  /** From the county's notice or the poster, never from where the record came. */
  fingerprint?: string;
  /** What the observer saw in person, for the checks that need it. */
  observed?: Observed;
  /** Puts the packet's readings in the report, to compare with the papers. */
  listReadings?: boolean;
  onProgress?: (progress: VerifyProgress) => void;
  /** From an earlier look at the same record. Its entries are not checked again, if the log still begins with them. */
  checked?: Checked;
  /** Is handed what the report was worked out from. */
  onExamined?: (examined: Examined) => void;
}

/** A replay that reached the end of a log. It moves on when it is used, so it serves for one further look. */
export interface Checked {
  replay: Replay;
  head: Head;
}

const continues = async (log: LogReader, { replay, head }: Checked): Promise<boolean> =>
  replay.state.size === head.size && head.size <= log.size && equal(await log.rootAt(head.size), head.root);

async function resume(
  source: Source,
  log: LogReader,
  checked: Checked,
  tools: Omit<Tools, 'blobs'>,
): Promise<Replay | null> {
  if (!(await continues(log, checked))) return null;
  const { replay } = checked;
  Object.assign(replay.tools, tools, { blobs: blobsIn(source) });
  return replay;
}

/** Each activity's rough cost for one ballot, so that the progress bar moves evenly. */
export const WORK: Record<Activity, { cost: number; activity: string }> = {
  ballots: { cost: 10, activity: 'Checking ballots' },
  seal: { cost: 1, activity: 'Checking the sealed list' },
  mix: { cost: 5, activity: 'Checking shuffles' },
};

async function checkLog(source: Source, checked?: Checked): Promise<LogReader> {
  const log = await LogReader.open(source);
  const from = checked && (await continues(log, checked)) ? checked.head.size : 0;
  // All that is new first: that is quick, and damage should not wait behind the proofs.
  for await (const bundle of log.entries(from)) void bundle;
  await log.checkLeftovers();
  return log;
}

/** Replays as much of the record as the rules allow. Null if not even its first entry can be read. */
async function checkRecord(
  source: Source,
  { engine, onProgress, checked, packet }: VerifyOptions,
  card: Scorecard,
): Promise<(View & { log: LogReader; replay: Replay }) | null> {
  let [done, total] = [0, 1];
  const onWork = (kind: Activity, ballots: number): void => {
    done = Math.min(total, done + ballots * WORK[kind].cost);
    onProgress?.({ done, total, activity: WORK[kind].activity });
  };
  onProgress?.({ done, total, activity: 'Checking the log' });
  card.halted = true;

  const log = (await card.attempt('log', () => checkLog(source, checked)))?.value;
  if (!log) return null;
  card.covered.log = `${counted(log.size, 'entry', 'entries')}, all as the board's latest statement of the log has them.`;
  const tools = { engine, depth: 'proofs' as const, onWork };
  const start = async (): Promise<Replay> =>
    (checked && (await resume(source, log, checked, tools))) ?? startReplay(source, log, tools);
  const replay = (await card.attempt('log', start))?.value;
  if (!replay) return null;
  // Only now: a packet is in its record's format, and a newer one may have other files.
  if (packet) await requirePacket(packet);
  const { state } = replay;
  if (await card.attempt('checkpoint', () => authenticate(log, state.charter))) {
    const { witnessQuorum } = state.charter;
    const witnesses = witnessQuorum > 0 ? `, and by ${counted(witnessQuorum, 'witness', 'witnesses')} or more` : '';
    card.covered.checkpoint = `Signed with the key that the election names${witnesses}.`;
  }

  total =
    (log.size - state.size || 1) * (WORK.ballots.cost + WORK.seal.cost + state.charter.mixers.length * WORK.mix.cost);
  card.halted = !(await card.attempt('log', () => catchUp(replay, log)));
  for (const finding of [...state.findings, ...brokenPromises(state)]) card.findings.push(finding);
  for (const [id, covered] of Object.entries(COVERED))
    card.covered[id as CheckId] = covered(state, !card.halted) || undefined;
  if (hasReached(state, 'sealed')) card.excused['voter-count'] = withoutCount(state);
  card.excused['audit-coverage'] = leftOut(state) ?? undefined;
  card.excused['hand-count'] = unprovedCounts(state) ?? undefined;
  onProgress?.({ done: total, total, activity: 'Finishing' });
  return { ...replay.tools, state, log, replay };
}

function checkFingerprint(state: State, expected: string | null, card: Scorecard): void {
  const actual = fingerprintOf(state.election);
  if (expected === null) {
    card.excuse(
      'fingerprint',
      `No fingerprint was given. This record's is ${actual}: compare it with the county's notice.`,
    );
  } else if (expected === actual) card.pass('fingerprint', `Its fingerprint is ${actual}.`);
  else card.fail('fingerprint', BOARD, `Its fingerprint is ${actual}, not ${expected}.`);
}

async function checkAudit(view: View | null, packet: Source | undefined, card: Scorecard): Promise<Ledger | null> {
  if (!packet) for (const id of PACKET_CHECKS) card.excused[id] = "This needs the observer's packet.";
  const frozen = view?.state.audit;
  if (!packet || !frozen) return null;
  // It reads some of the record's files again, and a mirror need not serve the same bytes twice.
  const result = await card.attempt('blobs', () => checkPacket(view, frozen, packet));
  card.halted ||= !result;
  if (!result) return null;
  const { findings, covered, ledger = null } = result.value;
  card.findings.push(...findings);
  Object.assign(card.covered, covered);
  if (ledger) card.covered['hand-count'] = handCountDetail(view.state, true) || undefined;
  card.halted ||= findings.length > 0;
  return ledger;
}

function outcomeOf(state: State): Outcome | null {
  if (openStop(state)) return 'stopped';
  const outcome = worstOutcome(state.audit?.rounds.at(-1)?.result?.outcomes ?? ['open']);
  return outcome === 'open' ? null : outcome;
}

function figuresOf(
  state: State,
  pinned: boolean,
): Omit<Report, 'ok' | 'complete' | 'format' | 'stage' | 'audit' | 'checks'> {
  const { title, jurisdiction, contests } = state.charter.definition;
  const names = distinctNames(contests);
  const [tally, left] = [remoteTally(state), state.audit?.freeze.statewide];
  // Who leads in one county's count of a state's contest decides nothing.
  const counts = (state.audit?.handCounts.flatMap(({ results }) => results) ?? []).filter(
    ({ contest }) => !left?.contests.includes(contest),
  );
  const rehearsal = state.charter.mode === 'rehearsal';
  return {
    election: { title, jurisdiction, rehearsal, fingerprint: fingerprintOf(state.election), pinned },
    entries: state.size,
    ballots: countedBallots(state),
    variant: variantOf(state.charter.definition),
    tally: tally && toTotals(contests, tally),
    totals: state.audit && toTotals(contests, combinedCounts(state, state.audit.freeze)),
    outcome: outcomeOf(state),
    unaudited: unauditedContests(state).map((contest) => names[contest]),
    ...(left && { statewide: { directory: left.directory, contests: left.contests.map((contest) => names[contest]) } }),
    handCounts: counts.map(({ contest, winners, standing, count }) => {
      const { options } = contests[contest];
      const named = winners.map((option) => options[option].name);
      return { name: names[contest], options: distinctNames(options), winners: named, standing, count };
    }),
  };
}

const UNREADABLE = {
  election: null,
  entries: 0,
  ballots: 0,
  tally: null,
  totals: null,
  outcome: null,
  unaudited: [],
  handCounts: [],
};

/** A report, and what it was worked out from. `view` is null unless the record replays to its end. */
export interface Examined {
  report: Report;
  view: View | null;
  ledger: Ledger | null;
  checked?: Checked;
  /** The log, and the state at its end or just before the entry that was refused. */
  reached: { log: LogReader; state: State } | null;
}

/** Every check that the record, and the packet if given, allow. Throws an InputError for what is no record at all. */
export async function examineRecord(source: Source, options: VerifyOptions): Promise<Examined> {
  const expected = expectedFingerprint(options.fingerprint);

  const card = new Scorecard();
  const view = await checkRecord(source, options, card);
  const whole = !card.halted;
  if (view) checkFingerprint(view.state, expected, card);
  const ledger = await checkAudit(view, options.packet, card);
  await checkSeen(whole ? view : null, ledger, options.observed ?? {}, card);
  const history = await checkHistory(source, view, options, card);
  const report: Report = {
    ok: card.findings.length === 0 && history.checks.every(({ status }) => status !== 'fail'),
    complete: whole && view !== null && isFinished(view.state),
    format: 'merge',
    ...(view ? figuresOf(view.state, expected !== null) : UNREADABLE),
    stage: view && whole ? stageOf(view.state) : 'The record cannot be followed past the failure.',
    audit: ledger?.summary() ?? null,
    checks: [...card.checks(), ...statePartOf(view?.state), ...history.checks].map(guided),
    ...(options.listReadings && ledger && { readings: claimedReadings(ledger) }),
    ...(history.evidence.length > 0 && { evidence: history.evidence }),
  };
  if (!whole || !view) return { report, view: null, ledger, reached: view };
  const { replay, log } = view;
  return { report, view, ledger, reached: view, checked: { replay, head: { size: log.size, root: log.root } } };
}

export async function verifyRecord(source: Source, options: VerifyOptions): Promise<Report> {
  const examined = await examineRecord(source, options);
  options.onExamined?.(examined);
  return examined.report;
}

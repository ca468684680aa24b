// A whole directory: its own log, the state's audit, and each county in turn.
import { equal, toHex } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { authenticateCheckpoint, CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES, parseCheckpoint } from '../board/checkpoint';
import { sourceIn } from '../board/folders';
import { LogError, type Source } from '../board/store';
import { OFFICE, type Listing } from '../directory/directory';
import { officePolicy, readDirectory, type DirectoryView } from '../directory/read';
import { fingerprintOf, parseFingerprint } from '../election/fingerprint';
import { distinctNames } from '../election/totals';
import { worstOutcome } from '../protocol/audit-summary';
import { blobsIn } from '../protocol/blobs';
import { Refusal } from '../protocol/findings';
import { MANIFEST_PATH } from '../protocol/packet';
import { remoteTally } from '../protocol/pools';
import { combinedCounts } from '../protocol/sampling';
import { countyIn } from '../statewide/merge-county';
import { isSettled, readStateAudit, sentToHandCount, type StateAudit } from '../statewide/progress';
import { plannedTotals, totalsInState } from '../statewide/totals';
import { sumUp } from './directory-report';
import type { Memory } from './history';
import type { Check, CountyReport, Report } from './report';
import { redoStateAudit } from './state-audit';
import { checkMergeCounty, checkPlainCounty, Fault, hold, type StateEvidence } from './state-county';
import { examineRecord, type VerifyOptions } from './verify';

export interface DirectoryOptions extends Pick<
  VerifyOptions,
  'engine' | 'packet' | 'fingerprint' | 'memory' | 'onProgress'
> {
  /** For a board that this copy of the directory does not hold. Without it, such a county is passed over. */
  boardAt?: (url: string) => Source;
  /** To split the counties among machines. `part` counts from 1. */
  share?: { part: number; of: number };
}

const TITLES = {
  directory: 'The directory is whole, and signed by its office',
  'directory-fingerprint': 'This is the directory that you expect',
  'directory-history': 'The office has only ever added to the directory',
  'state-plan': "The state's audit was fixed before the dice, and tests each winner of its contests",
  'state-risk': "The state's risks and outcomes follow from the counties' answers",
  record: "Each county's record is where the directory says",
};
const SUPPLIER = `${OFFICE}, or whoever supplied this copy`;

/** The directory's own checks. */
class Checks {
  readonly all: Check[] = [];

  add(id: keyof typeof TITLES, status: Check['status'], detail: string, blame: string | null = null): void {
    this.all.push({ id, title: TITLES[id], status, blame, detail });
  }

  /** Undefined, and a failed check, if the work finds damage or a broken rule. */
  async attempt<T>(id: keyof typeof TITLES, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Refusal) this.add(id, 'fail', error.message, error.finding.blame);
      else if (error instanceof Fault) this.add(id, 'fail', error.message, error.blame);
      else if (error instanceof LogError) this.add(id, 'fail', error.message, SUPPLIER);
      else throw error;
      return undefined;
    }
  }
}

interface Context extends DirectoryOptions, DirectoryView {
  audit: StateAudit | null;
  evidence: StateEvidence | null;
}

type Found = Omit<CountyReport, 'place' | 'ok' | 'passed' | 'others'> & { checks: Check[] };

const NOTHING = { complete: false, ballots: 0, outcome: null, tally: null, totals: null, unaudited: [] };

const isIn = (source: Source, path: string, most: number): Promise<boolean> =>
  source.read(path, most).then(Boolean, (error: unknown) => error instanceof LogError || Promise.reject(error));

async function checkListed(listing: Listing, context: Context): Promise<Found> {
  const { name, fingerprint, folder, url } = listing;
  const { source, directory, audit, evidence, boardAt, engine, onProgress } = context;
  const own = new Checks();
  const unread = (status: Check['status'], detail: string): Found => {
    own.add('record', status, detail, status === 'fail' ? SUPPLIER : null);
    return { ...NOTHING, name, fingerprint, stage: 'Its record was not read.', checks: own.all };
  };
  const copy = sourceIn(source, folder, `the folder "${folder}"`);
  const isHere = await isIn(copy, CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES);
  if (!isHere && !url) return unread('fail', `There is no record in the folder "${folder}".`);
  const record = isHere ? copy : boardAt?.(url);
  if (!record) return unread('skipped', `Its board is at ${url}, and this copy does not hold it.`);
  const inner = context.packet && sourceIn(context.packet, folder);
  const packet = inner && (await isIn(inner, MANIFEST_PATH, 0)) ? inner : undefined;

  const examined = await examineRecord(record, { engine, packet, fingerprint, onProgress }).catch((error: unknown) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  // A host that cannot be reached is no verdict on its record.
  if (examined instanceof InputError) return unread(examined.cause ? 'skipped' : 'fail', examined.message);
  const { report, view, ledger } = examined;
  const isListed = view !== null && fingerprintOf(view.state.election) === fingerprint;
  if (isListed && view.state.charter.mode !== directory.charter.mode) {
    return unread('fail', 'One of the election and the directory is a rehearsal, and the other is not.');
  }
  own.add('record', 'pass', '');
  const checks = [...own.all, ...report.checks.filter(({ id }) => id !== 'state-part')];
  const { complete, stage, ballots, outcome, unaudited = [] } = report;
  const found = { ...NOTHING, name, fingerprint, complete, stage, ballots, outcome, checks };
  if (!isListed) return found;

  const { state } = view;
  const county = audit ? countyIn(audit, state.election) : -1;
  if (evidence && county >= 0 && !packet) {
    own.add('record', 'fail', `The state's packet has no folder "${folder}".`, 'whoever supplied this packet');
    checks[0] = own.all[1];
  }
  const inState = await checkMergeCounty(directory.fingerprint, audit, { view, ledger }, evidence);
  const plan = inState[0]?.status === 'pass' ? audit?.plan : undefined;
  const named = (counts: number[][] | null): Report['tally'] =>
    counts && totalsInState(name, state.charter.definition.contests, counts, plan, county);
  return {
    ...{ ...found, checks: [...checks, ...inState], unaudited: unaudited.map((contest) => `${contest} (${name})`) },
    tally: named(remoteTally(state)),
    totals: named(state.audit && combinedCounts(state, state.audit.freeze)),
  };
}

/** A county of the state's plan that has no listing: one without MERGE, or one that has been withdrawn. */
async function checkUnlisted(audit: StateAudit, county: number, { packet, evidence }: Context): Promise<Found> {
  const { name, election } = audit.plan.counties[county];
  if (election) {
    const own = new Checks();
    own.add('record', 'fail', "The state's audit counts it, and the directory does not list it.", OFFICE);
    return { ...NOTHING, name, fingerprint: fingerprintOf(election), stage: 'It is not listed.', checks: own.all };
  }
  return {
    ...{ ...NOTHING, name, fingerprint: null, complete: isSettled(audit), stage: 'It does not use MERGE.' },
    totals: plannedTotals(audit.plan, county),
    checks: await checkPlainCounty(audit, county, packet, evidence),
  };
}

/** A pass that asks for a person's judgement is kept whole. */
function compact({ checks, ...found }: Found, place: number): CountyReport {
  const isPlain = ({ id, status, detail }: Check): boolean =>
    status === 'pass' && !(id.startsWith('state-') && detail.includes(':'));
  return {
    ...{ ...found, place, ok: checks.every(({ status }) => status !== 'fail') },
    passed: checks.filter(({ status }) => status === 'pass').map(({ id }) => id),
    others: checks.filter((check) => !isPlain(check)),
  };
}

function stageOf(audit: StateAudit | null, listed: number): { stage: string; isOver: boolean } {
  const start = `The directory lists ${counted(listed, 'election')}`;
  if (!audit) return { stage: `${start}, and has no state audit.`, isOver: true };
  if (!audit.dice && !isSettled(audit))
    return { stage: `${start}. The state's audit is waiting for the dice.`, isOver: false };
  if (!isSettled(audit)) return { stage: `${start}. The state's audit is under way.`, isOver: false };
  const awaited = sentToHandCount(audit).length > 0 && !audit.handCount ? ', and its hand count is not yet posted' : '';
  return { stage: `${start}. The state's audit is finished${awaited}.`, isOver: true };
}

function checkFingerprint(actual: string, expected: string | null, checks: Checks): void {
  if (expected === actual) return checks.add('directory-fingerprint', 'pass', `Its fingerprint is ${actual}.`);
  if (expected)
    return checks.add('directory-fingerprint', 'fail', `Its fingerprint is ${actual}, not ${expected}.`, SUPPLIER);
  const advice = `No fingerprint was given. This directory's is ${actual}: compare it with the office's notice.`;
  checks.add('directory-fingerprint', 'skipped', advice);
}

async function checkHistory({ directory, log }: DirectoryView, memory: Memory, checks: Checks): Promise<void> {
  const remembered = await memory.recall(directory.fingerprint);
  const before = await checks.attempt('directory-history', async () => {
    const head = remembered && parseCheckpoint(remembered);
    if (!head) return 'This is the first copy seen here, and it will be remembered.';
    await authenticateCheckpoint(head, officePolicy(directory));
    hold(head.size <= log.size, `It has ${log.size} entries, and had ${head.size} before.`, SUPPLIER);
    hold(
      equal(await log.rootAt(head.size), head.root),
      'It differs from the copy seen before: its office has signed two histories. Keep both.',
      OFFICE,
    );
    return `It extends the ${counted(head.size, 'entry', 'entries')} seen before.`;
  });
  if (!before) return;
  checks.add('directory-history', remembered ? 'pass' : 'skipped', before);
  if (checks.all.every(({ status }) => status !== 'fail')) await memory.keep(directory.fingerprint, log.note);
}

async function checkState(
  { directory, source }: DirectoryView,
  packet: Source | undefined,
  checks: Checks,
): Promise<Pick<Context, 'audit' | 'evidence'> & { summary: Report['audit']; isBroken: boolean }> {
  const audit = await checks.attempt('state-plan', () => readStateAudit(directory, blobsIn(source)));
  if (!audit) {
    if (audit === null) checks.add('state-plan', 'skipped', 'The directory has no state audit.');
    return { audit: null, evidence: null, summary: null, isBroken: audit === undefined };
  }
  const { plan, dice } = audit;
  const left = [...directory.elections.values()].filter(({ election }) => countyIn(audit, election) < 0).length;
  const over = `${counted(plan.contests.length, 'contest')} over ${counted(plan.counties.length, 'county', 'counties')}`;
  const rest = left > 0 ? ` It leaves out ${counted(left, 'listed election')}.` : '';
  checks.add(
    'state-plan',
    'pass',
    `${over}, at a risk limit of ${plan.riskLimit / 10}%${dice ? `, with the seed ${dice}` : ''}.${rest}`,
  );
  const redone = packet && (await checks.attempt('state-risk', () => redoStateAudit(audit, packet)));
  if (!packet) checks.add('state-risk', 'skipped', "This needs the state's packet.");
  else if (redone?.ledger.rounds === 0) checks.add('state-risk', 'skipped', 'No round has been scored.');
  else if (redone) checks.add('state-risk', 'pass', redone.detail);
  return { audit, evidence: redone ?? null, summary: redone?.ledger.summary() ?? null, isBroken: false };
}

function handCountsOf(audit: StateAudit | null): Report['handCounts'] {
  const { contests = [] } = audit?.plan ?? {};
  const names = distinctNames(contests);
  return (audit?.handCount?.results ?? []).map(({ contest, winners, standing, count }) => {
    return {
      name: names[contest],
      winners: winners.map((won) => contests[contest].options[won].name),
      standing,
      count,
    };
  });
}

/** Throws an InputError for what is no directory at all. */
export async function verifyDirectory(source: Source, options: DirectoryOptions): Promise<Report> {
  const expected = options.fingerprint?.trim() ? parseFingerprint(options.fingerprint) : null;
  const { share: { part, of } = { part: 1, of: 1 } } = options;
  const checks = new Checks();
  const findings = {
    version: 1 as const,
    parts: { done: [part], of },
    checks: checks.all,
    titles: {} as Record<string, string>,
  };
  const view = await checks.attempt('directory', async () => {
    const read = await readDirectory(source);
    await read.log.checkLeftovers();
    return read;
  });
  if (!view) {
    const stage = 'The directory cannot be followed past the failure.';
    const unread = { root: '', listed: 0, isOver: false, stage, outcomes: [], counties: [] };
    return sumUp({ election: null, entries: 0, audit: null }, { ...findings, ...unread });
  }
  const { directory, log } = view;
  const { title, office, mode } = directory.charter;
  checks.add(
    'directory',
    'pass',
    `${counted(log.size, 'entry', 'entries')}, signed with the key that its fingerprint covers.`,
  );
  checkFingerprint(directory.fingerprint, expected, checks);
  if (options.memory) await checkHistory(view, options.memory, checks);
  const { audit, evidence, summary, isBroken } = await checkState(view, options.packet, checks);

  const jobs = [
    ...[...directory.elections.values()].map((listing) => ({
      name: listing.name,
      run: (context: Context) => checkListed(listing, context),
    })),
    ...(audit?.plan.counties ?? []).flatMap(({ name, election }, county) =>
      election && directory.elections.has(fingerprintOf(election))
        ? []
        : [{ name, run: (context: Context) => checkUnlisted(audit as StateAudit, county, context) }],
    ),
  ];
  const own = [...jobs.entries()].filter(([place]) => place % of === part - 1);
  const counties: CountyReport[] = [];
  for (const [i, [place, { name, run }]] of own.entries()) {
    const onProgress: DirectoryOptions['onProgress'] = ({ done, total }) =>
      options.onProgress?.({ done: i + done / total, total: own.length, activity: `Checking ${name}` });
    const found = await run({ ...options, ...view, audit, evidence, onProgress });
    for (const { id, title } of found.checks) findings.titles[id] = title;
    counties.push(compact(found, place));
  }

  const outcome = audit && worstOutcome(audit.outcomes);
  const { stage, isOver } = stageOf(audit, directory.elections.size);
  const election = {
    title,
    jurisdiction: office,
    rehearsal: mode === 'rehearsal',
    fingerprint: directory.fingerprint,
    pinned: expected !== null,
  };
  return sumUp(
    { election, entries: log.size, audit: summary, handCounts: handCountsOf(audit) },
    {
      ...{ ...findings, root: toHex(log.root), listed: jobs.length, counties, isOver: isOver && !isBroken },
      stage: isBroken ? "The state's audit cannot be followed past the failure." : stage,
      outcomes: isBroken ? [null] : outcome ? [outcome === 'open' ? null : outcome] : [],
    },
  );
}

// A whole directory: its own log, the state's audit, and each county in turn.
import { equal, toHex } from '../base/bytes';
import { counted, listed } from '../base/words';
import { authenticateCheckpoint, parseCheckpoint } from '../board/checkpoint';
import { type Source } from '../board/store';
import { OFFICE, type Directory } from '../directory/directory';
import { officePolicy, readDirectory, type DirectoryView } from '../directory/read';
import { expectedFingerprint, fingerprintOf } from '../election/fingerprint';
import { distinctNames } from '../election/totals';
import { worstOutcome } from '../protocol/audit-summary';
import { blobsIn } from '../protocol/blobs';
import { countyIn } from '../statewide/merge-county';
import { isSettled, readStateAudit, sentToHandCount, type StateAudit } from '../statewide/progress';
import { sumUp } from './directory-report';
import type { Memory } from './history';
import type { CountyReport, Report } from './report';
import { redoStateAudit } from './state-audit';
import { hold } from './state-county';

import { Checks, SUPPLIER } from './directory-checks';
import { checkListed, checkUnlisted, compact, type Context, type DirectoryOptions } from './directory-county';

export type { DirectoryOptions };

function stageOf(audit: StateAudit | null, elections: number): { stage: string; isOver: boolean } {
  const start = `The directory lists ${counted(elections, 'election')}`;
  if (!audit) return { stage: `${start}, and has no state audit.`, isOver: true };
  if (!audit.dice && !isSettled(audit))
    return { stage: `${start}. The state's audit is waiting for the dice.`, isOver: false };
  if (!isSettled(audit)) return { stage: `${start}. The state's audit is under way.`, isOver: false };
  const awaited = sentToHandCount(audit).length > 0 && !audit.handCount ? ', and its hand count is not yet posted' : '';
  return { stage: `${start}. The state's audit is finished${awaited}.`, isOver: awaited === '' };
}

/** Nothing else in the report would show that such a county's votes are in no total. */
function withdrawalsIn({ folders, withdrawn }: Directory): string {
  const lastFolders = new Map([...folders].map(([folder, fingerprint]) => [fingerprint, folder]));
  const gone = [...lastFolders].flatMap(([fingerprint, folder]) =>
    withdrawn.has(fingerprint) ? [`${fingerprint} in the folder "${folder}" ("${withdrawn.get(fingerprint)}")`] : [],
  );
  return gone.length > 0 ? ` These elections are withdrawn, and not checked: ${listed(gone, Infinity)}.` : '';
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
      options: distinctNames(contests[contest].options),
      winners: winners.map((won) => contests[contest].options[won].name),
      standing,
      count,
    };
  });
}

/** Throws an InputError for what is no directory at all. */
export async function verifyDirectory(source: Source, options: DirectoryOptions): Promise<Report> {
  const expected = expectedFingerprint(options.fingerprint);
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
    `${counted(log.size, 'entry', 'entries')}, signed with the key that its fingerprint covers.${withdrawalsIn(directory)}`,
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
    const found = await run({ ...options, ...view, audit, evidence, isBroken, onProgress });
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

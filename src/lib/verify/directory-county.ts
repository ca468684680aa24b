// One of a directory's counties: its own record, and then its part in the state's audit.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES } from '../board/checkpoint';
import { sourceIn } from '../board/folders';
import { hasFile, type Source } from '../board/store';
import { OFFICE, type Listing } from '../directory/directory';
import { type DirectoryView } from '../directory/read';
import { fingerprintOf } from '../election/fingerprint';
import { combinedCounts } from '../protocol/aggregation';
import { isStatewide } from '../protocol/audit-plan';
import { MANIFEST_PATH } from '../protocol/packet';
import { remoteTally } from '../protocol/pools';
import type { State } from '../protocol/state';
import { countyIn } from '../statewide/merge-county';
import { contestKey } from '../statewide/names';
import { isSettled, type StateAudit } from '../statewide/progress';
import { plannedTotals, totalsInState } from '../statewide/totals';
import type { Check, CountyReport, Report } from './report';
import { checkMergeCounty, checkPlainCounty, type StateEvidence } from './state-county';
import { examineRecord, type VerifyOptions } from './verify';

import { Checks, SUPPLIER } from './directory-checks';

export interface DirectoryOptions extends Pick<
  VerifyOptions,
  'engine' | 'packet' | 'fingerprint' | 'memory' | 'onProgress'
> {
  /** For a board that this copy of the directory does not hold. Without it, such a county is passed over. */
  boardAt?: (url: string) => Source;
  /** To split the counties among machines. `part` counts from 1. */
  share?: { part: number; of: number };
}

export interface Context extends DirectoryOptions, DirectoryView {
  audit: StateAudit | null;
  evidence: StateEvidence | null;
  /** Whether the state's entries break a rule, so that no county can be held to them. */
  isBroken: boolean;
}

type Found = Omit<CountyReport, 'place' | 'ok' | 'passed' | 'others'> & { checks: Check[] };

const NOTHING = { complete: false, ballots: 0, outcome: null, tally: null, totals: null, unaudited: [] };

/** Those that the county audits alone under the name of one of the state's, whose totals then lack its votes. */
function keptFromState({ audit, charter }: State, { plan }: StateAudit): string[] {
  const keys = new Set(plan.contests.map(contestKey));
  return (audit?.freeze.audited ?? []).flatMap(({ contest }) => {
    const own = charter.definition.contests[contest];
    return audit && !isStatewide(audit.freeze, contest) && keys.has(contestKey(own)) ? [own.name] : [];
  });
}

export async function checkListed(listing: Listing, context: Context): Promise<Found> {
  const { name, fingerprint, folder, url } = listing;
  const { source, directory, audit, evidence, isBroken, boardAt, engine, onProgress } = context;
  const own = new Checks();
  const unread = (status: Check['status'], detail: string): Found => {
    own.add('record', status, detail, status === 'fail' ? SUPPLIER : null);
    return { ...NOTHING, name, fingerprint, stage: 'Its record was not read.', checks: own.all };
  };
  const copy = sourceIn(source, folder, `the folder "${folder}"`);
  const isHere = await hasFile(copy, CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES);
  if (!isHere && !url) return unread('fail', `There is no record in the folder "${folder}".`);
  const record = isHere ? copy : boardAt?.(url);
  if (!record) return unread('skipped', `Its board is at ${url}, and this copy does not hold it.`);
  const inner = context.packet && sourceIn(context.packet, folder);
  const packet = inner && (await hasFile(inner, MANIFEST_PATH)) ? inner : undefined;

  const examined = await examineRecord(record, { engine, packet, fingerprint, onProgress }).catch((error: unknown) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  if (examined instanceof InputError) {
    // A host that cannot be reached is no verdict on its record. A newer format fails, as anyone could claim one.
    return unread(examined.cause ? 'skipped' : 'fail', examined.message);
  }
  const { report, view, ledger } = examined;
  const isListed = view !== null && fingerprintOf(view.state.election) === fingerprint;
  if (isListed && view.state.charter.mode !== directory.charter.mode) {
    return unread('fail', 'One of the election and the directory is a rehearsal, and the other is not.');
  }
  if (isListed && !equal(view.state.election, listing.election)) {
    return unread('fail', 'The directory lists another hash than this election has, under the same fingerprint.');
  }
  const county = audit && isListed ? countyIn(audit, view.state.election) : -1;
  if (!evidence || county < 0 || packet) own.add('record', 'pass', '');
  else own.add('record', 'fail', `The state's packet has no folder "${folder}".`, 'whoever supplied this packet');
  const checks = [...own.all, ...report.checks.filter(({ id }) => id !== 'state-part')];
  const { complete, stage, ballots, outcome, statewide } = report;
  const found = { ...NOTHING, name, fingerprint, complete, stage, ballots, outcome, checks };
  if (!isListed) return found;

  const { state } = view;
  const inState = isBroken ? [] : await checkMergeCounty(directory.fingerprint, audit, { view, ledger }, evidence);
  const plan = inState[0]?.status === 'pass' ? audit?.plan : undefined;
  const named = (counts: number[][] | null): Report['tally'] =>
    counts && totalsInState(name, state.charter.definition.contests, counts, plan, county);
  const elsewhere = statewide?.directory === directory.fingerprint ? [] : (statewide?.contests ?? []);
  const kept = audit ? keptFromState(state, audit) : [];
  const unaudited = [
    ...(report.unaudited ?? []).map((contest) => `${contest} (${name})`),
    ...elsewhere.map((contest) => `${contest} (${name}, which leaves it to the directory ${statewide?.directory})`),
    ...kept.map((contest) => `${contest} (${name}, which is not in the state's audit of it)`),
  ];
  return {
    ...{ ...found, checks: [...checks, ...inState], unaudited },
    complete: complete && (audit !== null || state.audit?.freeze.statewide?.directory !== directory.fingerprint),
    tally: named(remoteTally(state)),
    totals: named(state.audit && combinedCounts(state, state.audit.freeze)),
  };
}

/** A county of the state's plan that has no listing: one without MERGE, or one that has been withdrawn. */
export async function checkUnlisted(audit: StateAudit, county: number, { packet, evidence }: Context): Promise<Found> {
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
export function compact({ checks, ...found }: Found, place: number): CountyReport {
  const isPlain = ({ id, status, detail }: Check): boolean =>
    status === 'pass' && !(id.startsWith('state-') && detail.includes(':'));
  return {
    ...{ ...found, place, ok: checks.every(({ status }) => status !== 'fail') },
    passed: checks.filter(({ status }) => status === 'pass').map(({ id }) => id),
    others: checks.filter((check) => !isPlain(check)),
  };
}

// Takes a MERGE county's record or packet, once it has verified and fits all that the state holds of that county.
import { equal } from '../base/bytes';
import { encode } from '../base/codec';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import type { Premises } from '../county/board';
import type { Directory, Listing } from '../directory/directory';
import { fingerprintOf } from '../election/fingerprint';
import { asInput } from '../exchange/taking';
import { AuditLedger } from '../protocol/audit-ledger';
import { requireExtends } from '../protocol/head';
import { MANIFEST_PATH } from '../protocol/packet';
import { startReplay } from '../protocol/record';
import { known } from '../protocol/state';
import type { View } from '../protocol/view';
import { answerFrom, countyIn, frozenCounty, withheldBy } from '../statewide/merge-county';
import { ANSWER, type Answer } from '../statewide/packet';
import type { StateAudit } from '../statewide/progress';
import { checkMergeCounty } from '../verify/state-county';
import { examineRecord } from '../verify/verify';
import type { Scored } from './scored';
import type { HeldCounty, StateShelf } from './shelf';

export interface Intake extends Pick<Premises, 'engine' | 'tell'> {
  shelf: StateShelf;
  directory: Directory;
  /** Null before the plan. */
  scored: Scored | null;
}

/** Null while the county's packet has not come that far. */
export function answerOf(audit: StateAudit, county: number, round: number, work: HeldCounty['work']): Answer | null {
  if (!work) return null;
  return answerFrom(audit, county, round, { audit: { freeze: work }, drawsOf: (i) => work.draws[i] });
}

/** What can be refused before any proof is checked. */
async function identify({ shelf, directory, scored, engine }: Intake, source: Source): Promise<Listing> {
  const log = await LogReader.open(source);
  const { state } = await startReplay(source, log, { engine, depth: 'outline' });
  const listing = directory.elections.get(fingerprintOf(state.election));
  if (!listing) throw new InputError(`The directory does not list the election in ${source.name}.`);
  if (state.charter.mode !== directory.charter.mode) {
    throw new InputError(`One of ${listing.name}’s election and the directory is a rehearsal, and the other is not.`);
  }
  if (scored && countyIn(scored.audit, state.election) < 0) {
    throw new InputError(`${listing.name} is not in the plan, which cannot be changed.`);
  }
  await requireExtends(log, (await shelf.get('county', listing.fingerprint))?.head ?? null, 'office');
  return listing;
}

export const holds = (source: Source, path: string): Promise<boolean> =>
  source.read(path, 0).then(Boolean, (error: unknown) => error instanceof LogError || Promise.reject(error));

async function workOf({ audit, answers }: Scored, view: View, ledger: AuditLedger): Promise<HeldCounty['work']> {
  const county = countyIn(audit, view.state.election);
  const { name } = audit.plan.counties[county];
  const [part] = await checkMergeCounty(audit.directory.fingerprint, audit, { view, ledger }, null);
  if (part.status !== 'pass') throw new InputError(`This record of ${name} does not fit the plan. ${part.detail}`);
  const { freeze, dice } = known(view.state.audit, 'audit');
  if (dice && dice !== audit.dice) throw new InputError(`${name} has posted dice before the state rolled its own.`);
  const found = {
    audited: freeze.audited.map(({ contest }) => ({ contest })),
    draws: freeze.audited.map((_, i) => ledger.drawsOf(i)),
    ...{ handCounts: ledger.handCounts, serialErrors: ledger.serialErrors.length },
    withheld: withheldBy(audit, county, view.state),
  };
  const work = dice ? found : null;
  answers.forEach(({ [county]: scored }, round) => {
    const answer = answerOf(audit, county, round, work);
    if (!answer)
      throw new InputError(`This packet stops before ${name}’s answer to round ${round + 1}. Ask for the latest.`);
    if (!equal(encode(ANSWER, answer), encode(ANSWER, scored))) {
      throw new InputError(
        `${name} gave another answer to round ${round + 1} before. Keep both packets, and report it.`,
      );
    }
  });
  return work;
}

/** `zip` is the source as a file, for the state's packet. Says what was taken, or throws an InputError. */
export async function takeCounty(intake: Intake, source: Source, zip?: Blob): Promise<string> {
  const { shelf, directory, scored, engine, tell } = intake;
  const { name, fingerprint } = await identify(intake, source).catch(asInput(source.name));
  const packet = zip && (await holds(source, MANIFEST_PATH)) ? source : undefined;
  if (scored && !packet) throw new InputError(`This is ${name}’s record alone. Ask for its observer’s packet.`);
  const { report, view, ledger, checked } = await examineRecord(source, {
    ...{ engine, packet, fingerprint },
    onProgress: ({ done, total }) => tell(`Verifying ${name}`, done, total),
  });
  const failed = report.checks.filter(({ status }) => status === 'fail');
  // A record that lays a fault at someone's door still replays, and its papers must still be audited.
  if (!view || !checked || failed.some(({ id }) => id === 'checkpoint') || (packet && view.state.audit && !ledger)) {
    throw new InputError(`This copy of ${name} does not verify. ${failed.map(({ detail }) => detail).join(' ')}`);
  }
  const before = await shelf.get('county', fingerprint);
  const frozen = scored ? (before?.frozen ?? null) : await frozenCounty(view, directory.fingerprint, name);
  if (scored && !(ledger instanceof AuditLedger))
    throw new InputError(`This record of ${name} lacks the plan’s freeze.`);
  const work = scored && (await workOf(scored, view, ledger as AuditLedger));
  if (zip) await shelf.put('copy', fingerprint, zip);
  await shelf.put('county', fingerprint, {
    head: checked.head,
    frozen,
    work,
    faults: failed.map(({ detail }) => detail),
  });
  if (scored) return `${name}’s packet is verified, with ${counted(ledger?.rounds ?? 0, 'round')} of its own.`;
  return `${name} is verified, and leaves ${counted(frozen?.contests.length ?? 0, 'contest')} to the state.`;
}

// Reads a record as a guardian or a mixer must: its own election, no fork, and every proof checked.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import type { Engine } from '../crypto/engine';
import { fingerprintOf, parseFingerprint } from '../election/fingerprint';
import { writeEnrolment } from '../exchange/enrolment';
import type { Group } from '../group/group';
import { Refusal } from '../protocol/findings';
import { requireExtends } from '../protocol/head';
import { authenticate, catchUp, startReplay } from '../protocol/record';
import type { State } from '../protocol/state';
import type { Activity, View } from '../protocol/view';
import type { VerifyProgress } from '../verify/report';
import { WORK } from '../verify/verify';
import { enrolmentFor, type Standing, type TrusteeKey } from './key';

/** The record is the right election's, and fails a check. */
export class RecordRefused extends InputError {}

export interface Reading {
  engine: Engine;
  /** As the user typed it. A key that is not yet bound to an election needs it. */
  fingerprint?: string;
  onProgress?: (progress: VerifyProgress) => void;
}

function requireElection(name: string, state: State, standings: Standing[], typed: string | undefined): void {
  const actual = fingerprintOf(state.election);
  const other = standings.find(({ election }) => !equal(election, state.election));
  if (other) {
    throw new InputError(
      `${name} is the record of another election, "${state.charter.definition.title}" (${actual}). This key belongs to the election ${fingerprintOf(other.election)}.`,
    );
  }
  if (!typed && standings.length === 0) {
    throw new InputError("This key has not been used yet. Give the election's fingerprint, from the county's notice.");
  }
  // The record's own is not shown: copying it from here would prove nothing.
  if (typed && parseFingerprint(typed) !== actual) {
    throw new InputError(
      `${name} is not the record of the election with that fingerprint. Check your typing, then ask the county.`,
    );
  }
}

/** Every field counts: with an exchange key of its own in the guardian's place, a county could read the shares. */
function requireEnrolled(group: Group, name: string, { charter }: State, key: TrusteeKey): void {
  const own = writeEnrolment(enrolmentFor(group, key));
  const named = [
    ...charter.guardians.map((guardian) => writeEnrolment({ role: 'guardian', ...guardian })),
    ...charter.mixers.map((mixer) => writeEnrolment({ role: 'mixer', ...mixer })),
  ];
  if (named.some((enrolment) => equal(enrolment, own))) return;
  throw new InputError(
    `The election in ${name} does not name ${key.role} "${key.name}" with this key. Check that it is the key you enrolled.`,
  );
}

/** Throws a RecordRefused unless the log extends each checkpoint. */
export async function requireNoFork(log: View['log'], standings: Standing[], role: string): Promise<void> {
  for (const standing of standings) {
    await requireExtends(log, standing, role).catch((error: unknown) => {
      throw error instanceof InputError ? new RecordRefused(error.message) : error;
    });
  }
}

export async function readTrusted(
  source: Source,
  key: TrusteeKey,
  standings: Standing[],
  { engine, fingerprint, onProgress }: Reading,
): Promise<View> {
  let [done, total] = [0, 1];
  const onWork = (kind: Activity, ballots: number): void => {
    done = Math.min(total, done + ballots * WORK[kind].cost);
    onProgress?.({ done, total, activity: WORK[kind].activity });
  };
  onProgress?.({ done, total, activity: 'Checking the record' });
  try {
    const log = await LogReader.open(source);
    const replay = await startReplay(source, log, { engine, depth: 'proofs', onWork });
    const { state } = replay;
    requireElection(source.name, state, standings, fingerprint);
    requireEnrolled(engine.group, source.name, state, key);
    await authenticate(log, state.charter);
    await requireNoFork(log, standings, key.role);
    total = log.size * (WORK.ballots.cost + WORK.seal.cost + state.charter.mixers.length * WORK.mix.cost);
    await catchUp(replay, log);
    return { ...replay.tools, state, log };
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof LogError)) throw error;
    const blame = error instanceof Refusal ? ` At fault: ${error.finding.blame}.` : '';
    throw new RecordRefused(`${source.name} fails a check. ${error.message}${blame} Keep it, and tell the county.`);
  }
}

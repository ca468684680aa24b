// A rehearsal stopped at some stage, with each role's keys, for the roles' pages to open with `?training`.
import type { DBSchema } from 'idb';
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { PaperBallot } from '../election/paper';
import type { LocalBallots } from '../protocol/local-ballots';
import type { PacketFile } from '../protocol/packet';
import type { GuardianKey } from '../protocol/roles/guardian';
import type { Mail } from './stage';
import { withDatabase, type Layout } from '../storage/database';
import { requireKnown } from '../storage/versions';

const FORMAT = 1;

/** What would lie on the county's tables. */
export interface TrainingPaper {
  /** Envelopes that are not opened yet. */
  mail: Mail[];
  /** The papers from those that are. */
  opened: PaperBallot[];
  /** Under Batch-MERGE: the same papers, by box. */
  boxed?: Map<string, PaperBallot[]>;
  local: LocalBallots;
  /** The observer's packet so far. */
  packet: PacketFile[];
}

/** Only ever a rehearsal's: these keys follow from its seed, and are stored unlocked. */
export interface Training {
  /** Differs for each stopped rehearsal, so that a page can tell a new one from the one it has been working on. */
  id: string;
  /** The rehearsal's seed, from which any further role's keys follow. */
  seed: string;
  fingerprint: string;
  /** Where it stopped, in a sentence. */
  stage: string;
  /** The record, as a ZIP. */
  record: File;
  /** Ed25519 seeds, but for the guardians'. The lists are in the charter's order. */
  keys: { board: Bytes; official: Bytes; guardians: GuardianKey[]; mixers: Bytes[] };
  paper: TrainingPaper;
}

interface Schema extends DBSchema {
  training: { key: 'last'; value: { format: number; training: Training } };
}

const DATABASE: Layout<Schema> = { name: 'merge-vote-training', version: FORMAT, stores: ['training'] };

/** Replaces the last one. */
export async function saveTraining(training: Training): Promise<void> {
  await withDatabase(DATABASE, (database) => database.put('training', { format: FORMAT, training }, 'last'));
}

/** Undefined if no rehearsal has been stopped in this browser. */
export async function loadTraining(): Promise<Training | undefined> {
  const stored = await withDatabase(DATABASE, (database) => database.get('training', 'last'));
  if (stored) requireKnown('The stored training', stored.format, FORMAT);
  return stored?.training;
}

/** For a page's address: undefined without `?training`, and an InputError if there is none to open. */
export async function trainingFor(url: string): Promise<Training | undefined> {
  if (!new URL(url).searchParams.has('training')) return undefined;
  const training = await loadTraining();
  if (!training) throw new InputError('No rehearsal has been stopped in this browser. Stop one on the Rehearse page.');
  return training;
}

// The files that the directory names, and the ledger that they give. Their salts exist nowhere else.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, type Bytes } from '../base/bytes';
import { decode } from '../base/codec';
import { InputError } from '../base/errors';
import { listed } from '../base/words';
import type { PacketFile } from '../protocol/packet';
import { StateLedger } from '../statewide/ledger';
import type { Answer } from '../statewide/packet';
import { cardsPath, STATE_COUNTS, STATE_COUNTS_PATH, STATE_ROUND, stateRoundPath } from '../statewide/packet';
import type { StateAudit } from '../statewide/progress';
import type { StateShelf } from './shelf';

export interface Scored {
  audit: StateAudit;
  ledger: StateLedger;
  /** By round scored, then county. */
  answers: Answer[][];
}

export const hashOf = (bytes: Bytes): string => toHex(sha256(bytes) as Bytes);

export function namedFiles({ plan, rounds, handCount }: StateAudit): { path: string; sha256: string }[] {
  const named = (path: string, hash: Bytes): { path: string; sha256: string } => ({ path, sha256: toHex(hash) });
  return [
    ...plan.counties.flatMap(({ election, frozen }, county) => (election ? [] : [named(cardsPath(county), frozen)])),
    ...rounds.flatMap(({ result }, round) => (result ? [named(stateRoundPath(round), result.evidence)] : [])),
    ...(handCount ? [named(STATE_COUNTS_PATH, handCount.evidence)] : []),
  ];
}

export async function keepFiles(shelf: StateShelf, files: readonly PacketFile[]): Promise<void> {
  for (const { bytes } of files) await shelf.put('packet', hashOf(bytes), new Blob([bytes]));
}

export async function keptFile(shelf: StateShelf, hash: string): Promise<Bytes> {
  const buffer = await (await shelf.get('packet', hash))?.arrayBuffer().catch(() => undefined);
  if (!buffer) throw new InputError('The directory names a file that this browser cannot read.');
  return new Uint8Array(buffer);
}

/** Throws an InputError if a file is not here. */
export async function openScored(shelf: StateShelf, audit: StateAudit): Promise<Scored> {
  const kept = new Set(await shelf.names('packet'));
  const lacking = namedFiles(audit).flatMap(({ path, sha256 }) => (kept.has(sha256) ? [] : [path]));
  if (lacking.length > 0) {
    throw new InputError(`The directory names ${listed(lacking)}, which this browser does not have.`);
  }
  const scored: Scored = { audit, ledger: new StateLedger(audit), answers: [] };
  for (const { result } of audit.rounds) {
    if (!result) break;
    const { answers } = decode(STATE_ROUND, await keptFile(shelf, toHex(result.evidence)));
    scored.ledger.enter(answers);
    scored.answers.push(answers);
  }
  if (audit.handCount) {
    scored.ledger.addUp(decode(STATE_COUNTS, await keptFile(shelf, toHex(audit.handCount.evidence))).sheets);
  }
  return scored;
}

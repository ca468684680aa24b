// Holding a board to what it has signed. Light enough for a phone: no kernel, and no replay.
//
// Anyone can make a proof that fails. Evidence therefore holds a proof that succeeds: that a signed checkpoint has some
// other root, or some other leaf, in the very place where the board promised one.
import { sha256 } from '@noble/hashes/sha2.js';
import { equal, type Bytes } from '../base/bytes';
import { decode, encode } from '../base/codec';
import { InputError } from '../base/errors';
import { getBlob } from '../board/blobs';
import { authenticateCheckpoint, parseCheckpoint, type Checkpoint } from '../board/checkpoint';
import type { LogReader } from '../board/reader';
import { unlessDamaged, type Source } from '../board/store';
import { CHARTER, type Charter } from './charter';
import { decodeEntry, electionHash, isType, type Body } from './entries';
import { encodeEvidence, type Evidence } from './evidence-file';
import { isSignedBy, RECEIPT, type Receipt } from './receipt';

/** An election's first entry, and the blob that it names. */
export interface Founding {
  entry: Bytes;
  charter: Bytes;
}

export type Comparison = { kind: 'extends' } | { kind: 'behind' } | { kind: 'fork'; evidence: Bytes };
export type ReceiptStanding = { kind: 'honoured' } | { kind: 'pending' } | { kind: 'broken'; evidence: Bytes };

function bodyOf(first: Bytes): Body<'election'> {
  const entry = decodeEntry(first);
  if (!isType(entry, 'election')) throw new InputError('The first entry does not found an election.');
  return entry.body;
}

export async function readFounding(source: Source, log: LogReader): Promise<Founding> {
  const entry = await log.entryAt(0);
  return { entry, charter: await getBlob(source, bodyOf(entry).blob) };
}

type Subject = Pick<Evidence, 'format' | 'charter'>;

export const subjectOf = ({ entry, charter }: Founding): Subject => ({ format: bodyOf(entry).format, charter });

export const electionOf = ({ format, charter }: Subject): Bytes =>
  electionHash({ format, blob: sha256(charter) as Bytes });

/** Throws a LogError unless the board signed it. That is enough to bind the board, whatever the witnesses did. */
export async function signedByBoard(note: Bytes, board: Charter['board']): Promise<Checkpoint> {
  const checkpoint = parseCheckpoint(note);
  await authenticateCheckpoint(checkpoint, { ...board, witnesses: [], quorum: 0 });
  return checkpoint;
}

export const isFromBoard = async (note: Bytes, board: Charter['board']): Promise<boolean> =>
  (await unlessDamaged(signedByBoard(note, board))) !== undefined;

/**
 * `behind` is a log shorter than the remembered one, which a checkpoint alone cannot tell from a shorter fork. Throws a
 * LogError unless the board signed `log`, and an InputError unless it signed `remembered`.
 */
export async function compareWithRemembered(
  log: LogReader,
  remembered: Bytes,
  founding: Founding,
): Promise<Comparison> {
  const { board } = decode(CHARTER, founding.charter);
  if (!(await isFromBoard(remembered, board))) {
    throw new InputError("The remembered checkpoint is damaged, or is not from this election's board.");
  }
  const { size, root } = parseCheckpoint(remembered);
  await signedByBoard(log.note, board);
  if (log.size < size) return { kind: 'behind' };
  const actual = await log.rootAt(size);
  if (equal(actual, root)) return { kind: 'extends' };
  const statements = { promise: remembered, checkpoint: log.note };
  const proof = await log.consistencyProof(size);
  return {
    kind: 'fork',
    evidence: encodeEvidence({ ...subjectOf(founding), kind: 'fork', ...statements, actual, proof }),
  };
}

/**
 * `pending` is a log that has not reached the promised place. Throws a LogError unless the board signed `log`, and an
 * InputError unless it signed `receipt` for this election.
 */
export async function checkReceipt(log: LogReader, receipt: Receipt, founding: Founding): Promise<ReceiptStanding> {
  const { board } = decode(CHARTER, founding.charter);
  const subject = subjectOf(founding);
  if (!equal(receipt.election, electionOf(subject))) throw new InputError('The receipt is for another election.');
  if (!(await isSignedBy(board.key, receipt))) throw new InputError("The receipt is not signed with the board's key.");
  await signedByBoard(log.note, board);
  if (log.size <= receipt.index) return { kind: 'pending' };
  const actual = await log.leafAt(receipt.index);
  if (equal(actual, receipt.leaf)) return { kind: 'honoured' };
  const statements = { promise: encode(RECEIPT, receipt), checkpoint: log.note };
  const proof = await log.inclusionProof(receipt.index);
  return {
    kind: 'broken',
    evidence: encodeEvidence({ ...subject, kind: 'broken-receipt', ...statements, actual, proof }),
  };
}

// The quick check: the index says where a ballot is, and the log proves that it is there.
import { equal } from '../base/bytes';
import { unlessMalformed } from '../base/codec';
import { LogError } from '../board/store';
import { decodeEntry, hasValidSignature, isType } from '../protocol/entries';
import { emptyHistory, judge, type Judgement, type Promised } from '../protocol/voter-history';
import { BUCKET, bucketPath } from '../protocol/voter-index';
import { readIndex, type Board } from './board';
import type { Envelope } from './types';

async function holdsBallot({ log, state }: Board, index: number, sticker: Promised): Promise<boolean> {
  const bytes = await log.entryAt(index);
  const entry = unlessMalformed(() => decodeEntry(bytes));
  if (!entry || !isType(entry, 'ballot') || !equal(entry.signer, sticker.kiosk)) return false;
  const { voter, attempt, blob } = entry.body;
  const matches = voter === sticker.voter && attempt === sticker.attempt && equal(blob, sticker.ballot);
  return matches && (await hasValidSignature(state.election, entry));
}

export async function checkQuickly(
  board: Board,
  saidSealed: boolean,
  envelope: Envelope,
): Promise<Judgement & { sealed: boolean }> {
  const path = bucketPath(envelope.voter);
  const listed = (await readIndex(board, path, BUCKET))?.find(({ voter }) => voter === envelope.voter);
  const history = listed ?? emptyHistory(envelope.voter);
  // An index may run ahead of its checkpoint, and then so may its word that the board is sealed.
  const ballots = history.ballots.filter(({ entry }) => entry < board.log.size);
  const sealed = saidSealed && ballots.length === history.ballots.length;
  const judgement = judge({ ...history, ballots }, sealed, envelope);

  const seenAt = envelope.answer?.entry ?? null;
  if (seenAt !== null && judgement.entry === null) {
    throw new LogError(path, `leaves out a ballot that this phone has seen at entry ${seenAt}`);
  }
  if (judgement.entry !== null && !(await holdsBallot(board, judgement.entry, envelope))) {
    throw new LogError(path, `says that this ballot is entry ${judgement.entry}, and it is not`);
  }
  return { ...judgement, sealed };
}

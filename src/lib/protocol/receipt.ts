import type { Bytes } from '../base/bytes';
import { fixed, struct, uint, type Value } from '../base/codec';
import { leafHash } from '../board/merkle';
import { verifySignature, type Signer } from '../crypto/ed25519';
import { frame } from '../crypto/transcript';
import { FORMAT } from './entries';
import { hash, index } from './fields';

/** The board's promise that the entry with this leaf hash is at this place in its log, for good. */
export const RECEIPT = struct({ format: uint(FORMAT), election: hash, index, leaf: hash, signature: fixed(64) });
export type Receipt = Value<typeof RECEIPT>;

const messageOf = ({ format, election, index, leaf }: Omit<Receipt, 'signature'>): Bytes =>
  frame('receipt', format, election, index, leaf);

/** Only for an entry that is on disk. Ed25519 is deterministic, so the same entry always gets the same receipt. */
export async function signReceipt(board: Signer, election: Bytes, index: number, entry: Bytes): Promise<Receipt> {
  const promise = { format: FORMAT, election, index, leaf: leafHash(entry) };
  return { ...promise, signature: await board.sign(messageOf(promise)) };
}

export const isSignedBy = (boardKey: Bytes, receipt: Receipt): Promise<boolean> =>
  verifySignature(boardKey, messageOf(receipt), receipt.signature);

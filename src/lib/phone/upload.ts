// The paper's Sticker BB Upload.
import { equal, type Bytes } from '../base/bytes';
import { decode } from '../base/codec';
import { leafHash } from '../board/merkle';
import { fingerprintOf } from '../election/fingerprint';
import { CHARTER } from '../protocol/charter';
import { isSignedBy, type Receipt } from '../protocol/receipt';
import type { Envelope, KnownElection, Upload } from './types';

/** Sends the signed entry alone. Null if what came back is not this board's promise about it. */
export async function uploadSticker(
  election: KnownElection,
  { entry }: Envelope,
  submit: (url: string, entry: Bytes) => Promise<Receipt>,
): Promise<Upload | null> {
  const receipt = await submit(election.url, entry);
  const fits = fingerprintOf(receipt.election) === election.fingerprint && equal(receipt.leaf, leafHash(entry));
  const { board } = decode(CHARTER, election.founding.charter);
  return fits && (await isSignedBy(board.key, receipt)) ? { receipt, kind: 'pending' } : null;
}

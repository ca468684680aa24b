// The one file that comes back to a centre. Whoever made it is trusted for nothing.
import type { Bytes } from '../base/bytes';
import { decode, DecodeError, encode, list, optional, sized, struct, text, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { readTagged, writeTagged } from '../base/tagged';
import { MOST_LISTED } from '../directory/entries';
import { hash, MOST_BALLOTS, signingKey } from '../protocol/fields';
import { RECEIPT } from '../protocol/receipt';
import { passThrough } from '../storage/compression';
import { LOG_UPDATE } from './log-update';
import { SEARCHED } from './outgoing';

/** Packed or unpacked. */
export const MOST_INCOMING_BYTES = 2 ** 29;
export const MOST_REMARK_CHARACTERS = 300;

const remark = text(3 * MOST_REMARK_CHARACTERS);

const BOARD = struct({
  election: hash,
  /** Null if there is nothing new. */
  update: optional(LOG_UPDATE),
  /** For entries that the update does not show yet. */
  receipts: list(RECEIPT, 2 * MOST_BALLOTS),
  refusals: list(struct({ leaf: hash, reason: remark }), 2 * MOST_BALLOTS),
  /** Empty unless the relay failed with this board. */
  trouble: remark,
});
export type IncomingBoard = Value<typeof BOARD>;

const CONTENTS = struct({
  /** The key that `searched` was searched for. */
  centre: optional(signingKey),
  directory: optional(LOG_UPDATE),
  directoryTrouble: remark,
  searched: SEARCHED,
  boards: list(BOARD, 2 * MOST_LISTED),
});
export type Incoming = Value<typeof CONTENTS>;

const PACKED = sized(MOST_INCOMING_BYTES);

/** Packed with gzip, as keys and ballots' hashes recur from entry to entry. */
export async function writeIncoming(incoming: Incoming): Promise<Bytes> {
  const packed = await passThrough(encode(CONTENTS, incoming), new CompressionStream('gzip'), MOST_INCOMING_BYTES);
  if (!packed) throw new InputError(`An incoming file may have ${MOST_INCOMING_BYTES / 2 ** 20} MiB.`);
  return writeTagged('incoming', PACKED, packed);
}

/** With no `kind`, true for any file that says what it is, so that `openIncoming` can name a mix-up. A ZIP does not. */
export const isTagged = async (blob: Blob, kind = ''): Promise<boolean> =>
  (await blob.slice(0, 64).text()).startsWith(`merge-vote/${kind}`);

/** Checks the form alone. */
export async function openIncoming(blob: Blob, name: string): Promise<Incoming> {
  const most = `${MOST_INCOMING_BYTES / 2 ** 20} MiB`;
  if (blob.size > MOST_INCOMING_BYTES) throw new InputError(`${name} is larger than an incoming file’s ${most}.`);
  const packed = readTagged(name, 'incoming', PACKED, new Uint8Array(await blob.arrayBuffer()));
  const damaged = (cause: string): InputError => new InputError(`${name} is damaged: ${cause}. Use another copy.`);
  const contents = await passThrough(packed, new DecompressionStream('gzip'), MOST_INCOMING_BYTES).catch(() => {
    throw damaged('it cannot be unpacked');
  });
  if (!contents) throw damaged(`it unpacks to more than ${most}`);
  try {
    return decode(CONTENTS, contents);
  } catch (error) {
    throw error instanceof DecodeError ? damaged(error.message) : error;
  }
}

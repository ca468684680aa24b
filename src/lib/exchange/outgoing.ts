// The one file that leaves a centre's device: all that it has for every board, and how much of each it holds.
import type { Bytes } from '../base/bytes';
import { list, optional, sized, struct, text, uint, type Value } from '../base/codec';
import { blobPath } from '../board/blobs';
import { MAX_ENTRY_BYTES } from '../board/bundle';
import type { Source } from '../board/store';
import { MOST_LISTED } from '../directory/entries';
import { hash, index, label, MOST_BALLOTS, signingKey } from '../protocol/fields';
import { MOST_REQUEST_BYTES } from '../roll/registration';
import { openTaggedZip, taggedFiles } from './tagged-zip';

export const OUTGOING_PATH = 'outgoing';

/** Null for a log of which the device has nothing yet. */
const head = optional(struct({ size: index, root: hash }));

/** For listed boards that have not enrolled the centre: how many of their entries have been searched. */
export const SEARCHED = list(struct({ election: hash, size: index }), MOST_LISTED);
export type Searched = Value<typeof SEARCHED>;

const CONTENTS = struct({
  centre: struct({ code: label, key: signingKey }),
  directory: optional(struct({ fingerprint: label, url: text(2000), head })),
  searched: SEARCHED,
  boards: list(
    struct({
      election: hash,
      name: text(1000),
      url: text(2000),
      /** The board's, which signs its receipts. */
      key: optional(signingKey),
      closes: optional(uint()),
      head,
      entries: list(sized(MAX_ENTRY_BYTES), 2 * MOST_BALLOTS),
      /** Encrypted to the county, and never for the board's log. */
      requests: list(sized(MOST_REQUEST_BYTES), MOST_BALLOTS),
    }),
    MOST_LISTED,
  ),
});
export type Outgoing = Value<typeof CONTENTS>;

export interface OutgoingFile extends Outgoing {
  /** Each ballot at `blob/<SHA-256>`. */
  blobs: Source;
}

/** The members of the ZIP file. Each of `ballots` is read from `store` when its turn comes. */
export const outgoingFiles = (outgoing: Outgoing, ballots: readonly Bytes[], store: Source): Source =>
  taggedFiles(OUTGOING_PATH, CONTENTS, outgoing, store, new Set(ballots.map(blobPath)));

/** Checks the form alone. Whether the entries are good is for each board to say. */
export const openOutgoing = (blob: Blob, name: string): Promise<OutgoingFile> =>
  openTaggedZip(OUTGOING_PATH, CONTENTS, blob, name);

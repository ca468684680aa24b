// What goes to a board's `submit`, and what comes back while the board has no receipt to give yet.
import { list, sized, struct, uint } from '../base/codec';
import { MAX_BLOB_BYTES } from '../board/blobs';
import { MAX_ENTRY_BYTES } from '../board/bundle';
import { FORMAT } from './entries';
import { hash } from './fields';

export const SUBMIT_PATH = 'submit';

/** A sender starts another request once its blobs pass this size, so the last one may be of any size. */
export const BLOB_BYTES_IN_REQUEST = 4 * 2 ** 20;
export const MOST_REQUEST_BYTES = BLOB_BYTES_IN_REQUEST + MAX_BLOB_BYTES + 2 ** 20;
export const MOST_BLOBS_IN_REQUEST = 256;

export const SUBMITTED_BLOBS = list(sized(MAX_BLOB_BYTES), MOST_BLOBS_IN_REQUEST);

/** The entry comes first, so that a board can check who signed it before it takes in any blob. */
export const SUBMISSION = struct({ format: uint(FORMAT), entry: sized(MAX_ENTRY_BYTES), blobs: SUBMITTED_BLOBS });

/** The start of a submission, for a board that reads one in parts. */
export const SUBMISSION_HEAD = struct({ format: uint(), entryLength: uint(MAX_ENTRY_BYTES) });

/** The blobs to send next. None means that the board is still at work, and should be asked again. */
export const WANTED = list(hash, MOST_BLOBS_IN_REQUEST);

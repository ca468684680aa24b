// The registration requests that a served board keeps for its county.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { range, runsOf } from '../base/lists';
import { progressOf } from '../base/progress';
import { LogError, type Source } from '../board/store';
import { HASH } from '../crypto/transcript';
import type { InputFile } from '../formats/read';
import type { RollDraft } from './draft';
import { addRequests, type Checking } from './intake';
import { MOST_REQUEST_BYTES, type RegistrationKey } from './registration';

const REQUESTS_PATH = 'requests';
const MOST_LISTED = 2 ** 20;
/** Anyone can send a board requests, so one visit takes no more than this. */
const MOST_AT_A_TIME = 2000;
const FETCHED_TOGETHER = 32;

export interface Fetched {
  draft: RollDraft;
  /** On the board, and not fetched yet. */
  left: number;
}

async function listAt(board: Source): Promise<string[]> {
  const bytes = await board.read(REQUESTS_PATH, MOST_LISTED * HASH).catch((error: unknown) => {
    throw error instanceof LogError
      ? new InputError(`${board.name} lists too many requests. Tell its operator.`)
      : error;
  });
  if (!bytes || bytes.length % HASH !== 0) {
    throw new InputError(`${board.name} keeps no registration requests. Check the server’s address with its operator.`);
  }
  return range(bytes.length / HASH).map((i) => toHex(bytes.subarray(i * HASH, (i + 1) * HASH)));
}

/** Undefined unless it arrives whole. */
async function requestAt(board: Source, hash: string): Promise<Bytes | undefined> {
  try {
    const bytes = await board.read(`${REQUESTS_PATH}/${hash}`, MOST_REQUEST_BYTES);
    return bytes && toHex(sha256(bytes) as Bytes) === hash ? bytes : undefined;
  } catch (error) {
    if (error instanceof InputError || error instanceof LogError) return undefined;
    throw error;
  }
}

/** A request that has arrived is never fetched again, whether or not it could be opened. */
export async function fetchRequests(
  draft: RollDraft,
  board: Source,
  key: RegistrationKey,
  checking: Checking,
): Promise<Fetched> {
  const fetched = new Set(draft.fetched);
  const fresh = [...new Set(await listAt(board))].filter((hash) => !fetched.has(hash));
  const due = fresh.slice(0, MOST_AT_A_TIME);
  const advance = progressOf(due.length, checking.onReading);
  const files: InputFile[] = [];
  for (const run of runsOf(due, FETCHED_TOGETHER)) {
    const before = files.length;
    for (const [i, bytes] of (await Promise.all(run.map((hash) => requestAt(board, hash)))).entries()) {
      if (!bytes) continue;
      fetched.add(run[i]);
      files.push({ name: `Request ${run[i].slice(0, 8)} from the board`, blob: new Blob([bytes]) });
    }
    // The connection has gone, and each further run would wait for its time-out.
    if (files.length === before) break;
    advance(run.length);
  }
  const left = fresh.length - files.length;
  if (files.length === 0) return { draft, left };
  return { draft: await addRequests({ ...draft, fetched: [...fetched] }, files, key, checking), left };
}

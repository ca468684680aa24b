// Sends an entry or a registration request to a board. It sets no header, so a browser makes no CORS preflight.
import { equal, toHex, type Bytes } from '../base/bytes';
import { decode, encode, type Codec } from '../base/codec';
import { leafHash } from '../board/merkle';
import type { BlobSource } from '../crypto/table';
import { FORMAT } from '../protocol/entries';
import { RECEIPT, type Receipt } from '../protocol/receipt';
import { BLOB_BYTES_IN_REQUEST, MOST_BLOBS_IN_REQUEST, SUBMISSION, SUBMIT_PATH, WANTED } from '../protocol/submission';
import { readAtMost } from '../base/streams';

/** Only `refused` is a verdict on the entry. After the others, keep the entry and send it again later. */
export class SubmitError extends Error {
  override name = 'SubmitError';

  constructor(
    readonly kind: 'refused' | 'rate-limited' | 'unavailable',
    message: string,
  ) {
    super(message);
  }
}

const KINDS: Record<number, SubmitError['kind']> = { 413: 'refused', 422: 'refused', 429: 'rate-limited' };
/** More than this waits until the board asks, as it may refuse the entry or have it already. */
const MOST_BYTES_UNASKED = 2 ** 16;
const MOST_ANSWER_BYTES = 2 ** 14;
/** A board answers within half a minute of the last byte, and takes as little as 4 bytes a millisecond. */
const patienceMs = (bytes: number, waitMs = 60_000): number => waitMs + Math.ceil(bytes / 4);
/** A working board holds each question for 20 seconds, so this is hours. */
const MOST_IDLE_ROUNDS = 1000;
const IDLE_PAUSE_MS = 250;

const garbled = (): SubmitError =>
  new SubmitError('unavailable', 'The answer did not come from a working board. Check the address, and try again.');

function decodeAnswer<T>(codec: Codec<T>, bytes: Bytes): T {
  try {
    return decode(codec, bytes);
  } catch {
    throw garbled();
  }
}

async function ask(
  boardUrl: string,
  path: string,
  body: Bytes,
  waitMs?: number,
): Promise<[Response, Bytes | undefined]> {
  try {
    const signal = AbortSignal.timeout(patienceMs(body.length, waitMs));
    const url = boardUrl.replace(/\/?$/, '/') + path;
    const response = await fetch(url, { method: 'POST', body, credentials: 'omit', signal });
    return [response, response.body ? await readAtMost(response.body, MOST_ANSWER_BYTES) : undefined];
  } catch {
    throw new SubmitError('unavailable', `The board at ${boardUrl} cannot be reached. Try again later.`);
  }
}

/** A proxy or a static host answers with a page of its own, which is no verdict. */
const isVerdict = ({ headers }: Response): boolean => headers.get('content-type')?.startsWith('text/plain') ?? false;

const verdictIn = ({ status }: Response, answer: Bytes): SubmitError =>
  new SubmitError(KINDS[status] ?? 'unavailable', new TextDecoder().decode(answer).trim());

/** A receipt, or the hashes of the blobs that the board still wants. */
async function post(boardUrl: string, entry: Bytes, blobs: Bytes[], waitMs?: number): Promise<Receipt | Bytes[]> {
  const [response, answer] = await ask(
    boardUrl,
    SUBMIT_PATH,
    encode(SUBMISSION, { format: FORMAT, entry, blobs }),
    waitMs,
  );
  if (!answer) throw garbled();
  if (response.status === 200) return decodeAnswer(RECEIPT, answer);
  if (response.status === 202) return decodeAnswer(WANTED, answer);
  if (isVerdict(response)) throw verdictIn(response, answer);
  throw new SubmitError('unavailable', `${boardUrl} takes no entries now (status ${response.status}).`);
}

async function converse(
  boardUrl: string,
  entry: Bytes,
  first: Bytes[],
  source: BlobSource,
  waitMs?: number,
): Promise<Receipt> {
  const sent = new Set<string>();
  let blobs = first;
  const deadline = performance.now() + (waitMs ?? Infinity);
  for (let idle = 0; idle < MOST_IDLE_ROUNDS;) {
    const answer = await post(boardUrl, entry, blobs, waitMs);
    if (!Array.isArray(answer)) {
      if (!equal(answer.leaf, leafHash(entry))) throw garbled();
      return answer;
    }
    blobs = [];
    let bytes = 0;
    for (const hash of answer) {
      if (bytes >= BLOB_BYTES_IN_REQUEST) break;
      if (sent.has(toHex(hash))) throw new SubmitError('unavailable', 'The board lost the upload. Try again.');
      sent.add(toHex(hash));
      bytes += blobs[blobs.push(await source.get(hash)) - 1].length;
    }
    if (blobs.length > 0) continue;
    if (performance.now() > deadline) break;
    idle++;
    await new Promise((resolve) => setTimeout(resolve, IDLE_PAUSE_MS));
  }
  throw new SubmitError('unavailable', 'The board is taking too long. Try again later.');
}

function sourceOf(blobs: readonly Bytes[]): BlobSource {
  const byHash = new Map<string, Bytes>();
  let hashed = 0;
  return {
    async get(hash) {
      while (!byHash.has(toHex(hash)) && hashed < blobs.length) {
        const blob = blobs[hashed++];
        byHash.set(toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', blob))), blob);
      }
      const blob = byHash.get(toHex(hash));
      if (blob) return blob;
      throw new SubmitError('refused', `The entry needs the blob ${toHex(hash)}, which was not given with it.`);
    },
  };
}

/**
 * The receipt is for this entry. Check it with `isSignedBy` and the board's key before relying on it. With `waitMs` it
 * gives up on a board that is silent, or still checking, after that long.
 */
export function submitEntry(
  boardUrl: string,
  entry: Bytes,
  blobs: readonly Bytes[] = [],
  waitMs?: number,
): Promise<Receipt> {
  const bytes = blobs.reduce((total, { length }) => total + length, 0);
  const fits = bytes <= MOST_BYTES_UNASKED && blobs.length <= MOST_BLOBS_IN_REQUEST;
  return converse(boardUrl, entry, fits ? [...blobs] : [], sourceOf(blobs), waitMs);
}

/** The same for blobs too large to hold in memory: each is read when the board asks for it. */
export const submitEntryFrom = (boardUrl: string, entry: Bytes, blobs: BlobSource): Promise<Receipt> =>
  converse(boardUrl, entry, [], blobs);

/** Leaves a registration request for the county, outside the record. False if the host takes none. */
export async function sendRequest(boardUrl: string, request: Bytes, waitMs?: number): Promise<boolean> {
  const [response, answer] = await ask(boardUrl, 'register', request, waitMs);
  // Some static hosts answer anything with their front page.
  if (response.status === 200) return !response.headers.get('content-type')?.startsWith('text/html');
  if (!answer || !isVerdict(response) || [403, 404, 405].includes(response.status)) return false;
  throw verdictIn(response, answer);
}

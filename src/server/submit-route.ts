// POST <board>/submit. Until an enrolled key's signature has been checked, no more than the entry is read.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { keyOf, type Bytes } from '../lib/base/bytes';
import { decode, DecodeError, encode } from '../lib/base/codec';
import { ENTRIES, FORMAT, type Entry } from '../lib/protocol/entries';
import { Refusal } from '../lib/protocol/findings';
import { RECEIPT } from '../lib/protocol/receipt';
import { MOST_REQUEST_BYTES, SUBMISSION_HEAD, SUBMITTED_BLOBS, WANTED } from '../lib/protocol/submission';
import { Budget, RateLimit, senderOf } from './allowances';
import { busy, HttpError, send } from './answers';
import type { Board } from './board';
import type { Limits } from './limits';
import { malformed, RequestBody } from './request-body';
import { within } from './within';

const STICKER = Object.keys(ENTRIES).indexOf('sticker');
const HEAD_BYTES = encode(SUBMISSION_HEAD, { format: FORMAT, entryLength: 0 }).length;
const NO_BLOBS_BYTES = encode(SUBMITTED_BLOBS, []).length;

function refuse(error: unknown): never {
  // A refused entry never had the place in the log that the replay tried it in.
  throw error instanceof Refusal ? new HttpError(422, error.message.replace(/^Entry \d+/, 'This entry')) : error;
}

export class SubmitRoute {
  readonly #stickers: RateLimit;
  readonly #memory: Budget;

  constructor(
    private readonly limits: Limits,
    private readonly behindProxy: boolean,
  ) {
    this.#stickers = new RateLimit(limits.stickerBurst, limits.stickersPerSecond);
    this.#memory = new Budget(limits.bytesInFlight, limits.bytesInFlightForKey);
  }

  async answer(request: IncomingMessage, response: ServerResponse, board: Board): Promise<void> {
    const { limits } = this;
    const body = new RequestBody(request, MOST_REQUEST_BYTES, limits.stallMs);
    const held: { release?: (() => void) | null } = {};
    const readBlobs = async ({ signer, signed }: Entry): Promise<Bytes[]> => {
      // Anyone can hold a sticker, so one must not be a way to use up its kiosk's share.
      if (signed[0] === STICKER && body.left > NO_BLOBS_BYTES) throw malformed('a sticker has no blobs');
      held.release = this.#memory.take(keyOf(signer), body.left);
      if (!held.release) throw busy();
      const deadline = performance.now() + limits.stallMs + body.left / limits.bytesPerMs;
      return decode(SUBMITTED_BLOBS, await body.take(body.left, deadline));
    };
    try {
      const entry = await this.#readEntry(body);
      if (entry[0] === STICKER && !this.#stickers.allows(senderOf(request, this.behindProxy))) {
        throw new HttpError(429, 'Too many stickers have come from your network. Wait a minute, and send it again.');
      }
      const intake = await within(limits.holdMs, board.intake());
      if (intake === undefined) throw busy();
      if (intake === null)
        throw new HttpError(403, "This copy of the board is read-only. Use the board's own address.");
      const result = await intake.submit(entry, readBlobs).catch(refuse);
      if ('wanted' in result) send(response, 202, encode(WANTED, result.wanted));
      else send(response, 200, encode(RECEIPT, result));
    } catch (error) {
      throw error instanceof DecodeError ? malformed(error.message) : error;
    } finally {
      held.release?.();
    }
  }

  async #readEntry(body: RequestBody): Promise<Bytes> {
    const deadline = performance.now() + this.limits.patienceMs;
    const { format, entryLength } = decode(SUBMISSION_HEAD, await body.take(HEAD_BYTES, deadline));
    if (format > FORMAT) throw malformed(`it is in format ${format}, and the board's operator must update merge-vote`);
    if (format !== FORMAT) throw malformed(`it is not in format ${FORMAT}`);
    return body.take(entryLength, deadline);
  }
}

import type { IncomingMessage } from 'node:http';
import { concat, type Bytes } from '../lib/base/bytes';
import { HttpError } from './answers';
import { within } from './within';

export const malformed = (problem: string): HttpError =>
  new HttpError(400, `The request is not a submission that this board can read: ${problem}.`);

/**
 * A request's body, taken in parts. A body parser would read it whole before the sender's signature is checked; here,
 * what has not been asked for stays in the network, and not in our memory.
 */
export class RequestBody {
  /** Bytes not yet taken, by the sender's word. */
  left: number;
  readonly #request: IncomingMessage;
  readonly #stallMs: number;
  #spare: Uint8Array = new Uint8Array();

  constructor(request: IncomingMessage, mostBytes: number, stallMs: number) {
    this.#request = request;
    this.#stallMs = stallMs;
    this.left = Number(request.headers['content-length']);
    if (!Number.isInteger(this.left)) throw new HttpError(411, 'The request must state its Content-Length.');
    if (this.left > mostBytes)
      throw new HttpError(413, `A request may have ${mostBytes} bytes. Send its blobs in parts.`);
  }

  /** `deadline` is on the clock of `performance.now`. */
  async take(length: number, deadline: number): Promise<Bytes> {
    if (length > this.left) throw malformed('it ends too early');
    const parts = [this.#spare];
    for (let have = this.#spare.length; have < length;)
      have += parts[parts.push(await this.#next(deadline)) - 1].length;
    const bytes = concat(parts);
    this.#spare = bytes.subarray(length);
    this.left -= length;
    return bytes.subarray(0, length);
  }

  async #next(deadline: number): Promise<Uint8Array> {
    const request = this.#request;
    for (;;) {
      const chunk = request.read() as Uint8Array | null;
      if (chunk) return chunk;
      if (request.destroyed) throw malformed('it ends too early');
      let wake = (): void => undefined;
      const woken = new Promise<true>((resolve) => (wake = () => resolve(true)));
      request.on('readable', wake).on('close', wake);
      const wait = Math.min(this.#stallMs, deadline - performance.now());
      const isInTime = wait > 0 && (await within(wait, woken));
      request.off('readable', wake).off('close', wake);
      if (!isInTime) throw new HttpError(408, 'The request came too slowly. Send it again.');
    }
  }
}

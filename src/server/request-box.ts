// Voters' registration requests, which wait beside a board for its county. Only the county can open them.
import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { concat, equal, fromHex } from '../lib/base/bytes';
import { pathsIn } from '../lib/board/folders';
import { hasReached } from '../lib/protocol/state';
import { headerOf, MOST_REQUEST_BYTES } from '../lib/roll/registration';
import { FolderStore } from '../lib/storage/folder-store';
import { RateLimit, senderOf } from './allowances';
import { busy, HttpError, notFound, send } from './answers';
import type { Board } from './board';
import type { Limits } from './limits';
import { RequestBody } from './request-body';
import { within } from './within';

export const REGISTER_PATH = 'register';
export const isRequestsPath = (path: string): boolean => /^requests(\/[0-9a-f]{64})?$/.test(path);

/** Its name starts with a dot, so it is no part of the record and no mirror copies it. */
const FOLDER = '.requests';

const namesIn = async (store: FolderStore): Promise<string[]> =>
  (await pathsIn(store, FOLDER))
    .map((path) => path.slice(FOLDER.length + 1))
    .filter((name) => /^[0-9a-f]{64}$/.test(name));

export class RequestBox {
  readonly #senders: RateLimit;

  constructor(
    private readonly limits: Limits,
    private readonly behindProxy: boolean,
  ) {
    this.#senders = new RateLimit(limits.requestBurst, limits.requestsPerSecond);
  }

  async take(request: IncomingMessage, response: ServerResponse, board: Board): Promise<void> {
    const { limits } = this;
    if (Number(request.headers['content-length']) > MOST_REQUEST_BYTES) {
      throw new HttpError(413, `A registration request may have ${MOST_REQUEST_BYTES} bytes.`);
    }
    const body = new RequestBody(request, MOST_REQUEST_BYTES, limits.stallMs);
    const bytes = await body.take(body.left, performance.now() + limits.patienceMs);
    const [store, name] = [new FolderStore(board.folder), createHash('sha256').update(bytes).digest('hex')];
    const path = `${FOLDER}/${name}`;
    // A relay sends everything again, and must not use up its allowance on what is here already.
    if (await store.read(path, MOST_REQUEST_BYTES)) return send(response, 200, new Uint8Array());
    if (!this.#senders.allows(senderOf(request, this.behindProxy))) {
      throw new HttpError(429, 'Too many requests have come from your network. Wait a minute, and send it again.');
    }
    const intake = await within(limits.holdMs, board.intake());
    if (intake === undefined) throw busy();
    if (intake === null) throw new HttpError(405, 'This copy is read-only. Send the request to the county as a file.');
    const { state } = intake.writer.replay;
    const header = headerOf(state.election);
    if (bytes.length <= header.length || !equal(bytes.subarray(0, header.length), header)) {
      throw new HttpError(422, 'This is not a registration request for this election.');
    }
    if (hasReached(state, 'closed')) throw new HttpError(422, 'Voting has closed, so the roll can no longer change.');
    if ((await namesIn(store)).length >= limits.requestsOnBoard) {
      throw new HttpError(422, 'This board holds as many requests as it may. Send this one to the county as a file.');
    }
    await store.write([{ path, bytes }]);
    send(response, 200, new Uint8Array());
  }

  /** The list of their hashes, or one of them. */
  async give(response: ServerResponse, board: Board, path: string): Promise<void> {
    const [store, name] = [new FolderStore(board.folder), path.split('/').at(1)];
    const bytes = name
      ? await store.read(`${FOLDER}/${name}`, MOST_REQUEST_BYTES)
      : concat((await namesIn(store)).sort().map(fromHex));
    if (!bytes) throw notFound();
    send(response, 200, bytes);
  }
}

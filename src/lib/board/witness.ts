// A witness (c2sp.org/tlog-witness), apart from its transport. It cosigns only what extends all it has cosigned.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Signer } from '../crypto/ed25519';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES, parseCheckpoint, type Checkpoint, type TreeHead } from './checkpoint';
import { rootOf } from './merkle';
import { checkSignature, cosignNote, formatLines, formatNote, lineOf, type NoteKey } from './note';
import { verifyConsistency } from './proofs';
import { LogError, type Store } from './store';
import { MAX_WITNESS_BYTES, parseRequest, type WitnessAnswer, type WitnessRequest } from './witness-request';

export interface WitnessOptions {
  name: string;
  signer: Signer;
  /** Each log's key is named after its origin. */
  logs: readonly { origin: string; key: Bytes }[];
  /** Where the heads are kept. It must write durably, and have no other writer. */
  store: Store;
  /** Milliseconds since 1970. */
  now?: () => number;
}

/** Where a log's last cosigned checkpoint is stored, which is also where the standard has monitors look for it. */
export const headPath = (origin: string): string => `${toHex(sha256(utf8(origin)) as Bytes)}/${CHECKPOINT_PATH}`;

const refusal = (status: number, reason: string): WitnessAnswer => ({ status, body: `${reason}\n` });

function parsed(bytes: Bytes): Checkpoint | undefined {
  try {
    return parseCheckpoint(bytes);
  } catch (error) {
    if (error instanceof LogError) return undefined;
    throw error;
  }
}

export class Witness {
  readonly #options: WitnessOptions;
  /** By origin: the end of the line of requests that wait to compare and store that log's head. */
  readonly #queues = new Map<string, Promise<unknown>>();

  constructor(options: WitnessOptions) {
    this.#options = options;
  }

  /** Rejects, and gives out no signature, if the store fails. */
  async addCheckpoint(body: Bytes): Promise<WitnessAnswer> {
    if (body.length > MAX_WITNESS_BYTES) return refusal(413, 'The request is too large.');
    const request = parseRequest(body);
    const checkpoint = request && parsed(request.checkpoint);
    if (!request || !checkpoint) return refusal(400, 'The request is not an old size, a proof and a checkpoint.');

    const { origin } = checkpoint;
    const log = this.#options.logs.find((followed) => followed.origin === origin);
    if (!log) return refusal(404, 'This witness does not follow that log.');
    const key: NoteKey = { type: 'log', name: origin, key: log.key };
    if ((await checkSignature(checkpoint.note, key)) !== 'valid') {
      return refusal(403, "The checkpoint is not signed with the log's key.");
    }
    if (request.old > checkpoint.size) return refusal(400, "The old size is above the checkpoint's.");

    const answer = (this.#queues.get(origin) ?? Promise.resolve()).then(() => this.#advance(request, checkpoint, key));
    this.#queues.set(
      origin,
      answer.catch(() => undefined),
    );
    return answer;
  }

  /** The last head cosigned for a log. It is read each time: a write that failed may have been stored after all. */
  async head(origin: string): Promise<TreeHead> {
    const { store } = this.#options;
    const bytes = await store.read(headPath(origin), MAX_CHECKPOINT_BYTES);
    if (!bytes) return { origin, size: 0, root: rootOf(new Uint8Array()) };
    const head = parsed(bytes);
    if (head?.origin === origin) return head;
    throw new InputError(
      `${headPath(origin)} in ${store.name} is damaged. Put back the last checkpoint of ${origin} that this witness signed.`,
    );
  }

  /** For monitors: the checkpoint stored at a `headPath`, with this witness's signature. */
  async cosignedAt(path: string): Promise<Bytes | undefined> {
    const { logs, store } = this.#options;
    return logs.some(({ origin }) => headPath(origin) === path) ? store.read(path, MAX_CHECKPOINT_BYTES) : undefined;
  }

  async #advance({ old, proof }: WitnessRequest, checkpoint: Checkpoint, key: NoteKey): Promise<WitnessAnswer> {
    const { name, signer, store, now = Date.now } = this.#options;
    const head = await this.head(checkpoint.origin);
    if (old !== head.size) return { status: 409, body: `${head.size}\n` };
    if (!verifyConsistency(head, checkpoint, proof)) {
      return refusal(422, 'The proof does not show that the checkpoint extends the last one cosigned.');
    }
    const { note } = checkpoint;
    const line = await cosignNote(note.text, name, signer, Math.floor(now() / 1000));
    const bytes = formatNote({ text: note.text, signatures: [...lineOf(note, key), line] });
    await store.write([{ path: headPath(checkpoint.origin), bytes }]);
    return { status: 200, body: formatLines([line]) };
  }
}

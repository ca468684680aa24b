// A device's own copy of one board: every entry, and of the blobs only those that an outline replay reads.
// The replay stops at the seal, after which a centre needs to know only that its entries are there.
import { fromHex, keyOf, toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import { getBlob } from '../board/blobs';
import { CHECKPOINT_PATH, parseCheckpoint, readCheckpoint } from '../board/checkpoint';
import { pathsIn } from '../board/folders';
import { MemoryStore } from '../board/memory-store';
import { leafHash } from '../board/merkle';
import { LogReader } from '../board/reader';
import type { Source, Store, StoredFile } from '../board/store';
import { listTiles } from '../board/tile-files';
import { tileAt, tilePath } from '../board/tiles';
import type { Engine } from '../crypto/engine';
import { fingerprintOf } from '../election/fingerprint';
import { typeOf } from '../exchange/log-update';
import { readFounding, type Founding } from '../protocol/evidence';
import { MirrorRefusal, successorOf } from '../protocol/mirror-source';
import { authenticate, catchUp, startReplay } from '../protocol/record';
import type { Replay } from '../protocol/replay';
import { hasReached, type State } from '../protocol/state';
import type { View } from '../protocol/view';

interface Reading {
  log: LogReader;
  replay: Replay;
  founding: Founding;
  /** The leaf hash of every entry. */
  leaves: Set<string>;
}

/** What an update has fetched, which is stored only once all of it has passed. */
interface Incoming {
  source: Source;
  staged: MemoryStore;
}

/** Throws for an election that does not belong on this device. */
export type Vet = (state: State) => void;

export class BoardCopy {
  readonly store: Store;
  readonly #engine: Engine;
  #reading: Reading | undefined;
  #incoming: Incoming | undefined;

  private constructor(store: Store, engine: Engine) {
    this.store = store;
    this.#engine = engine;
  }

  static async open(store: Store, engine: Engine): Promise<BoardCopy> {
    const copy = new BoardCopy(store, engine);
    await copy.#readOwn();
    return copy;
  }

  /** Undefined until the first update. */
  get view(): (View & { log: LogReader; founding: Founding }) | undefined {
    if (!this.#reading) return undefined;
    const { replay, log, founding } = this.#reading;
    return { ...replay.tools, state: replay.state, log, founding };
  }

  get size(): number {
    return this.#reading?.log.size ?? 0;
  }

  /** Whether a checkpoint with its witnesses' signatures covers the entry with this leaf hash. */
  holds(leaf: Bytes): boolean {
    return this.#reading?.leaves.has(keyOf(leaf)) ?? false;
  }

  /** One at a time. Throws an InputError, LogError, Refusal or MirrorRefusal, and then the copy is as it was. */
  async update(source: Source, fingerprint: string, vet: Vet, onProgress?: OnProgress): Promise<void> {
    const held = this.#reading;
    const from = held?.log.size ?? 0;
    const log = held ? await successorOf({ ...held, store: this.store }, source) : await LogReader.open(source);
    if (held && log.size === from) return;
    const staged = new MemoryStore();
    this.#incoming = { source, staged };
    try {
      const replay = held?.replay ?? (await this.#start(log));
      const actual = fingerprintOf(replay.state.election);
      if (actual !== fingerprint) {
        throw new InputError(`${source.name} is the record of the election ${actual}, and not of ${fingerprint}.`);
      }
      vet(replay.state);
      await authenticate(log, replay.state.charter);
      for await (const file of log.filesSince(from)) await staged.write([file]);
      const next = await LogReader.open(this.#files, parseCheckpoint(log.note));
      const leaves = await this.#feed(replay, next, from, { onProgress });
      await keepLog(this.store, staged, log);
      for (const leaf of leaves) held?.leaves.add(leaf);
      const founding = held?.founding ?? (await readFounding(this.#files, next));
      this.#reading = { log: next, replay, founding, leaves: held?.leaves ?? leaves };
    } catch (error) {
      this.#incoming = undefined;
      // The replay may have gone past what is stored.
      if (held && held.replay.state.size > from) await this.#readOwn();
      throw error;
    } finally {
      this.#incoming = undefined;
    }
  }

  /** The stored files, and during an update the new ones too. A missing blob is fetched when the replay asks for it. */
  get #files(): Source {
    const read: Source['read'] = async (path, most) => {
      const incoming = this.#incoming;
      const found = (await incoming?.staged.read(path, most)) ?? (await this.store.read(path, most));
      const hash = /^blob\/([0-9a-f]{64})$/.exec(path)?.[1];
      if (found || !incoming || !hash) return found;
      const bytes = await getBlob(incoming.source, fromHex(hash));
      await incoming.staged.write([{ path, bytes }]);
      return bytes;
    };
    return { name: this.#incoming?.source.name ?? this.store.name, read };
  }

  #start(log: LogReader): Promise<Replay> {
    return startReplay(this.#files, log, { engine: this.#engine, depth: 'outline' });
  }

  async #readOwn(): Promise<void> {
    const checkpoint = await readCheckpoint(this.store);
    if (!checkpoint) return;
    const log = await LogReader.open(this.store, checkpoint);
    const replay = await this.#start(log);
    const leaves = await this.#feed(replay, log, 0, { vouched: true });
    this.#reading = { log, replay, leaves, founding: await readFounding(this.store, log) };
  }

  /** Gives the leaf hashes of the entries from `from` on. */
  async #feed(
    replay: Replay,
    log: LogReader,
    from: number,
    { vouched, onProgress }: { vouched?: boolean; onProgress?: OnProgress },
  ): Promise<Set<string>> {
    const leaves = new Set<string>();
    let isSealed = hasReached(replay.state, 'sealed');
    async function* entries(start: number): AsyncIterable<Bytes[]> {
      for await (const bundle of log.entries(Math.max(start, from))) {
        onProgress?.(leaves.size, log.size - from);
        for (const entry of bundle) leaves.add(keyOf(leafHash(entry)));
        if (isSealed) continue;
        const seal = bundle.findIndex((entry) => typeOf(entry) === 'seal');
        isSealed = seal >= 0;
        yield isSealed ? bundle.slice(0, seal + 1) : bundle;
      }
    }
    await catchUp(replay, { entries }, { vouched });
    return leaves;
  }
}

/** Stores the staged files and the checkpoint in one transaction, and drops the tiles that they replace. */
export async function keepLog(store: Store, staged: MemoryStore, log: LogReader): Promise<void> {
  const files: StoredFile[] = [];
  for (const path of await pathsIn(staged)) files.push({ path, bytes: (await staged.read(path, Infinity)) as Bytes });
  await store.write([...files, { path: CHECKPOINT_PATH, bytes: log.note }]);
  const outgrown = (await listTiles(store)).filter(
    ({ level, index, width }) => width < tileAt(level, index, log.size).width,
  );
  if (outgrown.length > 0) await store.remove(outgrown.map(tilePath));
}

export const folderOf = (election: Bytes): string => `boards/${toHex(election)}`;

export const isRollback = (error: unknown): boolean =>
  error instanceof Error && error.cause instanceof MirrorRefusal && error.cause.kind === 'rollback';

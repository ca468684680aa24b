// Blobs on their way in. They stay private until their entry is accepted.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { toHex, type Bytes } from '../lib/base/bytes';
import { range, sum } from '../lib/base/lists';
import { blobPath } from '../lib/board/blobs';
import { CIPHERTEXT } from '../lib/crypto/elgamal';
import { layoutOf } from '../lib/election/marks';
import type { Entry } from '../lib/protocol/entries';
import { cardBytes } from '../lib/protocol/joined-cards';
import { chunksIn, hasChunks, localCardsIn, ownBlobOf } from '../lib/protocol/named-blobs';
import type { State } from '../lib/protocol/state';
import { busy, HttpError } from './answers';
import type { Limits } from './limits';

const UPLOADS_FOLDER = '.uploads';

/** Over what a shuffle's proof adds to each row. */
const PROOF_BYTES_IN_ROW = 1024;

/** Over `uploadBytes`. The largest honest upload is a mix of every ballot, a seal with its packed rows, or a vault. */
function allowanceFor({ entry: { type }, localCards }: Upload, { ballots, layouts, charter }: State): number {
  if (!hasChunks(type)) return 0;
  const { contests, pack } = charter.definition;
  if (type === 'join') return localCards * cardBytes(layoutOf(contests, range(contests.length)));
  const widest = Math.max(...layouts.map(({ options }) => options));
  const tables = type === 'seal' && pack ? 2 : 1;
  return ballots.length * (tables * (1 + widest) * CIPHERTEXT + PROOF_BYTES_IN_ROW);
}

const flush = promisify(fs.fsync);

/** Only the flush waits for the disk. For the rest, the thread pool costs more than the work. */
async function writeDurably(file: string, bytes: Bytes): Promise<void> {
  const descriptor = fs.openSync(file, 'wx');
  try {
    fs.writeFileSync(descriptor, bytes);
    await flush(descriptor);
  } catch (error) {
    fs.rmSync(file, { force: true });
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** One entry's blobs. */
export class Upload {
  /** By hash in hex: where each is kept. */
  readonly #files = new Map<string, string>();
  /** By hash in hex: those that neither the record nor this upload has yet. */
  readonly #wanted = new Map<string, Bytes>();
  bytes = 0;
  /** How many a join says that it has, once its own blob is here. */
  localCards = 0;
  /** Set while a request or the log is using it. */
  inUse = false;
  expiry: NodeJS.Timeout | undefined;

  constructor(
    readonly folder: string,
    readonly entry: Entry,
  ) {
    const own = ownBlobOf(entry);
    if (!own) return;
    if (!this.#isPublic(own)) this.#wanted.set(toHex(own), own);
    else if (hasChunks(entry.type)) this.#wantChunks(new Uint8Array(fs.readFileSync(join(folder, blobPath(own)))));
  }

  get wanted(): Bytes[] {
    return [...this.#wanted.values()];
  }

  #isPublic(hash: Bytes): boolean {
    return fs.existsSync(join(this.folder, blobPath(hash)));
  }

  #wantChunks(own: Bytes): void {
    if (this.entry.type === 'join') this.localCards = localCardsIn(own);
    for (const hash of chunksIn(this.entry.type, own)) {
      if (!this.#files.has(toHex(hash)) && !this.#isPublic(hash)) this.#wanted.set(toHex(hash), hash);
    }
  }

  /** Stores those that the entry names, and passes over the rest. `reserve` throws if there is no room for one. */
  async add(blobs: readonly Bytes[], reserve: (bytes: number) => void): Promise<void> {
    const own = ownBlobOf(this.entry);
    if (!own) return;
    const byName = new Map(blobs.map((blob) => [createHash('sha256').update(blob).digest('hex'), blob]));
    // The entry's own blob comes first, as it names the others.
    for (const name of [toHex(own), ...byName.keys()]) {
      const blob = byName.get(name);
      if (!blob || !this.#wanted.has(name)) continue;
      reserve(blob.length);
      const file = join(this.folder, UPLOADS_FOLDER, randomUUID());
      this.bytes += blob.length;
      await writeDurably(file, blob).catch((error: unknown) => {
        this.bytes -= blob.length;
        throw error;
      });
      this.#files.set(name, file);
      this.#wanted.delete(name);
      if (name === toHex(own)) this.#wantChunks(blob);
    }
  }

  async read(hash: Bytes): Promise<Bytes | undefined> {
    const file = this.#files.get(toHex(hash));
    return file === undefined ? undefined : new Uint8Array(await fs.promises.readFile(file));
  }

  /** Moves the blobs into the record. The caller flushes their folder. */
  publish(): void {
    for (const [name, file] of this.#files) {
      fs.renameSync(file, join(this.folder, 'blob', name));
      this.#files.delete(name);
    }
  }

  discard(): void {
    clearTimeout(this.expiry);
    for (const file of this.#files.values()) fs.rmSync(file, { force: true });
    this.#files.clear();
  }
}

/** A board's unfinished uploads. None outlives the server: a sender is told what is missing, and sends it again. */
export class Uploads {
  /** By signer, and then by the entry's leaf hash, oldest first. */
  readonly #bySigner = new Map<string, Map<string, Upload>>();

  constructor(
    readonly folder: string,
    readonly limits: Limits,
  ) {
    const uploads = join(folder, UPLOADS_FOLDER);
    // Emptying a link would empty some other folder.
    if (fs.lstatSync(uploads, { throwIfNoEntry: false })?.isDirectory() === false) fs.unlinkSync(uploads);
    fs.mkdirSync(uploads, { recursive: true });
    for (const name of fs.readdirSync(uploads)) fs.rmSync(join(uploads, name), { force: true });
  }

  get size(): number {
    return sum([...this.#bySigner.values()].map(({ size }) => size));
  }

  #of({ signer }: Entry): Map<string, Upload> {
    const own = this.#bySigner.get(toHex(signer)) ?? new Map<string, Upload>();
    this.#bySigner.set(toHex(signer), own);
    return own;
  }

  /** One call at a time for each entry. Once nothing is wanted, the upload is the caller's until it calls `drop`. */
  async add(leaf: string, entry: Entry, blobs: readonly Bytes[], state: State): Promise<Upload> {
    const upload = this.#of(entry).get(leaf) ?? new Upload(this.folder, entry);
    this.#of(entry).set(leaf, upload);
    clearTimeout(upload.expiry);
    upload.inUse = true;
    try {
      await upload.add(blobs, (bytes) =>
        this.#makeRoom(upload, bytes, this.limits.uploadBytes + allowanceFor(upload, state)),
      );
    } catch (error) {
      this.drop(leaf, entry);
      throw error;
    }
    if (upload.wanted.length === 0) return upload;
    upload.inUse = false;
    if (upload.bytes === 0) this.drop(leaf, entry);
    else upload.expiry = setTimeout(() => this.drop(leaf, entry), this.limits.uploadLifeMs).unref();
    return upload;
  }

  /** An upload that its signer has abandoned gives way to a new one. */
  #makeRoom(upload: Upload, bytes: number, quota: number): void {
    if (upload.bytes + bytes > quota) {
      throw new HttpError(413, `This entry's blobs are over the ${quota} bytes that the board takes for it.`);
    }
    const own = this.#of(upload.entry);
    const fits = (): boolean => sum([...own.values()].map((other) => other.bytes)) + bytes <= quota;
    for (const [leaf, other] of own) if (!other.inUse && !fits()) this.drop(leaf, other.entry);
    if (!fits()) throw busy();
  }

  drop(leaf: string, entry: Entry): void {
    const upload = this.#of(entry).get(leaf);
    this.#of(entry).delete(leaf);
    upload?.discard();
  }

  dropAll(): void {
    for (const own of this.#bySigner.values()) for (const [leaf, { entry }] of own) this.drop(leaf, entry);
  }
}

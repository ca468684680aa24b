// Changes a rehearsal's record as its own key holders could, and signs it again.
import { ed25519 } from '@noble/curves/ed25519.js';
import { bodyOf, type Name, NAMES, split } from '../second-verifier/entries';
import type { Files } from '../second-verifier/files';
import { keyId, leafHash, readLog, root } from '../second-verifier/log';
import { bigEndian, frame, H, hashOf, join, unhex } from '../second-verifier/notation';
import type { Pair, Rehearsed } from './agreement';
import { after } from './election';

/** The seed of the rehearsals whose keys `castKeys` gives, and those keys' own seeds. */
export async function castKeys() {
  const { seed, cast } = await after('ceremony');
  const { official, centre, pollWorker, guardians, mixers, kiosks } = cast;
  const keys = {
    official: official.seed,
    centre: centre.seed,
    pollWorker: pollWorker.seed,
    guardians: guardians.map((role) => role.seed),
    mixers: mixers.map((role) => role.seed),
    kiosks: kiosks.map((role) => role.seed),
  };
  return { seed, keys };
}

export type Keys = Awaited<ReturnType<typeof castKeys>>['keys'];
export const publicKey = (seed: Uint8Array) => join(ed25519.getPublicKey(seed));

/** A number is a u32, and a string a text. */
export type Value = number | string | Uint8Array;
export const encoded = (...values: Value[]): Buffer =>
  join(
    ...values.map((value) => {
      if (typeof value === 'number') return bigEndian(value, 4);
      return typeof value === 'string' ? encoded(Buffer.byteLength(value), Buffer.from(value)) : value;
    }),
  );

/** A copy with one byte raised or lowered. A negative place counts from the end. */
export function bumped(data: Buffer, place: number, by = 1) {
  const copy = join(data);
  copy[(place + data.length) % data.length] += by;
  return copy;
}

/** A log of fewer than 256 entries, with its tiles and checkpoint. */
export function logFiles(entries: Buffer[], origin: string, seed: Uint8Array): Files {
  const leaves = entries.map(leafHash);
  const text = `${origin}\n${entries.length}\n${root(leaves).toString('base64')}\n`;
  const signature = encoded(keyId(origin, 1, publicKey(seed).toString('hex')), ed25519.sign(Buffer.from(text), seed));
  return new Map([
    ['checkpoint', Buffer.from(`${text}\n— ${origin} ${signature.toString('base64')}\n`)],
    [`tile/0/000.p/${entries.length}`, join(...leaves)],
    [`tile/entries/000.p/${entries.length}`, join(...entries.flatMap((entry) => [bigEndian(entry.length, 2), entry]))],
  ]);
}

export class Forgery {
  entries: Buffer[];
  readonly blobs: Files;
  readonly packet: Files | undefined;
  private readonly origin: string;
  private readonly E: Buffer;
  readonly boardSeed: Buffer;

  constructor(
    { record, packet, boardSeed }: Rehearsed,
    readonly keys: Keys,
  ) {
    const { checkpoint, entries } = readLog(record);
    [this.entries, this.origin, this.packet] = [entries, checkpoint.origin, packet && new Map(packet)];
    this.blobs = new Map([...record].filter(([path]) => path.startsWith('blob/')));
    this.boardSeed = boardSeed;
    this.E = H('election', 1, unhex(bodyOf('election', entries[0]).blob));
  }

  find = (name: Name) => this.entries.findIndex((entry) => NAMES[entry[0]] === name);

  store(...values: Value[]) {
    const blob = encoded(...values);
    this.blobs.set(`blob/${hashOf(blob)}`, blob);
    return unhex(hashOf(blob));
  }

  signed(name: Name, seed: Uint8Array, ...body: Value[]) {
    const start = encoded(Buffer.of(NAMES.indexOf(name)), ...body, publicKey(seed));
    return join(start, ed25519.sign(frame(`entry/${name}`, this.E, start), seed));
  }

  /** Changes an entry's body, which its own author signs again. */
  rewrite(index: number, change: (body: Buffer) => Buffer) {
    const { name, body, signer } = split(this.entries[index], NAMES);
    const seed = Object.values(this.keys)
      .flat()
      .find((candidate) => publicKey(candidate).toString('hex') === signer);
    if (!seed) throw new Error(`Entry ${index} is not by one of the cast.`);
    this.entries[index] = this.signed(name, seed, change(body));
  }

  /** Changes a blob or a file of the packet, and then each blob and entry that holds its hash. */
  replace(path: string, change: (data: Buffer) => Buffer) {
    const old = this.blobs.get(path) ?? this.packet?.get(path);
    if (!old) throw new Error(`There is no ${path}.`);
    const data = change(old);
    if (this.blobs.has(path)) this.store(data);
    else this.packet?.set(path, data);
    const [from, to] = [old, data].map((bytes) => unhex(hashOf(bytes)));
    const swap = (holder: Buffer) => {
      const at = holder.indexOf(from);
      return join(holder.subarray(0, at), to, holder.subarray(at + 32));
    };
    for (const [other, blob] of [...this.blobs]) if (blob.includes(from)) this.replace(other, swap);
    this.entries.forEach((entry, index) => entry.includes(from) && this.rewrite(index, swap));
  }

  /** The path of the blob that the first such entry names. */
  blobOf(name: Name) {
    const body = bodyOf(name, this.entries[this.find(name)]);
    return `blob/${'blob' in body ? body.blob : ''}`;
  }

  done(): Pair {
    const record = new Map([...this.blobs, ...logFiles(this.entries, this.origin, this.boardSeed)]);
    return { record, packet: this.packet };
  }
}

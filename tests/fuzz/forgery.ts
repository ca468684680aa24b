// A record in the hands of everyone who holds a key: any part can be changed, and all above it is hashed and signed anew.
import { createHash } from 'node:crypto';
import { concat, equal, toHex, type Bytes } from '../../src/lib/base/bytes';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { LogReader } from '../../src/lib/board/reader';
import type { Signer } from '../../src/lib/crypto/ed25519';
import { frame } from '../../src/lib/crypto/transcript';
import { ENTRIES } from '../../src/lib/protocol/entries';
import type { PacketFile } from '../../src/lib/protocol/packet';
import type { Stage } from '../../src/lib/rehearsal/stage';
import { filesOf, storeOf } from '../support/election';

export const sha256 = (bytes: Bytes) => new Uint8Array(createHash('sha256').update(bytes).digest());
const bufferOf = (bytes: Bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
export const holds = (bytes: Bytes, part: Bytes) => bufferOf(bytes).includes(part);

function replaced(bytes: Bytes, old: Bytes, fresh: Bytes): Bytes {
  const copy = bytes.slice();
  for (let at = 0; (at = bufferOf(bytes).indexOf(old, at)) >= 0; at += old.length) copy.set(fresh, at);
  return copy;
}

export const signersOf = ({ cast }: Stage): Signer[] =>
  [cast.official, cast.centre, cast.pollWorker, ...cast.guardians, ...cast.mixers, ...cast.kiosks].map(
    ({ signer }) => signer,
  );

export const typeOf = (entry: Bytes) => Object.keys(ENTRIES)[entry[0]];

/** Signs an election's entry, however malformed, with the key that it names. */
export const signingFor = (stage: Stage) => async (entry: Bytes) => {
  const signed = entry.subarray(0, -64);
  const signer = signersOf(stage).find(({ publicKey }) => equal(publicKey, signed.subarray(-32)));
  const election = entry[0] === 0 ? sha256(frame('election', 1, entry.slice(5, 37))) : stage.view.state.election;
  return signer ? concat([signed, await signer.sign(frame(`entry/${typeOf(entry)}`, election, signed))]) : entry;
};

export class Forgery {
  private constructor(
    readonly original: { entries: Bytes[]; log: LogReader; board: Signer; sign: (entry: Bytes) => Promise<Bytes> },
    readonly entries: Bytes[],
    readonly files: PacketFile[],
    readonly packet: PacketFile[],
  ) {}

  static async of(store: MemoryStore, packet: PacketFile[], board: Signer, sign = async (entry: Bytes) => entry) {
    const [log, entries] = [await LogReader.open(store), []];
    for await (const bundle of log.entries()) entries.push(...bundle);
    const files = (await filesOf(store)).filter(({ path }) => !/^(checkpoint|tile\/|index\/)/.test(path));
    return new Forgery({ entries, log, board, sign }, [...entries], files, [...packet]);
  }

  static ofElection = (election: Stage & { store: MemoryStore }) =>
    Forgery.of(election.store, election.packet, election.cast.board.signer, signingFor(election));

  copy = () => new Forgery(this.original, [...this.entries], [...this.files], [...this.packet]);

  blob = (hash: Bytes) => this.files.find(({ path }) => path === `blob/${toHex(hash)}`).bytes;

  put(bytes: Bytes): Bytes {
    this.files.push({ path: `blob/${toHex(sha256(bytes))}`, bytes });
    return sha256(bytes);
  }

  /** Replaces a blob or a packet's file, and its hash wherever that stands. */
  replace(old: Bytes, fresh: Bytes): void {
    const inPacket = this.packet.findIndex(({ bytes }) => bytes === old);
    if (inPacket >= 0) this.packet[inPacket] = { ...this.packet[inPacket], bytes: fresh };
    else this.put(fresh);
    const [before, now] = [sha256(old), sha256(fresh)];
    for (const { bytes } of this.files.filter((file) => file.bytes !== fresh && holds(file.bytes, before))) {
      this.replace(bytes, replaced(bytes, before, now));
    }
    this.entries.forEach((entry, i) => holds(entry, before) && (this.entries[i] = replaced(entry, before, now)));
  }

  /** How many entries at the start are as they were. */
  get untouched(): number {
    const first = this.entries.findIndex((entry, i) => entry !== this.original.entries[i]);
    return first < 0 ? this.entries.length : first;
  }

  async publish() {
    const { entries: honest, log, board, sign } = this.original;
    const store = await storeOf(this.files);
    const entries = await Promise.all(this.entries.map((entry) => (honest.includes(entry) ? entry : sign(entry))));
    await (await Log.open(store, log.origin, board)).append(entries);
    return { store, entries, packet: this.packet.length > 0 ? await storeOf(this.packet) : undefined };
  }
}

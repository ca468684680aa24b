// One change to a record or a directory, behind its hashes and signatures.
import { concat, equal, utf8, type Bytes } from '../../src/lib/base/bytes';
import { decode, encode } from '../../src/lib/base/codec';
import { EQUAL_LOGS_PROOF } from '../../src/lib/crypto/equal-logs';
import { decodeDirectoryEntry, DIRECTORY_CHARTER, encodeDirectoryEntry } from '../../src/lib/directory/entries';
import * as blobs from '../../src/lib/protocol/blobs';
import { CHARTER } from '../../src/lib/protocol/charter';
import { decodeEntry, ENTRIES } from '../../src/lib/protocol/entries';
import { hashes } from '../../src/lib/protocol/fields';
import * as packet from '../../src/lib/protocol/packet';
import { sampleShareMessage } from '../../src/lib/protocol/private-decryption';
import type { Stage } from '../../src/lib/rehearsal/stage';
import type { StateStage } from '../../src/lib/rehearsal/state-stage';
import { CARDS, STATE_COUNTS, STATE_ROUND } from '../../src/lib/statewide/packet';
import { readReturn, writeReturn } from '../../src/lib/statewide/plain-files';
import { PLAN } from '../../src/lib/statewide/plan';
import { holds, sha256, signersOf, typeOf, type Forgery } from './forgery';
import type { Dice } from './harness';
import { mutateAs, type Format } from './mutate';

export const formatOf = (codec): Format => ({
  read: (bytes) => decode(codec, bytes),
  write: (value) => encode(codec, value),
});

const BLOBS = {
  ...{ election: CHARTER, roll: blobs.ROLL, seal: blobs.SEAL, join: blobs.JOIN, tally: blobs.TALLY, plan: PLAN },
  ...{ 'tally-share': hashes, 'serial-share': hashes, serials: hashes, mix: blobs.SHUFFLE, freeze: blobs.FREEZE },
  ...{ envelopes: blobs.ENVELOPES, matching: blobs.MATCHING, rescan: blobs.MATCHING, 'hand-count': blobs.HAND_COUNT },
};

/** An entry, a blob or a file of the packet. Those of one `kind` are alike. */
interface Part {
  kind: string;
  bytes: Bytes;
  format?: Format;
  entry?: number;
}

function* blobsBelow(forgery: Forgery, type: string, blob?: Bytes): Generator<Part> {
  if (!blob) return;
  const parent = forgery.blob(blob);
  yield { kind: `${type} blob`, bytes: parent, format: BLOBS[type] && formatOf(BLOBS[type]) };
  for (const { bytes } of forgery.files) if (holds(parent, sha256(bytes))) yield { kind: `${type} chunk`, bytes };
}

const kindOf = (path: string) => `packet ${path.replace(/(-\d+)?\.bin$/, '')}`;

export function* partsOfElection(forgery: Forgery, { view: { state }, cast }: Stage): Generator<Part> {
  for (const [entry, bytes] of forgery.entries.entries()) {
    const { type, body } = decodeEntry(bytes);
    const write = (value) => concat([bytes.subarray(0, 1), encode(ENTRIES[type].body, value), bytes.subarray(-96)]);
    yield { kind: `${type} entry`, bytes, entry, format: { read: (own) => decodeEntry(own).body, write } };
    yield* blobsBelow(forgery, type, body.blob);
  }
  const roundAt = (round: number): Format => ({
    read: (bytes) => decode(packet.ROUND, bytes),
    async write(value) {
      for (const share of value.shares) {
        share.signature = await cast.guardians[share.guardian].signer.sign(
          sampleShareMessage(state, round, share.parts),
        );
      }
      return encode(packet.ROUND, value);
    },
  });
  const { MANIFEST: manifest, CVRS: cvrs, JOINED: joined, BATCHES: batches, COUNTS, BATCH_ROUND: round } = packet;
  const codecs = { manifest, cvrs, joined, batches, round, 'hand-count': COUNTS };
  for (const { path, bytes } of forgery.packet) {
    const [, name, number] = /^(.*?)(?:-(\d+))?\.bin$/.exec(path);
    const hasShares = name === 'round' && state.charter.definition.variant !== 'batch';
    yield { kind: kindOf(path), bytes, format: hasShares ? roundAt(+number - 1) : formatOf(codecs[name]) };
  }
}

export function* partsOfDirectory(forgery: Forgery, { office, plain }: StateStage): Generator<Part> {
  const line = utf8('merge-vote/directory/1\n');
  const charter: Format = {
    read: (bytes) => decode(DIRECTORY_CHARTER, bytes.subarray(line.length)),
    write: (value) => concat([line, encode(DIRECTORY_CHARTER, value)]),
  };
  yield { kind: 'directory entry', bytes: forgery.entries[0], entry: 0, format: charter };
  for (const [entry, bytes] of [...forgery.entries.entries()].slice(1)) {
    const { type, blob } = decodeDirectoryEntry(bytes);
    const format = { read: decodeDirectoryEntry, write: encodeDirectoryEntry };
    yield { kind: `${type} entry`, bytes, entry, format };
    yield* blobsBelow(forgery, type, blob);
  }
  // The return of a county without MERGE is opened, so that it too is changed behind its signature.
  async function withReturns(file, change) {
    for (const own of file.answers ?? file.sheets) own.signed &&= await change(own.signed);
    return file;
  }
  const opened = (codec): Format => ({
    read: (bytes) => withReturns(decode(codec, bytes), (signed) => readReturn('it', signed, office.directory.hash)),
    write: async (file) => encode(codec, await withReturns(file, (filled) => writeReturn(plain[0].signer, filled))),
  });
  for (const { path, bytes } of forgery.packet.filter(({ path }) => !path.includes('/'))) {
    const format = path.startsWith('county')
      ? formatOf(CARDS)
      : opened(/round/.test(path) ? STATE_ROUND : STATE_COUNTS);
    yield { kind: kindOf(path), bytes, format };
  }
}

/** Changes one part, and says which field of which kind. */
export async function changePart(dice: Dice, forgery: Forgery, parts: Part[], names: Bytes[]): Promise<string> {
  const kind = dice.pick([...new Set(parts.map((part) => part.kind))]);
  const part = dice.pick(parts.filter((own) => own.kind === kind));
  const { bytes, path } = await mutateAs(dice, part.format, part.bytes, names);
  if (part.entry === undefined) forgery.replace(part.bytes, bytes);
  else forgery.entries[part.entry] = bytes;
  return `${kind} ${path ?? (part.format && (await changedField(part, bytes))) ?? 'bytes'}`;
}

/** The field that a change to the bytes fell in, if they can still be read. */
async function changedField({ format, bytes: old }: Part, bytes: Bytes): Promise<string | undefined> {
  function differing(a, b): string | undefined {
    if (a instanceof Uint8Array && b) return equal(a, b) ? undefined : '';
    if (!a || !b || typeof a !== 'object') return a === b ? undefined : '';
    if (a.length !== b.length) return '';
    for (const key of Object.keys(a)) {
      const below = differing(a[key], b[key]);
      if (below !== undefined) return (Array.isArray(a) ? '[]' : `.${key}`) + below;
    }
  }
  try {
    return differing(await format.read(old), await format.read(bytes));
  } catch {
    return undefined;
  }
}

/** Drops, repeats, moves or re-attributes entries. */
export function changeOrder(dice: Dice, { entries }: Forgery, stage?: Stage): string {
  const [i, j] = [1 + dice.below(entries.length - 1), 1 + dice.below(entries.length - 1)];
  const type = stage ? typeOf(entries[i]) : decodeDirectoryEntry(entries[i]).type;
  const by = (key: Bytes) => concat([entries[i].subarray(0, -96), key, entries[i].subarray(-64)]);
  const changes = {
    dropped: () => entries.splice(i, 1),
    repeated: () => entries.splice(j, 0, entries[i]),
    moved: () => entries.splice(j, 0, ...entries.splice(i, 1)),
    cut: () => entries.splice(i),
    ...(stage && {
      'signed by another': () => {
        const others = signersOf(stage).filter(({ publicKey }) => !equal(publicKey, entries[i].subarray(-96, -64)));
        entries[i] = by(dice.pick(others).publicKey);
      },
    }),
  };
  const change = dice.pick(Object.keys(changes));
  changes[change]();
  return `${type} ${change}`;
}

/** Adds an entry of a kind that a quiet election lacks, somewhere near where it might be allowed. */
export async function addEntry(
  dice: Dice,
  { entries }: Forgery,
  { cast, view }: Stage,
  names: Bytes[],
): Promise<string> {
  const [voter, kiosk, reason] = ['V000001', cast.kiosks[0].signer.publicKey, 'A reason.'];
  const first = (type: string) => entries.findIndex((entry) => typeOf(entry) === type);
  const [ballot, { blob }] = [first('ballot'), decodeEntry(entries[first('matching')]).body];
  const [type, player, follows, body] = dice.pick([
    [
      'complaint',
      cast.guardians[0],
      'dealing',
      { dealer: 1, S: view.state.jointKey.K, proof: new Uint8Array(EQUAL_LOGS_PROOF) },
    ],
    [
      'sticker',
      cast.kiosks[0],
      'ballot',
      { voter, attempt: 0, ballot: decodeEntry(entries[ballot]).body.blob, secretHash: blob },
    ],
    ['spoil', cast.pollWorker, 'ballot', { voter, kiosk, attempt: 0 }],
    ['exclusion', cast.official, 'ballot', { voter, reason }],
    ['write-off', cast.official, 'close', { kiosk, reason }],
    ['centre-revocation', cast.official, 'count', { centre: cast.centre.signer.publicKey, reason }],
    ['decision', cast.official, 'seal', { stop: 0, reason }],
    ['skip-mixer', cast.guardians[0], 'seal', { mixer: 0 }],
    ['correction', cast.official, 'envelopes', { number: 0, from: 'accepted', to: 'rejected', ballot, reason }],
    ['admission', cast.official, 'matching', { ballot, reason }],
    ['rescan', cast.official, 'round', { number: 1, blob, reason }],
  ]);
  const encoded = encode(ENTRIES[type].body, body);
  const bytes = dice.oneIn(3) ? encoded : (await mutateAs(dice, formatOf(ENTRIES[type].body), encoded, names)).bytes;
  const entry = concat([
    Uint8Array.of(Object.keys(ENTRIES).indexOf(type)),
    bytes,
    player.signer.publicKey,
    new Uint8Array(64),
  ]);
  entries.splice(
    1 +
      Math.max(
        0,
        entries.findLastIndex((own) => typeOf(own) === follows),
      ),
    0,
    entry,
  );
  return `${type} added`;
}

// Whatever a file or a scanned code holds, its reader refuses it in its own words, or reads what was really signed.
import { writeFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { p256 } from '@noble/curves/nist.js';
import { numberToBytesBE } from '@noble/curves/utils.js';
import { configure, Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { Encrypter } from 'age-encryption';
import { describe, expect, test, vi } from 'vitest';
import { concat, fromHex, utf8 } from '../../src/lib/base/bytes';
import { decode, DecodeError, encode } from '../../src/lib/base/codec';
import { InputError } from '../../src/lib/base/errors';
import { parseCheckpoint } from '../../src/lib/board/checkpoint';
import { formatNote, formatVerifierKey, signNote } from '../../src/lib/board/note';
import { LogError } from '../../src/lib/board/store';
import { formatRequest, parseRequest } from '../../src/lib/board/witness-request';
import { Assembly, partsOf, readCode, writeCode } from '../../src/lib/centre/codes';
import { readBackup, writeBackup } from '../../src/lib/county/backup';
import { CardError } from '../../src/lib/devices/card/errors';
import { readCertificate } from '../../src/lib/devices/card/piv-certificate';
import { tlv } from '../../src/lib/devices/card/tlv';
import { parsePoster, posterLink } from '../../src/lib/election/poster';
import { formatSerial } from '../../src/lib/election/serial';
import { formatSticker, parseSticker } from '../../src/lib/election/sticker';
import { openDelivery, writeDelivery } from '../../src/lib/exchange/delivery';
import { readEnrolment, writeEnrolment } from '../../src/lib/exchange/enrolment';
import { lockFile, unlockFile } from '../../src/lib/exchange/locked-file';
import { parsePaperCode, wholeCodeIn } from '../../src/lib/intake/codes';
import { checkReceipt, compareWithRemembered } from '../../src/lib/protocol/evidence';
import { decodeEvidence, encodeEvidence } from '../../src/lib/protocol/evidence-file';
import { RECEIPT } from '../../src/lib/protocol/receipt';
import { readSticker } from '../../src/lib/protocol/stickers';
import { cardKeyOf, parseCertificate } from '../../src/lib/roll/certificate';
import * as office from '../../src/lib/state-office/key-file';
import { readKeyFile } from '../../src/lib/storage/key-file';
import { keyFileText } from '../../src/lib/storage/key-format';
import { openZip } from '../../src/lib/storage/zip';
import { enrolmentFor, factsOf, lockKey, unlockKey } from '../../src/lib/trustee/key';
import { verifySource } from '../../src/lib/verify/any-source';
import { verifyEvidence } from '../../src/lib/verify/evidence';
import { makeCard } from '../devices/support';
import { signingFor } from '../fuzz/forgery';
import { fuzz, unlessRefused } from '../fuzz/harness';
import { mutateAs, mutateBytes, mutateText } from '../fuzz/mutate';
import { formatOf } from '../fuzz/records';
import { scratch } from '../support/cli';
import { after, engine, filesOf, group, storeOf } from '../support/election';
import { early, fingerprint, forks, founding, lastReceipt, logOf } from '../support/histories';

configure({ useWebWorkers: false });
// A file states its own work factor, so these are read by the same code as real ones.
const { setScryptWorkFactor } = Encrypter.prototype;
vi.spyOn(Encrypter.prototype, 'setScryptWorkFactor').mockImplementation(function () {
  setScryptWorkFactor.call(this, 2);
});

const textOf = (bytes) => new TextDecoder().decode(bytes);
const asText = (dice, bytes) => (dice.oneIn(2) ? utf8(mutateText(dice, textOf(bytes))) : mutateBytes(dice, bytes));

/** `read` may refuse, or give nothing. Whatever else it gives must pass `check`. */
function reads(target, rounds, { change, read, check, refusals = [InputError] }) {
  test(target, async () => {
    const outcomes = await fuzz(target, rounds, async (dice) => {
      const input = await change(dice);
      const value = await unlessRefused(refusals, () => read(input));
      if (!value) return 'refused';
      await check(value, input);
      return 'harmless';
    });
    expect(outcomes.refused).toBeGreaterThan(0);
  });
}

const is = (honest) => (value) => expect(value).toEqual(honest);

describe('the log', async () => {
  const { store, cast } = await after('founding', { witnesses: 2 });
  const files = (await filesOf(store)).filter(({ path }) => !/^(\.|index)/.test(path));
  const note = await store.read('checkpoint', Infinity);
  const head = (bytes) => parseCheckpoint(bytes).note.text;
  async function verified(changed) {
    const source = await storeOf(files.map((file) => (file.path === changed.path ? changed : file)));
    return (await verifySource(source, { engine })).ok;
  }

  reads('checkpoints', 100, {
    change: (dice) => ({ path: 'checkpoint', bytes: asText(dice, note) }),
    read: verified,
    check: (_, { bytes }) => expect(head(bytes)).toBe(head(note)),
  });

  const own = await filesOf(early.store);
  const signed = parseCheckpoint((await logOf(early)).note);
  reads('checkpoints that the board signed', 50, {
    change: (dice) => signNote(mutateText(dice, signed.note.text), signed.origin, cast.board.signer),
    read: async (bytes) => (await verifySource(await storeOf([...own, { path: 'checkpoint', bytes }]), { engine })).ok,
    check: (_, bytes) => expect(parseCheckpoint(bytes)).toMatchObject({ size: signed.size, root: signed.root }),
  });

  reads('tiles and bundles', 100, {
    change(dice) {
      const { path, bytes } = dice.pick(own.filter(({ path }) => path.startsWith('tile/')));
      return { path, bytes: mutateBytes(dice, bytes) };
    },
    read: async (file) => (await verifySource(await storeOf([...own, file]), { engine })).ok,
    check: () => expect.fail('A changed tile verified.'),
  });

  reads('requests to a witness', 300, {
    change: (dice) => asText(dice, formatRequest({ old: 1, proof: [signed.root, signed.root], checkpoint: note })),
    read: (bytes) => parseRequest(bytes) && parseCheckpoint(parseRequest(bytes).checkpoint),
    check: (checkpoint, bytes) =>
      expect(formatRequest({ ...parseRequest(bytes), checkpoint: formatNote(checkpoint.note) })).toEqual(bytes),
    refusals: [LogError],
  });
});

describe('ZIP files', async () => {
  const files = ['checkpoint', 'tile/0/000', 'blob/a'].map((path) => ({ path, bytes: utf8(path.repeat(20)) }));
  const zips = [];
  for (const options of [{ level: 0 }, { level: 6 }, { zip64: true }]) {
    const writer = new ZipWriter(new Uint8ArrayWriter(), { lastModDate: new Date(2030, 1), ...options });
    for (const { path, bytes } of files) await writer.add(path, new Uint8ArrayReader(bytes));
    zips.push(await writer.close());
  }
  reads('ZIP files', 300, {
    change: (dice) => new Blob([mutateBytes(dice, dice.pick(zips))]),
    read: async (blob) => filesOf(await openZip(blob, 'it')),
    check: (read) => expect(files).toEqual(expect.arrayContaining(read)),
    refusals: [InputError, LogError],
  });

  const chunks = [];
  const delivery = { election: new Uint8Array(32), entries: [founding.entry], blobs: await storeOf(files) };
  await writeDelivery(delivery, new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  reads('deliveries', 100, {
    change: (dice) => new Blob([mutateBytes(dice, concat(chunks))]),
    read: async (blob) => (await openDelivery(blob, 'it')).entries,
    check: is(delivery.entries),
  });
});

describe('what holds a board to its word', async () => {
  const [receipt, log] = [await lastReceipt(early), await logOf(early)];
  const proofs = [
    (await compareWithRemembered(await logOf(forks.longer), log.note, founding)).evidence,
    (await checkReceipt(await logOf(forks.longer), receipt, founding)).evidence,
  ];
  const format = { read: (bytes) => decodeEvidence('it', bytes), write: encodeEvidence };
  const claimOf = (bytes) => {
    const { promise, checkpoint, ...rest } = format.read(bytes);
    const signed = (note) => parseCheckpoint(note).note.text;
    return { ...rest, promise: rest.kind === 'fork' ? signed(promise) : promise, checkpoint: signed(checkpoint) };
  };
  reads('evidence files', 200, {
    change: async (dice) => (await mutateAs(dice, format, dice.pick(proofs), [log.root, receipt.leaf])).bytes,
    read: async (bytes) => (await verifyEvidence('it', bytes, fingerprint)).accusation === 'confirmed',
    check: (_, bytes) => expect(proofs.map(claimOf)).toContainEqual(claimOf(bytes)),
  });

  reads('receipts', 200, {
    change: async (dice) => (await mutateAs(dice, formatOf(RECEIPT), encode(RECEIPT, receipt))).bytes,
    read: (bytes) => checkReceipt(log, decode(RECEIPT, bytes), founding),
    check: () => expect.fail('A changed receipt was taken as the board’s.'),
    refusals: [InputError, DecodeError],
  });
});

describe('scanned codes', async () => {
  const { state } = early.view;
  const [{ sticker }] = early.mail;
  const parts = parseSticker(sticker);
  const unlessProblem = async (code) => (
    wholeCodeIn(code),
    [await readSticker(group, state, code)].find((r) => r.voter !== undefined)
  );
  reads('stickers', 500, {
    async change(dice) {
      const format = { read: (bytes) => parseSticker(textOf(bytes)), write: (value) => utf8(formatSticker(value)) };
      return dice.oneIn(2) ? mutateText(dice, sticker) : textOf((await mutateAs(dice, format, utf8(sticker))).bytes);
    },
    read: unlessProblem,
    check: (_, code) => expect(parseSticker(code)).toEqual(parts),
    refusals: [],
  });

  const { secretHash } = await readSticker(group, state, sticker);
  reads('stickers that a kiosk signed', 200, {
    change: async (dice) => formatSticker({ ...parts, entry: await signingFor(early)(mutateBytes(dice, parts.entry)) }),
    read: unlessProblem,
    check: (read) => expect(read).toMatchObject({ secretHash, kiosk: 0 }),
    refusals: [],
  });

  const serial = formatSerial(fromHex('00112233445566778899'));
  reads('serial numbers', 1000, {
    change: (dice) => mutateText(dice, dice.pick([serial, `MV1B:${serial.replaceAll('-', '')}:1`])),
    read: (code) => (wholeCodeIn(code), parsePaperCode(code)?.serial),
    check: is(serial),
    refusals: [],
  });

  const [key, signature] = [state.election, new Uint8Array(64)];
  const messages = {
    D: { role: 'kiosk', key },
    K: {
      code: 'C',
      centre: key,
      directory: null,
      elections: [{ election: key, url: '', devices: [parts.entry, parts.entry] }],
    },
    H: { election: key, kiosk: key, voter: 'V1', attempt: 0, finished: true, signer: key, signature },
    X: { election: key, entry: parts.entry },
    L: { kiosk: key, challenge: parts.secret },
    U: { signer: key, signature },
  };
  reads('a centre’s codes', 500, {
    change(dice) {
      const kind = dice.pick(Object.keys(messages));
      const scans = partsOf(writeCode(kind, messages[kind]));
      const at = dice.below(scans.length);
      return { kind, scans: scans.with(at, mutateText(dice, scans[at])) };
    },
    read({ kind, scans }) {
      const assembly = new Assembly();
      const whole = scans.map((scan) => assembly.add(scan)).at(-1);
      return whole && readCode(kind, whole);
    },
    check: (message, { kind }) => expect(message).toEqual(messages[kind]),
  });

  const link = (pins) => posterLink('https://app.example/', pins).split('#')[1];
  reads('posters', 500, {
    change: (dice) => mutateText(dice, link([{ fingerprint, url: 'https://board.example/2030/' }])),
    read: parsePoster,
    check: (pins) => expect(pins.filter(({ url }) => !/^https:\/\/[^?#]+\/$/.test(url))).toEqual([]),
  });
});

describe('key files', async () => {
  const { signingSeed, exchangeSecret, secret } = early.cast.guardians[0].key;
  const standing = { election: early.view.state.election, size: 3, root: new Uint8Array(32) };
  const keys = {
    guardian: { role: 'guardian', name: 'G', standing, signingSeed, exchangeSecret, secret },
    mixer: { role: 'mixer', name: 'M', standing: null, signingSeed },
  };
  const backup = { fingerprint, size: 3, papers: { keys: { official: signingSeed } } };
  const readers = { county: readBackup, directory: office.unlockKey };
  const open = (role, bytes) =>
    readers[role]?.('it', bytes, 'words') ?? unlockKey('it', new Blob([bytes]), 'words', role);
  const locked = {
    guardian: await lockKey(keys.guardian, 'words'),
    mixer: await lockKey(keys.mixer, 'words'),
    county: await writeBackup(backup, 'words'),
    directory: await office.lockKey({ fingerprint, seed: signingSeed, address: '', head: standing }, 'words'),
  };
  reads('locked key files', 200, {
    change(dice) {
      const role = dice.pick(Object.keys(locked));
      return { role, bytes: mutateBytes(dice, locked[role]) };
    },
    read: ({ role, bytes }) => open(role, bytes),
    check: () => expect.fail('A changed key file opened.'),
  });

  reads('key files changed behind their passphrase', 200, {
    async change(dice) {
      const role = dice.pick(Object.keys(locked));
      const contents = await unlockFile('it', locked[role], 'words', role);
      const changed = role === 'county' ? asText(dice, contents) : mutateBytes(dice, contents);
      return { role, bytes: await lockFile(changed, 'words', { role, name: 'N' }) };
    },
    read: async ({ role, bytes }) => (readers[role] ? open(role, bytes) : factsOf(group, await open(role, bytes))),
    check(read, { role }) {
      if (role === 'county') expect(read).toMatchObject({ fingerprint: expect.any(String), size: expect.any(Number) });
      else if (role === 'directory') expect(read.seed).toHaveLength(32);
      else expect(read.role).toBe(role);
    },
  });

  test('a guardian’s secret must be from 1 to the order less one', async () => {
    const { n } = p256.Point.CURVE();
    const withSecret = async (value) =>
      open('guardian', await lockKey({ ...keys.guardian, secret: numberToBytesBE(value, 32) }, 'words'));
    for (const value of [0n, n, 2n ** 256n - 1n]) await expect(withSecret(value)).rejects.toThrow('is damaged');
    for (const value of [1n, n - 1n]) expect(factsOf(group, await withSecret(value)).role).toBe('guardian');
  });

  const path = scratch()('board.key');
  const text = utf8(keyFileText({ role: 'board', name: 'board.example', seed: signingSeed }));
  const seedHex = JSON.parse(textOf(text)).seed;
  reads('a board’s key file', 300, {
    change: (dice) => asText(dice, text),
    read(bytes) {
      writeFileSync(path, bytes);
      return readKeyFile(path).catch((error) => {
        expect(error.message).not.toContain(seedHex.slice(20, 30));
        throw error;
      });
    },
    check: ({ seed }, bytes) => expect(seed).toEqual(fromHex(JSON.parse(textOf(bytes)).seed)),
  });

  const enrolments = Object.values(keys).map((key) => writeEnrolment(enrolmentFor(group, key)));
  const witness = utf8(
    formatVerifierKey({ type: 'witness', name: 'w.example', key: early.cast.board.signer.publicKey }),
  );
  reads('enrolment files', 200, {
    change: (dice) => (dice.oneIn(3) ? asText(dice, witness) : mutateBytes(dice, dice.pick(enrolments))),
    read: (bytes) => readEnrolment('it', bytes),
    check(read, bytes) {
      if (textOf(bytes).startsWith('merge-vote/')) expect(writeEnrolment(read)).toEqual(bytes);
      else expect(read).toEqual(readEnrolment('it', witness));
    },
  });
});

describe('certificates', () => {
  const certificates = ['p256', 'p384', 'rsa2048'].map(
    (algorithm) => new Uint8Array(makeCard({ algorithm }).certificate),
  );
  const isInside = (read, der) => expect(Buffer.from(der).includes(read.publicKey.value)).toBe(true);
  reads('certificates', 1500, {
    change: (dice) => mutateBytes(dice, dice.pick(certificates)),
    read: (der) => [parseCertificate(der)].find(cardKeyOf),
    check: isInside,
    refusals: [DecodeError],
  });

  reads('a card’s certificate object', 300, {
    change(dice) {
      const stored = dice.pick([(der) => der, gzipSync, deflateSync])(dice.pick(certificates));
      const inner = dice.oneIn(2);
      const object = tlv(0x53, tlv(0x70, inner ? mutateBytes(dice, new Uint8Array(stored)) : stored), tlv(0x71, [0]));
      return inner ? object : mutateBytes(dice, object);
    },
    read: (object) => readCertificate({ transmit: async () => concat([object, Uint8Array.of(0x90, 0)]) }),
    check: (read) => isInside(read, read.der),
    refusals: [CardError],
  });
});

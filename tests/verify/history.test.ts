import { base64 } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { encode } from '../../src/lib/base/codec';
import { InputError } from '../../src/lib/base/errors';
import { signCheckpoint } from '../../src/lib/board/checkpoint';
import { CHARTER } from '../../src/lib/protocol/charter';
import { checkReceipt, compareWithRemembered } from '../../src/lib/protocol/evidence';
import { decodeEvidence, encodeEvidence } from '../../src/lib/protocol/evidence-file';
import { BOARD } from '../../src/lib/protocol/findings';
import { RECEIPT, signReceipt } from '../../src/lib/protocol/receipt';
import { verifyEvidence } from '../../src/lib/verify/evidence';
import { cosign } from '../board/support';
import { after, checkOf, expectInputError, expectOnlyFailure, flipped, idsWith } from '../support/election';
import { filesOf, storeOf, stranger, verify } from '../support/election';
import { early, fingerprint, forks, founding, lastBlob, lastBundle, lastReceipt } from '../support/histories';
import { later, logOf, sizeOf, tampered } from '../support/histories';

const SUPPLIER = 'whoever supplied this file';
const [earlyLog, laterLog, forkLog] = await Promise.all([early, later, forks.longer].map(logOf));
const receipt = await lastReceipt(early);
const board = early.cast.board.signer;

function memoryOf(note) {
  const memory = { note, recall: async () => memory.note, keep: async (_, kept) => void (memory.note = kept) };
  return memory;
}
const verifyStore = (store, options) => verify({ store, packet: [] }, options);
const judged = (report) => verifyEvidence('the file', base64.decode(report.evidence[0].base64), fingerprint);
const withCheckpoint = async ({ store }, bytes) => storeOf([...(await filesOf(store)), { path: 'checkpoint', bytes }]);

describe('a verifier that remembers', () => {
  test('keeps each checkpoint that extends the last', async () => {
    const memory = memoryOf();
    expect(checkOf(await verify(early, { memory }), 'history').status).toBe('skipped');
    expect(memory.note).toEqual(earlyLog.note);
    for (const election of [early, later]) {
      const report = await verify(election, { memory });
      expect([report.ok, checkOf(report, 'history').status, report.evidence]).toEqual([true, 'pass', undefined]);
    }
    expect(memory.note).toEqual(laterLog.note);
  });

  test.each([
    ['drops a ballot', 'blobs', () => tampered(lastBlob)],
    ['drops entries', 'log', () => tampered(lastBundle)],
    ['alters a ballot', 'blobs', () => tampered(lastBlob, flipped)],
    ['alters an entry', 'log', () => tampered(lastBundle, flipped)],
  ])('catches a mirror that %s', async (_, check, mirror) => {
    const report = await verifyStore(await mirror(), { memory: memoryOf(earlyLog.note) });
    expectOnlyFailure(report, check, BOARD);
    expect(report.evidence).toBeUndefined();
  });

  test('says so if it has no storage, and checks the rest', async () => {
    const report = await verify(early, { memory: { recall: () => Promise.reject(new InputError('No storage.')) } });
    expect(report.ok).toBe(true);
    expect(checkOf(report, 'history')).toMatchObject({ status: 'skipped', detail: 'No storage.' });
  });

  test('catches a mirror that rolls back, and does not accuse the board', async () => {
    const memory = memoryOf(laterLog.note);
    const report = await verify(early, { memory });
    expectOnlyFailure(report, 'history', BOARD, 'rolled back');
    expect([report.evidence, memory.note]).toEqual([undefined, laterLog.note]);
  });

  test.each(['equal', 'longer'])('catches a fork that is %s, with evidence', async (kind) => {
    const memory = memoryOf(earlyLog.note);
    const report = await verify(forks[kind], { memory });
    expectOnlyFailure(report, 'history', 'the board', 'two histories');
    expect(memory.note).toEqual(earlyLog.note);
    const judgement = await judged(report);
    expectOnlyFailure(judgement, 'history', 'the board', `${sizeOf(early)} entries`, `${sizeOf(forks[kind])} that`);
    expect(judgement).toMatchObject({ accusation: 'confirmed', election: { fingerprint, pinned: true } });
  });

  test('catches a mirror that swaps the election, and remembers nothing of it', async () => {
    const other = await after('founding', { seed: 'other' });
    expectOnlyFailure(await verify(other, { memory: memoryOf(earlyLog.note) }), 'history', BOARD, 'not the one');
    const memory = memoryOf();
    expectOnlyFailure(await verify(other, { memory, fingerprint }), 'fingerprint', BOARD);
    expect(memory.note).toBeUndefined();
  });

  test('neither remembers nor holds against the board a checkpoint that it did not sign', async () => {
    const forged = await withCheckpoint(forks.longer, await signCheckpoint(forkLog, stranger().signer));
    for (const note of [undefined, earlyLog.note]) {
      const memory = memoryOf(note);
      const report = await verifyStore(forged, { memory, receipts: [receipt] });
      expectOnlyFailure(report, 'checkpoint', BOARD);
      expect([report.evidence, memory.note]).toEqual([undefined, note]);
    }
  });
});

describe('a receipt', () => {
  test('is honoured by every later log', async () => {
    expect(checkOf(await verify(later, { receipts: [receipt] }), 'receipt').status).toBe('pass');
  });

  test('fails a copy that stops short of it, without evidence', async () => {
    const report = await verify(early, { receipts: [await lastReceipt(later)] });
    expectOnlyFailure(report, 'receipt', BOARD, 'was promised');
    expect(report.evidence).toBeUndefined();
  });

  test('is evidence once another entry has its place', async () => {
    const report = await verify(forks.longer, { receipts: [receipt] });
    expectOnlyFailure(report, 'receipt', 'the board', `Entry ${receipt.index}`);
    expectOnlyFailure(await judged(report), 'receipt', 'the board', `entry ${receipt.index}`);
  });

  test("is of no use unless it is this board's, for this election", async () => {
    await expectInputError(checkReceipt(forkLog, { ...receipt, index: 3 }, founding), 'not signed');
    await expectInputError(checkReceipt(forkLog, { ...receipt, election: receipt.leaf }, founding), 'another election');
    await expectInputError(compareWithRemembered(forkLog, flipped(earlyLog.note, 0), founding), 'is damaged');
  });
});

describe('evidence', async () => {
  const files = {
    fork: (await compareWithRemembered(forkLog, earlyLog.note, founding)).evidence,
    receipt: (await checkReceipt(forkLog, receipt, founding)).evidence,
  };
  const [fork, broken] = Object.values(files).map((bytes) => decodeEvidence('', bytes));
  const honestFork = { ...fork, checkpoint: laterLog.note, proof: await laterLog.consistencyProof(earlyLog.size) };
  const honestReceipt = { ...broken, checkpoint: laterLog.note, proof: await laterLog.inclusionProof(receipt.index) };
  const entry = await earlyLog.entryAt(receipt.index);
  const receiptBy = async (signer, election) =>
    encode(RECEIPT, await signReceipt(signer, election, receipt.index, entry));
  const elsewhere = await signCheckpoint({ ...forkLog, origin: 'its.other/log' }, board);

  test.each([
    ['true checkpoints and their true proof', 'agree', { ...honestFork, actual: earlyLog.root }],
    ['true checkpoints and a false root', 'does not hold', honestFork],
    ['true checkpoints and no proof', 'does not hold', { ...honestFork, actual: laterLog.root, proof: [] }],
    [
      'true checkpoints in the wrong order',
      'does not hold',
      { ...fork, promise: laterLog.note, checkpoint: earlyLog.note, actual: earlyLog.root, proof: [] },
    ],
    ['one checkpoint twice', 'does not hold', { ...fork, checkpoint: earlyLog.note, proof: [] }],
    [
      "a stranger's first checkpoint",
      'not signed',
      { ...fork, promise: await signCheckpoint(earlyLog, stranger().signer) },
    ],
    [
      "a stranger's second checkpoint",
      'not signed',
      { ...fork, checkpoint: await signCheckpoint(forkLog, stranger().signer) },
    ],
    ["the same key's other log", 'not signed', { ...fork, checkpoint: elsewhere }],
    ['an honoured receipt', 'was honoured', { ...honestReceipt, actual: receipt.leaf }],
    ['an honoured receipt and a false leaf', 'does not hold', honestReceipt],
    [
      'a receipt and an earlier checkpoint',
      'does not hold',
      { ...broken, promise: encode(RECEIPT, await lastReceipt(later)), checkpoint: earlyLog.note },
    ],
    [
      "a stranger's receipt",
      'not signed',
      { ...broken, promise: await receiptBy(stranger().signer, receipt.election) },
    ],
    [
      "the same key's receipt elsewhere",
      'another election',
      { ...broken, promise: await receiptBy(board, receipt.leaf) },
    ],
    ["a receipt and the same key's other log", 'not signed', { ...broken, checkpoint: elsewhere }],
    ['a checkpoint for a receipt', 'is damaged', { ...broken, promise: earlyLog.note }],
  ])('made from %s is rejected', async (_, reason, evidence) => {
    const report = await verifyEvidence('the file', encodeEvidence(evidence), fingerprint);
    expectOnlyFailure(report, 'evidence', SUPPLIER, reason);
    expect(report.accusation).toBe('rejected');
  });

  test("about a look-alike board is rejected by the election's fingerprint", async () => {
    const { signer } = stranger();
    const { charter } = early.view.state;
    const lookAlike = encodeEvidence({
      ...fork,
      charter: encode(CHARTER, { ...charter, board: { ...charter.board, key: signer.publicKey } }),
      promise: await signCheckpoint(earlyLog, signer),
      checkpoint: await signCheckpoint(forkLog, signer),
    });
    const report = await verifyEvidence('the file', lookAlike, fingerprint);
    expect([report.accusation, idsWith(report, 'fail')]).toEqual(['rejected', ['fingerprint', 'evidence']]);
    expect(await verifyEvidence('the file', lookAlike)).toMatchObject({ election: { pinned: false } });
  });

  test.each(Object.keys(files))('of a %s is not confirmed once a byte is changed or cut', async (kind) => {
    const bytes = files[kind];
    const spoilt = [bytes.slice(0, -1), bytes.slice(0, 22), concat([bytes, Uint8Array.of(0)])];
    for (let at = 28; at < bytes.length; at += 11) spoilt.push(flipped(bytes, at));
    for (const each of spoilt)
      expect((await verifyEvidence('the file', each, fingerprint)).accusation).toBe('rejected');
  });

  test('of another version, or any other file, is not judged', async () => {
    await expectInputError(verifyEvidence('the file', flipped(files.fork, 22)), 'Update merge-vote');
    await expectInputError(verifyEvidence('the file', earlyLog.note), 'not an evidence file');
  });

  test('blames each witness that cosigned both histories, and no other', async () => {
    const [both, one] = [stranger('both').signer, stranger('one').signer];
    const witnesses = Object.entries({ both, one }).map(([name, { publicKey }]) => ({ name, key: publicKey }));
    const cosigned = async (note, ...signers) =>
      concat([
        note,
        ...(await Promise.all(signers.map(async (signer, i) => utf8(await cosign(note, witnesses[i].name, signer))))),
      ]);
    const evidence = {
      ...fork,
      charter: encode(CHARTER, { ...early.view.state.charter, witnesses, witnessQuorum: 2 }),
      promise: await cosigned(earlyLog.note, both, one),
      // A false line neither frames that witness nor lets the board off.
      checkpoint: await cosigned(forkLog.note, both, both),
    };
    const report = await verifyEvidence('the file', encodeEvidence(evidence));
    expectOnlyFailure(report, 'history', 'the board and the witness both', '1 witness cosigned both');
  });
});

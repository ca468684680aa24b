import { describe, expect, it } from 'vitest';
import { u32, concat, utf8, type Bytes } from '../../src/lib/base/bytes';
import { blobPath } from '../../src/lib/board/blobs';
import { CHECKPOINT_PATH, signCheckpoint } from '../../src/lib/board/checkpoint';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { FORMAT } from '../../src/lib/protocol/entries';
import { BOARD } from '../../src/lib/protocol/findings';
import { PACKET_CHECKS, TITLES } from '../../src/lib/verify/checks';
import { needsEyes } from '../../src/lib/verify/observed';
import type { VerifyProgress } from '../../src/lib/verify/report';
import { verifyRecord } from '../../src/lib/verify/verify';
import { after, checkOf, engine, expectInputError, expectOnlyFailure, filesOf, flipped } from '../support/election';
import { fork, idsWith, storeOf, stranger, verify } from '../support/election';

const finished = await after('audit', { voters: 4, local: 2, mixers: 1 });
const fingerprint = fingerprintOf(finished.view.state.election);

describe('an honest record', () => {
  it('passes every check, given its packet and fingerprint', async () => {
    const steps: VerifyProgress[] = [];
    const report = await verify(finished, { fingerprint, onProgress: (step) => steps.push(step) });
    expect(idsWith(report, 'pass')).toEqual(Object.keys(TITLES).filter((id) => !needsEyes(id)));
    expect(report).toMatchObject({
      ...{ ok: true, complete: true, format: 'merge', ballots: 4, audit: finished.audit },
      election: { title: 'Tiny election', rehearsal: true, fingerprint, pinned: true },
    });
    const votes = (totals) => totals.Mayor.Ada + totals.Mayor.Ben;
    expect([votes(report.tally), votes(report.totals)]).toEqual([4, 6]);
    const done = steps.map((step) => step.done);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect(done.at(-1)).toBe(steps.at(-1).total);
  });

  it('skips what needs the packet or the fingerprint, and says so', async () => {
    const report = await verify(finished, { packet: undefined, fingerprint: ' ' });
    expect(report).toMatchObject({ ok: true, complete: true, audit: null, election: { pinned: false } });
    expect(idsWith(report, 'skipped')).toEqual(['fingerprint', ...PACKET_CHECKS]);
    expect(checkOf(report, 'fingerprint').detail).toContain(fingerprint);
    expect(checkOf(report, 'risk').detail).toBe("This needs the observer's packet.");
  });
});

describe('an unfinished record', () => {
  const gains = [
    ['founding', 'log checkpoint charter blobs entries', 'being set up'],
    ['ceremony', 'key-ceremony', 'being set up'],
    ['roll', 'roll ballot-signatures ballot-proofs', 'Voting is open'],
    ['voting', '', 'not yet sealed'],
    ['seal', 'admissions distinct-ciphertexts joined-ballots seal uploaded-stickers voter-count', 'being counted'],
    ['tally', 'tally-aggregation tally-decryption', 'being counted'],
    ['mix', 'mix-proofs', 'being counted'],
    ['serials', 'serial-decryption distinct-serials', 'being counted'],
    ['envelopes', '', 'being counted'],
    ['matching', 'matching', 'being counted'],
  ] as const;

  it.each(gains.map(([step], i) => [step, i] as const))('passes only what has happened by "%s"', async (step, i) => {
    const report = await verify(await after(step), { packet: await storeOf(finished.packet) });
    const due = gains.slice(0, i + 1).flatMap(([, ids]) => ids.split(' ').filter(Boolean));
    expect(idsWith(report, 'pass').sort()).toEqual(due.sort());
    expect(report).toMatchObject({ ok: true, complete: false, outcome: null, totals: null, audit: null });
    expect(report.stage).toContain(gains[i][2]);
    expect(checkOf(report, 'risk').detail).toBe('The election has not come this far.');
  });
});

describe('the fingerprint', () => {
  it('is read however it is typed', async () => {
    const report = await verify(finished, { fingerprint: fingerprint.toLowerCase().replaceAll('-', ' ') });
    expect(checkOf(report, 'fingerprint').status).toBe('pass');
  });

  it("fails if it is another election's", async () => {
    const other = fingerprintOf(flipped(finished.view.state.election, 19));
    expectOnlyFailure(await verify(finished, { fingerprint: other }), 'fingerprint', BOARD, fingerprint, other);
  });

  it('is asked for again if a character is missing', async () => {
    await expectInputError(verify(finished, { fingerprint: fingerprint.slice(1) }), 'Copy it again');
  });
});

describe('a damaged record', () => {
  it('fails for one changed byte in any file, and names the file', async () => {
    const files = await filesOf(finished.store);
    expect(new Set(files.map(({ path }) => path.replace(/\/[0-9a-f]{3}.*/, '')))).toEqual(
      new Set(['checkpoint', 'blob', 'tile/0', 'tile/entries']),
    );
    const store = await storeOf(files);
    for (const [i, { path, bytes }] of files.entries()) {
      await store.write([{ path, bytes: flipped(bytes, (i * 7919) % bytes.length) }]);
      const report = await verifyRecord(store, { engine });
      const failures = report.checks.filter(({ status }) => status === 'fail');
      expect(report.ok, path).toBe(false);
      expect(failures, path).toMatchObject([{ blame: BOARD, detail: expect.stringContaining(path) }]);
      await store.write([{ path, bytes }]);
    }
  });

  it('fails for a change to any byte of the checkpoint', async () => {
    const { store } = await after('founding');
    const bytes = await store.read(CHECKPOINT_PATH, Infinity);
    for (let at = 0; at < bytes.length; at++) {
      await store.write([{ path: CHECKPOINT_PATH, bytes: flipped(bytes, at) }]);
      expect((await verifyRecord(store, { engine })).ok, `byte ${at}`).toBe(false);
    }
  });

  it('fails for a missing blob, and passes nothing that rests on it', async () => {
    const election = await fork(finished);
    const { entry, blob } = election.view.state.ballots[2];
    await election.store.remove([blobPath(blob)]);
    const report = await verify(election);
    expectOnlyFailure(report, 'blobs', BOARD, `Entry ${entry} (ballot`, `${blobPath(blob)} is missing`);
    expect(idsWith(report, 'pass')).toEqual(['log', 'checkpoint', 'charter', 'key-ceremony']);
    expect(report).toMatchObject({ complete: false, entries: entry, tally: null });
  });

  it('fails for a missing checkpoint, or one that another key signed', async () => {
    const election = await fork(finished);
    const { log, state } = election.view;
    await election.store.remove([CHECKPOINT_PATH]);
    expectOnlyFailure(await verify(election), 'log', BOARD, 'checkpoint is missing');
    const head = { origin: state.charter.board.origin, size: log.size, root: log.root };
    await election.store.write([{ path: CHECKPOINT_PATH, bytes: await signCheckpoint(head, stranger().signer) }]);
    expectOnlyFailure(await verify(election), 'checkpoint', BOARD, "not signed with the board's key");
  });

  it('fails if a mirror serves a file once and then changes it', async () => {
    const changing = blobPath(finished.view.state.matching);
    let reads = 0;
    const read = async (path: string, most: number) => {
      const bytes = await finished.store.read(path, most);
      return path === changing && reads++ > 0 ? flipped(bytes) : bytes;
    };
    const report = await verifyRecord({ name: 'a mirror', read }, { engine, packet: await storeOf(finished.packet) });
    expectOnlyFailure(report, 'blobs', BOARD, changing);
    expect(checkOf(report, 'risk').status).toBe('skipped');
  });
});

describe('what is no record', () => {
  async function logOf(...entries: Bytes[]) {
    const store = new MemoryStore('the folder');
    await (await Log.open(store, 'other.invalid/log', stranger().signer)).append(entries);
    return store;
  }

  it.each([
    ['the folder is not an election record', async () => new MemoryStore('the folder')],
    ['the folder is a log, but not the record of a MERGE election', () => logOf()],
    ['is a log, but not the record', () => logOf(utf8('example.invalid/module v1.0.0'))],
    ['is in format 2, which is newer', () => logOf(concat([Uint8Array.of(0), u32(FORMAT + 1), utf8('anything')]))],
  ])('is unusable input: %s', async (message, make) => {
    await expectInputError(verifyRecord(await make(), { engine }), message);
  });
});

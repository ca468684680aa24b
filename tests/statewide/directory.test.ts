import { describe, expect, it } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { addressIn, directoryFrom, problemWith } from '../../src/lib/directory/directory';
import { encodeDirectoryEntry, firstEntryOf } from '../../src/lib/directory/entries';
import { DirectoryOffice, folderFor } from '../../src/lib/directory/office';
import { readDirectory } from '../../src/lib/directory/read';
import { fingerprintOf, isFingerprint } from '../../src/lib/election/fingerprint';
import { verifySource } from '../../src/lib/verify/any-source';
import { followRecord } from '../../src/lib/verify/follow';
import { verifyRecord } from '../../src/lib/verify/verify';
import {
  after,
  checkOf,
  engine,
  expectInputError,
  expectOnlyFailure,
  filesOf,
  storeOf,
  stranger,
} from '../support/election';

const { signer } = stranger('office');
const CHARTER = { mode: 'rehearsal', title: 'General', office: 'State', origin: 'state.invalid/2030' } as const;
const bytes = (fill: number) => new Uint8Array(32).fill(fill);
const listing = (n: number, changes = {}) =>
  ({
    type: 'listing',
    election: bytes(n),
    name: `County ${n}`,
    folder: `c${n}`,
    url: `https://c${n}.invalid/`,
    ...changes,
  }) as const;
const centre = (code: string, n: number) => ({ type: 'centre', code, key: bytes(n) }) as const;

async function founded(...entries) {
  const office = await DirectoryOffice.found(new MemoryStore('the folder'), signer, CHARTER);
  await office.post(entries);
  return office;
}

describe('a directory', () => {
  it('gives each election its latest line, and drops what is withdrawn', async () => {
    const { store, directory: written } = await founded(
      ...[listing(1), listing(2), listing(3), centre('A', 7), centre('B', 8)],
      listing(1, { url: '' }),
      { type: 'withdrawal', election: bytes(2), reason: 'Founded again.' },
      { type: 'centre-withdrawal', key: bytes(7), reason: 'Key lost.' },
      centre('A', 9),
    );
    const { directory } = await readDirectory(store, { fingerprint: written.fingerprint.toLowerCase() });
    expect(directory).toEqual(written);
    expect([...directory.elections.values()].map((own) => addressIn(own, 'https://state.invalid/d/'))).toEqual([
      'https://state.invalid/d/c1/',
      'https://c3.invalid/',
    ]);
    expect(directory.withdrawn.get(fingerprintOf(bytes(2)))).toBe('Founded again.');
    expect([...directory.centres.values()].map(({ code, key }) => [code, key[0]])).toEqual([
      ['B', 8],
      ['A', 9],
    ]);
  });

  const withdrawal = { type: 'withdrawal', election: bytes(1), reason: 'Wrong.' };
  it.each([
    ['gives no name', [listing(2, { name: ' ' })]],
    ['cannot name a folder', [listing(2, { folder: '../up' })]],
    ['cannot name a folder', [listing(2, { folder: 'Tile' })]],
    ["is another election's", [listing(2, { folder: 'C1' })]],
    ["is another election's", [withdrawal, listing(2, { folder: 'c1' })]],
    ['is not an https:// folder', [listing(2, { url: 'http://c2.invalid/' })]],
    ['is not an https:// folder', [listing(2, { url: 'https://c2.invalid/a' })]],
    ['has been withdrawn', [withdrawal, listing(1)]],
    ['is not listed', [withdrawal, withdrawal]],
    ['gives no reason', [{ ...withdrawal, reason: '' }]],
    ['gives no code', [centre('', 7)]],
    ['nother centre has the code', [centre('A', 7), centre('A', 8)]],
    ['has been listed before', [centre('A', 7), centre('B', 7)]],
    [
      'has been listed before',
      [centre('A', 7), { type: 'centre-withdrawal', key: bytes(7), reason: 'Lost.' }, centre('A', 7)],
    ],
    ['centre is not listed', [{ type: 'centre-withdrawal', key: bytes(7), reason: 'Lost.' }]],
  ])('is neither written nor read with an entry that %s', async (problem, entries) => {
    const office = await founded(listing(1));
    await expectInputError(office.post(entries as never), problem);
    expect([office.log.size, office.directory.size]).toEqual([2, 2]);
    await office.log.append(entries.map((entry) => encodeDirectoryEntry(entry as never)));
    const report = await verifySource(office.store, { engine });
    expectOnlyFailure(report, 'directory', "the directory's office", `Entry ${entries.length + 1} of`, problem);
  });

  it('has limits', async () => {
    const { directory } = await founded(listing(1));
    const many = new Map(range(5000).map((n) => [`${n}`, { key: bytes(0) }]));
    expect(problemWith({ ...directory, size: 100_000 }, listing(2))).toContain('100000 entries');
    expect(problemWith({ ...directory, elections: many } as never, listing(2))).toContain('5000 elections');
    expect(problemWith({ ...directory, centres: many } as never, centre('A', 1))).toContain('5000 centres');
  });

  it('is refused with a malformed entry, a bad first one, or a newer format', async () => {
    const office = await founded();
    await office.log.append([Uint8Array.of(99)]);
    await expect(readDirectory(office.store)).rejects.toThrow('it is malformed: a choice is unknown');
    expect(() => directoryFrom('x', firstEntryOf({ ...CHARTER, key: bytes(0) }))).toThrow('its key is not valid');
    await expectInputError(() => directoryFrom('x', concat([utf8('merge-vote/directory/2\n'), bytes(0)])), 'newer');
  });

  it('and a record are not taken for each other', async () => {
    const [{ store }, election] = [await founded(), await after('founding')];
    await expectInputError(readDirectory(election.store), 'not a directory of elections');
    await expectInputError(verifyRecord(store, { engine }), 'is a directory of many elections');
    await expectInputError(
      verifySource(election.store, { engine, share: { part: 1, of: 2 } }),
      'only a directory has parts',
    );
    await expectInputError(verifySource(store, { engine, receipts: [{} as never] }), "its own county's record");
    for (const seen of [{ observed: { dice: '1' } }, { listReadings: true }]) {
      await expectInputError(verifySource(store, { engine, ...seen }), 'What you saw is checked against');
    }
    const following = { engine, signal: new AbortController().signal, onEvent: () => undefined };
    await expectInputError(followRecord(store, following), 'cannot be followed');
  });

  it('is held to its fingerprint and its key', async () => {
    const { store } = await founded(listing(1));
    const other = fingerprintOf(bytes(5));
    await expectInputError(readDirectory(store, { fingerprint: other }), 'not the directory with that fingerprint');
    expect(checkOf(await verifySource(store, { engine, fingerprint: other }), 'directory-fingerprint').status).toBe(
      'fail',
    );
    await expectInputError(DirectoryOffice.open(store, stranger().signer), 'not the key of the directory');
    await expectInputError(DirectoryOffice.found(store, signer, CHARTER), 'already holds a directory');

    const forged = new MemoryStore();
    await (
      await Log.open(forged, CHARTER.origin, stranger().signer)
    ).append([firstEntryOf({ ...CHARTER, key: signer.publicKey })]);
    expect(checkOf(await verifySource(forged, { engine }), 'directory').detail).toContain('is not signed with');
  });

  it('must extend the copy that was seen before', async () => {
    const office = await founded(listing(1));
    const old = await storeOf(await filesOf(office.store as MemoryStore));
    await office.post([listing(2)]);
    const head = { size: office.log.size, root: office.log.root };
    const fork = await DirectoryOffice.open(await storeOf(await filesOf(old)), signer);
    await fork.post([listing(3)]);
    await expectInputError(readDirectory(old, { head }), 'is older than');
    await expectInputError(readDirectory(fork.store, { head }), 'does not extend');

    const kept = new Map();
    const memory = { recall: async (name) => kept.get(name), keep: async (name, note) => void kept.set(name, note) };
    const history = async (store) => checkOf(await verifySource(store, { engine, memory }), 'directory-history');
    expect((await history(old)).status).toBe('skipped');
    expect((await history(office.store)).status).toBe('pass');
    expect(await history(old)).toMatchObject({ status: 'fail', detail: 'It has 2 entries, and had 3 before.' });
    expect(await history(fork.store)).toMatchObject({ status: 'fail', blame: "the directory's office" });
    expect((await history(office.store)).status).toBe('pass');
  });
});

it('names a folder after its county', () => {
  const taken = new Set(['dona-ana-county']);
  expect(['Doña Ana County', 'Tile', '東京'].map((name) => folderFor(name, taken))).toEqual([
    'dona-ana-county-2',
    'tile-2',
    'county',
  ]);
});

it('knows a fingerprint in its printed form alone', () => {
  const printed = fingerprintOf(bytes(77));
  const others = [printed.toLowerCase(), `${printed}-`, printed.slice(5), printed.replace('-', ''), `${printed}\n`];
  expect([printed, ...others].map(isFingerprint)).toEqual([true, ...others.map(() => false)]);
});

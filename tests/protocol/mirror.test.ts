import { describe, expect, test } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { signCheckpoint } from '../../src/lib/board/checkpoint';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { LogReader } from '../../src/lib/board/reader';
import { StagedCopy } from '../../src/lib/board/staged-copy';
import { edgeTiles, tileAt, tilePath, tilesAdded } from '../../src/lib/board/tiles';
import { blobsTo } from '../../src/lib/protocol/blobs';
import { Mirror } from '../../src/lib/protocol/mirror';
import { indexFiles } from '../../src/lib/protocol/voter-index';
import { verifyEvidence } from '../../src/lib/verify/evidence';
import { collect, cosign, entriesFrom, filesOf, logOf as plainLog, pathsOf, verifyLog } from '../board/support';
import { after, engine, expectInputError, flipped, forceOntoBoard, fork, foundedWith } from '../support/election';
import { act, storeOf, stranger, verify, voterNumber } from '../support/election';
import { early, fingerprint, forks, lastBlob, lastBundle, later, logOf, sizeOf, tampered } from '../support/histories';

/** A mirror whose source can be swapped, and which notes what it asks for. */
function mirrorOf(store, options = {}, stores = { published: new MemoryStore(), staging: new MemoryStore() }) {
  const host = { store, asked: [], name: 'the source' };
  host.read = (path, most) => (host.asked.push(path), host.store.read(path, most));
  const mirror = new Mirror(host, stores, { engine, ...options });
  const update = (next = host.store) => (Object.assign(host, { store: next, asked: [] }), mirror.update());
  return { ...stores, host, update, restarted: (next) => mirrorOf(next, options, stores) };
}

async function holding({ store }) {
  const mirror = mirrorOf(store, { fingerprint });
  await mirror.update();
  return mirror;
}

const verifyCopy = ({ published }) => verify({ store: published, packet: [] }, { fingerprint });
const withFile = async (store, path, bytes) => storeOf([...(await filesOf(store)), { path, bytes }]);

describe('a mirror', () => {
  test('copies a whole election, with the index, and nothing that the log does not name', async () => {
    const election = await after('audit');
    const mirror = mirrorOf(await withFile(election.store, `blob/${'0'.repeat(64)}`, utf8('stray')));
    expect(await mirror.update()).toEqual({ fingerprint, size: sizeOf(election), added: sizeOf(election) });
    expect(await verify({ ...election, store: mirror.published })).toMatchObject({ ok: true, complete: true });
    expect(await pathsOf(mirror.published, 'blob')).toEqual(await pathsOf(election.store, 'blob'));
    for (const { path, bytes } of indexFiles(election.view.state)) {
      expect(await mirror.published.read(path, Infinity)).toEqual(bytes);
    }
    expect(await pathsOf(mirror.staging)).toEqual([]);
  });

  test.each(['running', 'restarted'])('fetches only what is new when it is %s', async (how) => {
    let mirror = await holding(early);
    if (how === 'restarted') mirror = mirror.restarted(early.store);
    expect(await mirror.update()).toMatchObject({ added: 0 });
    expect(mirror.host.asked).toEqual(['checkpoint']);

    expect(await mirror.update(later.store)).toMatchObject({ size: sizeOf(later), added: 2 });
    const old = await pathsOf(early.store);
    const fresh = (await pathsOf(later.store)).filter((path) => !old.includes(path));
    expect(mirror.host.asked.sort()).toEqual(['checkpoint', ...fresh].sort());
    expect(await verifyCopy(mirror)).toMatchObject({ ok: true, entries: sizeOf(later) });
  });

  async function withForeignEntry() {
    const election = await fork(early);
    await forceOntoBoard(election, await election.deskOf(stranger()).sign('close', {}));
    return election.store;
  }
  const unsigned = async (election) =>
    withFile(election.store, 'checkpoint', await signCheckpoint(await logOf(election), stranger().signer));

  test.each([
    ['drops a ballot', 'damaged', 'is missing', () => tampered(lastBlob)],
    ['drops entries', 'damaged', 'is missing', () => tampered(lastBundle)],
    ['alters a ballot', 'damaged', 'has been changed', () => tampered(lastBlob, flipped)],
    ['alters an entry', 'damaged', 'has been changed', () => tampered(lastBundle, flipped)],
    ['logs what the rules refuse', 'damaged', 'no role', withForeignEntry],
    ['signs a longer log itself', 'damaged', 'not signed', () => unsigned(later)],
    ['signs a shorter fork itself', 'damaged', 'not signed', () => unsigned(forks.shorter)],
    ['rolls back', 'rollback', 'rolled back', async () => (await after('roll')).store],
    ...Object.entries(forks).map(([name, { store }]) => [
      `has a fork that is ${name}`,
      'fork',
      'two histories',
      () => store,
    ]),
    [
      'forks and hides its tiles',
      'fork',
      'two histories',
      async () => storeOf([{ path: 'checkpoint', bytes: (await logOf(forks.equal)).note }]),
    ],
  ])('refuses a source that %s, changes nothing, and goes on with an honest one', async (_, kind, words, source) => {
    const mirror = await holding(early);
    const before = await filesOf(mirror.published);
    const refusal = await mirror.update(await source()).catch((error) => error);
    expect(refusal).toMatchObject({ name: 'MirrorRefusal', kind, message: expect.stringContaining(words) });
    expect(await filesOf(mirror.published)).toEqual(before);
    const judged = refusal.evidence && (await verifyEvidence('', refusal.evidence, fingerprint)).accusation;
    expect(judged).toBe(kind === 'fork' ? 'confirmed' : undefined);
    expect(await mirror.update(later.store)).toMatchObject({ added: 2 });
  });

  test('holds to its fingerprint', async () => {
    const { store } = await after('founding', { seed: 'other' });
    const empty = mirrorOf(store, { fingerprint });
    await expect(empty.update()).rejects.toMatchObject({ kind: 'other-election' });
    expect(await pathsOf(empty.published)).toEqual([]);
    const stores = { published: store, staging: new MemoryStore() };
    await expectInputError(mirrorOf(early.store, { fingerprint }, stores).update(), 'Choose another folder');
  });

  test("needs the election's quorum of witnesses, and takes further cosignatures as they come", async () => {
    const signers = ['a', 'b'].map((name) => ({ name, ...stranger(name).signer }));
    const { store, cast, view } = await after('founding');
    const witnesses = signers.map(({ name, publicKey }) => ({ name, key: publicKey }));
    const election = await foundedWith({ witnesses, witnessQuorum: 1 });
    const note = await signCheckpoint(
      { ...view.state.charter.board, ...{ size: 1, root: election.view.log.root } },
      cast.board.signer,
    );
    const lines = await Promise.all(signers.map(async (signer) => utf8(await cosign(note, signer.name, signer))));
    const cosignedBy = (count) => withFile(election.store, 'checkpoint', concat([note, ...lines.slice(0, count)]));

    const mirror = mirrorOf(store);
    await expect(mirror.update(await cosignedBy(0))).rejects.toThrow('needs 1');
    for (const count of [1, 2, 1]) await mirror.update(await cosignedBy(count));
    expect(await mirror.published.read('checkpoint', Infinity)).toEqual(concat([note, ...lines]));
  });

  test('copies an invalid ballot, which is part of the record', async () => {
    const election = await fork(early);
    const blob = await blobsTo(election.store).put(utf8('no ballot'));
    await act(election, election.cast.kiosks[0], 'ballot', { voter: voterNumber(2), attempt: 0, rollVersion: 1, blob });
    expect(election.view.state.findings).toHaveLength(1);
    expect(await mirrorOf(election.store).update()).toMatchObject({ size: sizeOf(early) + 1 });
  });

  test.each([later, forks.longer])('goes on after an outage, from whatever extends its copy', async (next) => {
    const mirror = await holding(await after('roll'));
    const outage = {
      read: (path, most) => (path === lastBlob ? Promise.reject(new InputError('down')) : later.store.read(path, most)),
    };
    await expectInputError(mirror.update(outage), 'down');
    await mirror.update(next.store);
    if (next === later) expect(mirror.host.asked.filter((path) => path.startsWith('blob/'))).toEqual([lastBlob]);
    expect(await verifyCopy(mirror)).toMatchObject({ ok: true, entries: sizeOf(next) });
  });

  test.each([
    ['first copy', undefined],
    ['update', early],
  ])('survives dying at any write of its %s', async (_, start) => {
    for (let fuse = 0, died = true; died; fuse++) {
      const mirror = start ? await holding(start) : mirrorOf();
      let left = fuse;
      const { published } = mirror;
      published.write = (files) =>
        left-- > 0 ? MemoryStore.prototype.write.call(published, files) : Promise.reject(new Error('killed'));
      died = await mirror.update(later.store).then(
        () => false,
        (error) => error.message === 'killed' || Promise.reject(error),
      );
      delete published.write;
      const size = await LogReader.open(published).then(
        (log) => log.size,
        () => undefined,
      );
      expect(size).toBe(died ? start && sizeOf(start) : sizeOf(later));
      // Another history, where that is allowed, shows up any file left over from the first.
      const next = died && !start ? forks.longer : later;
      await mirror.restarted(next.store).update();
      expect(await verifyCopy(mirror)).toMatchObject({ ok: true, entries: sizeOf(next) });
      expect((await pathsOf(published, 'tile')).filter((path) => path.endsWith(`/${sizeOf(later)}`))).toHaveLength(
        next === later ? 2 : 0,
      );
    }
  });

  test('fetches again a blob of its own that is damaged, and does not blame the source for a damaged log', async () => {
    const mirror = await holding(later);
    await mirror.published.write([{ path: lastBlob, bytes: utf8('rot') }]);
    await mirror.restarted(later.store).update();
    expect((await verifyCopy(mirror)).ok).toBe(true);
    await mirror.published.write([{ path: lastBundle, bytes: utf8('rot') }]);
    await expectInputError(mirror.restarted(later.store).update(), 'mirror to a new folder');
  });

  test("leaves alone a record that has lost its checkpoint, and a board's unpublished entries", async () => {
    for (const [published, words] of [
      [await tampered('checkpoint'), 'lost its checkpoint'],
      [await withFile(early.store, '.unpublished', (await logOf(later)).note), "board's own folder"],
    ]) {
      const before = await filesOf(published);
      await expectInputError(mirrorOf(later.store, {}, { published, staging: new MemoryStore() }).update(), words);
      expect(await filesOf(published)).toEqual(before);
    }
  });
});

describe('the tiles of a growing copy', () => {
  function filesAt(size) {
    const levels = ['entries', ...edgeTiles(size).keys()];
    const tiles = levels.flatMap((level) => Array.from({ length: size / 256 + 1 }, (_, i) => tileAt(level, i, size)));
    return tiles.filter(({ width }) => width > 0).map(tilePath);
  }

  test('are exactly those that the earlier size lacks', () => {
    const sizes = [0, 1, 255, 256, 257, 512, 600, 65_535, 65_536, 65_537, 65_792, 131_072, 131_400];
    for (const to of sizes) {
      for (const from of sizes.filter((size) => size <= to)) {
        const held = new Set(filesAt(from));
        expect([...tilesAdded(from, to)].map(tilePath).sort()).toEqual(
          filesAt(to)
            .filter((path) => !held.has(path))
            .sort(),
        );
      }
    }
  });

  test("are the board's own, so that a board can go on from the copy", async () => {
    const { log, store } = await plainLog([]);
    const published = new MemoryStore();
    const copy = new StagedCopy(published, new MemoryStore());
    for (const to of [3, 256, 300, 600]) {
      const from = log.size;
      await log.append(entriesFrom(from, to));
      const reader = await LogReader.open(store);
      for (const file of await collect(reader.filesSince(from))) await copy.stage(file);
      await copy.publish({ from, to, blobs: [], others: [], checkpoint: reader.note });
      expect(await filesOf(published)).toEqual(await filesOf(store));
    }
    await plainLog([601], published);
    expect(await verifyLog(published)).toEqual(entriesFrom(0, 601));
  });
});

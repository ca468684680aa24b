// Every kind of entry goes through the server, and the blobs of the large ones go in parts.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toHex, utf8, type Bytes } from '../../src/lib/base/bytes';
import { decode, encode } from '../../src/lib/base/codec';
import { range } from '../../src/lib/base/lists';
import { blobPath, putBlob } from '../../src/lib/board/blobs';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { blobsIn, load, SEAL, SHUFFLE } from '../../src/lib/protocol/blobs';
import { decodeEntry } from '../../src/lib/protocol/entries';
import { hashes } from '../../src/lib/protocol/fields';
import { chunksIn, ownBlobOf } from '../../src/lib/protocol/named-blobs';
import { WANTED } from '../../src/lib/protocol/submission';
import { runSteps } from '../../src/lib/rehearsal/rehearse';
import { setStage, voterNumber } from '../../src/lib/rehearsal/stage';
import { submitEntry, submitEntryFrom } from '../../src/lib/storage/board-client';
import { copyTo, engine, entriesIn } from './support/election';
import { bodyOf, expectFailure, expectVerified, post, sha256, sizeAt, snapshot, workspace } from './support/server';

const { fresh, serve } = workspace();
const store = new MemoryStore();
const stage = await setStage({ voters: 3, seed: 'whole' }, { engine, store });
await runSteps(stage, 'ceremony', 'audit');
const [entries, blobs, keys] = [await entriesIn(store), blobsIn(store), [stage.cast.board.signer]];
const placeOf = (type: string) => entries.findIndex((entry) => decodeEntry(entry).type === type);
const blobOf = (type: string) => ownBlobOf(decodeEntry(entries[placeOf(type)]));

/** The rehearsal's record as it was when it had `size` entries. */
async function recordAt(size: number) {
  const earlier = new MemoryStore();
  for (const entry of entries.slice(0, size).map(decodeEntry)) {
    const hash = ownBlobOf(entry);
    if (!hash) continue;
    for (const name of [hash, ...chunksIn(entry.type, await blobs.get(hash))])
      await putBlob(earlier, await blobs.get(name));
  }
  await (await Log.open(earlier, stage.cast.board.name, keys[0])).append(entries.slice(0, size));
  return copyTo(fresh(), earlier);
}

async function boardBefore(size: number, options = {}) {
  const folder = await recordAt(size);
  return { ...(await serve(folder, { keys, ...options })), folder };
}

/** An engine that notes the jobs it is given. */
function watched() {
  const jobs: string[] = [];
  return {
    jobs,
    engine: async () => ({ ...engine, run: (name, input) => (jobs.push(name), engine.run(name, input)) }),
  };
}

test('a whole election, with a restart after every entry, gives the record that the rehearsal wrote', async () => {
  const folder = await recordAt(1);
  for (const [index, entry] of entries.entries()) {
    const { url, close } = await serve(folder, { keys });
    expect(await submitEntryFrom(url, entry, blobs)).toMatchObject({ index });
    await close();
  }
  // The rehearsal logs several entries at once, and so has fewer partial tiles.
  const withoutPartials = (names: string[]) => names.filter((name) => !/^\.uploads|\.p\//.test(name));
  expect(withoutPartials(snapshot(folder))).toEqual(withoutPartials(snapshot(await copyTo(fresh(), store))));
  await expectVerified(folder);
});

test('ballots are proved only from the close on, and a restart proves nothing but shares', async () => {
  const { jobs, ...options } = watched();
  const { url } = await boardBefore(placeOf('ballot'), options);
  for (const entry of entries.slice(placeOf('ballot'), placeOf('close'))) await submitEntryFrom(url, entry, blobs);
  expect(jobs).toEqual([]);
  await boardBefore(entries.length, options);
  expect(jobs.filter((job) => !/share/i.test(job))).toEqual([]);

  for (const entry of entries.slice(placeOf('close'))) await submitEntryFrom(url, entry, blobs);
  expect(jobs).toContain('verifyBallots');
  expect(await sizeAt(url)).toBe(entries.length);
});

test('a seal that misjudges an invalid ballot is refused after a restart, and the true one is taken', async () => {
  const { url, folder, close } = await boardBefore(placeOf('seal'));
  const junk = utf8('no ballot');
  const body = { voter: voterNumber(0), attempt: 1, rollVersion: 1, blob: sha256(junk) };
  await submitEntry(url, await stage.deskOf(stage.cast.kiosks[0]).sign('ballot', body), [junk]);
  await close();

  const again = await serve(folder, { keys });
  const { statuses, tables } = await load(blobs, SEAL, blobOf('seal'));
  const chunks = await Promise.all(tables.flat().map(blobs.get));
  const sealAs = async (status) => {
    const blob = encode(SEAL, { statuses: [...statuses, status], tables });
    return submitEntry(again.url, await stage.deskOf(stage.cast.official).sign('seal', { blob: sha256(blob) }), [
      ...chunks,
      blob,
    ]);
  };
  const before = snapshot(folder);
  await expectFailure(sealAs('withheld'), 'refused', 'as withheld, not invalid');
  expect(snapshot(folder)).toEqual(before);
  expect(await sealAs('invalid')).toMatchObject({ index: placeOf('seal') + 1 });
});

test("a ballot's lost blob stops the seal as damage, and not as the county's fault", async () => {
  const { url, folder, told } = await boardBefore(placeOf('close'));
  rmSync(join(folder, blobPath(blobOf('ballot'))));
  for (const entry of entries.slice(placeOf('close'), placeOf('seal'))) await submitEntry(url, entry);
  await expectFailure(submitEntryFrom(url, entries[placeOf('seal')], blobs), 'unavailable', 'out of service');
  expect(told).toContainEqual(expect.stringMatching(/The record is damaged.*is missing/));
});

test('a bad share is still set aside after a restart', async () => {
  const place = placeOf('tally-share');
  const { url, folder, close } = await boardBefore(place);
  const [first, second] = [entries[place], entries[place + 1]].map(decodeEntry);
  const author = stage.cast.guardians.find(({ signer }) => toHex(signer.publicKey) === toHex(first.signer));
  await submitEntryFrom(url, await stage.deskOf(author).sign('tally-share', { blob: ownBlobOf(second) }), blobs);
  await submitEntryFrom(url, entries[place + 1], blobs);
  await close();
  const again = await serve(folder, { keys });
  await expectFailure(submitEntryFrom(again.url, entries[placeOf('tally')], blobs), 'refused', 'quorum of good shares');
});

describe('an upload in parts', async () => {
  const mix = entries[placeOf('mix')];
  const own = await blobs.get(blobOf('mix'));
  const proof = decode(SHUFFLE, own);
  const mixer = stage.deskOf(stage.cast.mixers[0]);
  const wantedAfter = async (url: string, entry: Bytes, ...sent: Bytes[]) => {
    const response = await post(url, bodyOf(entry, sent));
    expect(response.status).toBe(202);
    return decode(WANTED, new Uint8Array(await response.arrayBuffer()));
  };
  const waiting = (folder: string) => readdirSync(join(folder, '.uploads')).length;
  const isPublic = async (url: string, hash: Bytes) => (await fetch(url + blobPath(hash), { method: 'HEAD' })).ok;
  async function mixWith(output: Bytes[]) {
    const blob = encode(SHUFFLE, { ...proof, output: output.map(sha256) });
    return { entry: await mixer.sign('mix', { style: 0, blob: sha256(blob) }), blob };
  }

  test('stays private until its entry is accepted, keeps nothing unnamed, and goes on after a restart', async () => {
    const { url, folder, close } = await boardBefore(placeOf('mix'));
    const junk = utf8('not named');
    expect(await wantedAfter(url, mix)).toEqual([blobOf('mix')]);
    const wanted = await wantedAfter(url, mix, junk, await blobs.get(proof.output[0]), own);
    expect(wanted).toEqual([...proof.commitments, ...proof.chain, ...proof.responses]);
    expect([waiting(folder), await isPublic(url, proof.output[0])]).toEqual([2, false]);
    await close();

    const again = await serve(folder, { keys });
    expect(await submitEntryFrom(again.url, mix, blobs)).toMatchObject({ index: placeOf('mix') });
    expect([
      waiting(folder),
      await isPublic(again.url, proof.output[0]),
      await isPublic(again.url, sha256(junk)),
    ]).toEqual([0, true, false]);
  });

  test('is thrown away with a bad proof, which is not checked a second time', async () => {
    const { jobs, ...options } = watched();
    const { url, folder } = await boardBefore(placeOf('mix'), options);
    const before = snapshot(folder);
    const input = await blobs.get((await load(blobs, SEAL, blobOf('seal'))).tables[0][0]);
    const { entry, blob } = await mixWith([input]);
    const rest = await Promise.all([...proof.commitments, ...proof.chain, ...proof.responses].map(blobs.get));
    await expectFailure(submitEntry(url, entry, [blob, ...rest]), 'refused', 'does not prove');
    jobs.length = 0;
    await expectFailure(submitEntry(url, entry, [blob, ...rest]), 'refused', 'does not prove');
    expect(jobs).toEqual([]);
    expect(snapshot(folder)).toEqual(before);
  });

  test('may be larger than any one request', async () => {
    const { url } = await boardBefore(placeOf('tally-share'));
    const chunks = range(12).map((i) => new Uint8Array(2 ** 21).fill(i));
    const blob = encode(hashes, chunks.map(sha256));
    const share = await stage.deskOf(stage.cast.guardians[0]).sign('tally-share', { blob: sha256(blob) });
    expect(await submitEntry(url, share, [...chunks, blob])).toMatchObject({ index: placeOf('tally-share') });
    expect(await isPublic(url, sha256(chunks[11]))).toBe(true);
  });

  test("is held to its key's quota, and an abandoned one gives way", async () => {
    const { url, folder } = await boardBefore(placeOf('mix'), { limits: { uploadBytes: 100_000 } });
    const before = snapshot(folder);
    const chunks = [1, 2].map((fill) => new Uint8Array(70_000).fill(fill));
    const large = await mixWith(chunks);
    await expectFailure(
      submitEntry(url, large.entry, [
        large.blob,
        ...chunks,
        ...(await Promise.all([...proof.commitments, ...proof.chain, ...proof.responses].map(blobs.get))),
      ]),
      'refused',
      'bytes that the board takes',
    );
    expect(snapshot(folder)).toEqual(before);

    const [first, second] = await Promise.all(chunks.map((chunk) => mixWith([chunk])));
    await wantedAfter(url, first.entry, first.blob, chunks[0]);
    await wantedAfter(url, second.entry, second.blob, chunks[1]);
    expect(waiting(folder)).toBe(2);
    expect(await wantedAfter(url, first.entry)).toEqual([sha256(first.blob)]);
  });

  test('expires', async () => {
    const { url, folder } = await boardBefore(placeOf('mix'), { limits: { uploadLifeMs: 1 } });
    expect(await wantedAfter(url, mix, own)).toContainEqual(proof.output[0]);
    await expect.poll(() => waiting(folder), { timeout: 20_000 }).toBe(0);
  });
});

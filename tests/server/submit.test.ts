import { mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { concat, toHex, u32, utf8 } from '../../src/lib/base/bytes';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { signEntry } from '../../src/lib/protocol/entries';
import { isSignedBy } from '../../src/lib/protocol/receipt';
import { MOST_REQUEST_BYTES } from '../../src/lib/protocol/submission';
import { voterNumber } from '../../src/lib/rehearsal/stage';
import { submitEntry } from '../../src/lib/storage/board-client';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { RateLimit, senderAt } from '../../src/server/allowances';
import { copyTo, entriesIn, openElection } from './support/election';
import { bodyOf, cast, expectFailure, expectVerified, headOf, post, rawRequest } from './support/server';
import { sha256, sizeAt, snapshot, workspace } from './support/server';

const { fresh, serve } = workspace();
const election = await openElection({ voters: 12 });
const { ballots, size, deskOf } = election;
const keys = [election.cast.board.signer];
const county = deskOf(election.cast.official);
const stranger = createSigner(new Uint8Array(32).fill(7));

async function board(limits = {}, options = {}) {
  const folder = await copyTo(fresh(), election.store);
  const server = await serve(folder, { keys, limits, ...options });
  const before = snapshot(folder);
  return { ...server, folder, expectUnchanged: () => expect(snapshot(folder)).toEqual(before) };
}

describe('receipts', () => {
  test('name the place of each of many entries sent at once, and a repeat gets the same one', async () => {
    const { url, folder } = await board();
    const receipts = await Promise.all([...ballots, ...ballots].map((ballot) => cast(url, ballot)));
    expect(receipts.slice(ballots.length)).toEqual(receipts.slice(0, ballots.length));
    const entries = await entriesIn(new FolderStore(folder));
    expect(entries).toHaveLength(size + ballots.length);
    for (const [i, { entry }] of ballots.entries()) {
      expect(entries[receipts[i].index]).toEqual(entry);
      expect(await isSignedBy(keys[0].publicKey, receipts[i])).toBe(true);
    }
    expect(readdirSync(join(folder, '.uploads'))).toEqual([]);
    await expectVerified(folder);
  });

  test('are not given while a copy of the board is served beside it, as a sticker could then fork it', async () => {
    const boards = fresh();
    await copyTo(join(boards, 'county'), election.store);
    const backup = await copyTo(join(boards, 'backup'), election.store);
    const before = snapshot(boards);
    const { url, told } = await serve(boards, { keys });
    for (const name of ['county', 'backup']) {
      expect((await post(`${url}${name}/`, bodyOf(ballots[0].sticker))).status).toBe(503);
    }
    expect(told[0]).toContain('backup holds the same board');
    expect([snapshot(boards), await sizeAt(`${url}county/`)]).toEqual([before, size]);

    rmSync(backup, { recursive: true });
    await expect.poll(async () => (await post(`${url}county/`, bodyOf(ballots[0].sticker))).status).toBe(200);
  });

  test('are the same after a restart, and a replayed entry stores nothing that comes with it', async () => {
    const { url, folder, close } = await board();
    const receipt = await cast(url, ballots[0]);
    await close();
    const again = await serve(folder, { keys });
    const before = snapshot(folder);
    expect(await submitEntry(again.url, ballots[0].entry, [utf8('junk')])).toEqual(receipt);
    expect(snapshot(folder)).toEqual(before);
  });

  test('go to the others when entries among them are refused', async () => {
    const { url, folder } = await board();
    const kiosk = deskOf(election.cast.kiosks[1]);
    const signOffs = await Promise.all([0, 1, 2].map((count) => kiosk.sign('sign-off', { ballots: count })));
    const badRoll = await county.sign('roll', { version: 2, blob: sha256(utf8('junk')) });
    const results = await Promise.allSettled([
      ...ballots.slice(0, 6).map((ballot) => cast(url, ballot)),
      ...signOffs.map((entry) => submitEntry(url, entry)),
      submitEntry(url, badRoll, [utf8('junk')]),
      ...ballots.slice(6).map((ballot) => cast(url, ballot)),
    ]);
    expect(results.flatMap((result) => (result.status === 'rejected' ? result.reason.message : []))).toEqual([
      expect.stringContaining('already signed off'),
      expect.stringContaining('already signed off'),
      expect.stringMatching(/^This entry \(roll, by the county\): its data is malformed/),
    ]);
    expect(await sizeAt(url)).toBe(size + ballots.length + 1);
    await expectVerified(folder);
  });

  test('come after asking again, when the check outlasts one request', async () => {
    const slow = { ...keys[0], sign: (message) => sleep(50).then(() => keys[0].sign(message)) };
    const { url } = await board({ holdMs: 1 }, { keys: [slow] });
    const response = await post(url, bodyOf(ballots[0].entry, [ballots[0].blob]));
    expect([response.status, new Uint8Array(await response.arrayBuffer())]).toEqual([202, u32(0)]);
    expect(await cast(url, ballots[0])).toMatchObject({ index: size });
  });

  test('are withheld when a write fails, until the board can write again', async () => {
    const { url, folder, told } = await board();
    const obstacle = join(folder, `tile/0/000.p/${size + 1}`);
    mkdirSync(obstacle);
    await expectFailure(cast(url, ballots[0]), 'unavailable', 'out of service');
    expect(told).toEqual([expect.stringContaining(`Cannot write ${obstacle}`)]);
    expect(await sizeAt(url)).toBe(size);
    expect((await fetch(`${url}tile/entries/000.p/${size + 1}`)).status).toBe(404);
    rmSync(obstacle, { recursive: true });
    expect(await cast(url, ballots[1])).toMatchObject({ index: size });
    expect(await cast(url, ballots[0])).toMatchObject({ index: size + 1 });
    await expectVerified(folder);
  });
});

describe('a refusal changes nothing', () => {
  const [{ entry, blob }] = ballots;
  const { election: hash } = election.view.state;
  const body = { voter: voterNumber(0), attempt: 0, rollVersion: 1, blob: sha256(blob) };

  test.each([
    ['a stranger', () => signEntry(stranger, hash, 'ballot', body), 'has no role in this election'],
    ['a forged signature', () => entry.with(entry.length - 40, entry.at(-40) ^ 1), 'signature that is not valid'],
    ['another election', () => signEntry(election.cast.kiosks[0].signer, sha256(hash), 'ballot', body), 'not valid'],
    ['the wrong role', () => county.sign('ballot', body), 'does not have the role'],
    ['the wrong time', () => county.sign('seal', { blob: body.blob }), 'while voting is open'],
    ['a malformed entry', () => entry.subarray(1), 'is malformed'],
    ['an empty entry', () => new Uint8Array(), 'is malformed'],
    ['a forged sticker', () => ballots[0].sticker.with(20, ballots[0].sticker[20] ^ 1), 'signature that is not valid'],
  ])('%s', async (_, make, reason) => {
    const { url, expectUnchanged } = await board();
    await expectFailure(submitEntry(url, await make(), [blob]), 'refused', reason);
    expectUnchanged();
  });

  test('a stranger is refused before its blobs are read, and cannot keep the connection by dripping them', async () => {
    const { url, expectUnchanged } = await board({ stallMs: 50 });
    const whole = bodyOf(await signEntry(stranger, hash, 'ballot', body), [blob]);
    const { socket, answer } = await rawRequest(url, headOf(whole.length, 'keep-alive'), whole.subarray(0, 400));
    const drip = setInterval(() => socket.write('x'), 20);
    expect(await answer.finally(() => clearInterval(drip))).toMatch(/^HTTP\/1.1 422/);
    expectUnchanged();
  });

  test('a ballot without its blob, or with another', async () => {
    const { url, expectUnchanged } = await board();
    await expectFailure(submitEntry(url, entry, [ballots[1].blob]), 'refused', `needs the blob ${toHex(body.blob)}`);
    expectUnchanged();
  });

  test.each([
    ['nothing', new Uint8Array()],
    ['text', utf8('{"entry": "ballot"}')],
    ['no format', concat([u32(0), bodyOf(entry, [blob]).subarray(4)])],
    ['a newer format', concat([u32(2), bodyOf(entry, [blob]).subarray(4)]), 'must update merge-vote'],
    ['an entry over the limit', concat([u32(1), u32(65_536), new Uint8Array(65_540)])],
    ['a blob cut short', bodyOf(entry, [blob]).slice(0, -1)],
    ['a byte too many', concat([bodyOf(entry, [blob]), new Uint8Array(1)])],
    ['too many blobs', concat([bodyOf(entry).subarray(0, -4), u32(257), new Uint8Array(4 * 257)])],
    ['a sticker with a blob', bodyOf(ballots[0].sticker, [blob])],
  ])('a body of %s', async (_, bytes, words = 'not a submission') => {
    const { url, expectUnchanged } = await board();
    const response = await post(url, bytes);
    expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([400, '*']);
    expect(await response.text()).toContain(words);
    expectUnchanged();
  });

  const whole = bodyOf(entry, [blob]);
  test.each([
    ['is too large', [headOf(MOST_REQUEST_BYTES + 1)], 413],
    ['states no length', [headOf(0).replace('Content-Length: 0', 'Transfer-Encoding: chunked')], 411],
    ['has endless headers', [`GET / HTTP/1.1\r\nX: ${'x'.repeat(20_000)}`], 431],
    ['never starts', [], 408],
    ['stops in its headers', [headOf(1).slice(0, -4)], 408],
    ['stops in its entry', [headOf(whole.length), whole.subarray(0, 50)], 408],
    ['stops in its blob', [headOf(whole.length), whole.subarray(0, -1)], 408],
  ])('a request that %s', async (_, parts, status) => {
    const { url, expectUnchanged } = await board(status === 408 ? { patienceMs: 100, stallMs: 100 } : {});
    expect(await (await rawRequest(url, ...parts)).answer).toMatch(new RegExp(`^HTTP/1.1 ${status}`));
    expectUnchanged();
  });

  test('a blob that keeps coming, but too slowly', async () => {
    const { url, expectUnchanged } = await board({ stallMs: 200, bytesPerMs: 1000 });
    const { socket, answer } = await rawRequest(url, headOf(whole.length), whole.subarray(0, 400));
    const drip = setInterval(() => socket.write('x'), 30);
    expect(await answer.finally(() => clearInterval(drip))).toMatch(/^HTTP\/1.1 408/);
    expectUnchanged();
  });

  test('a second writer, until the first has gone', async () => {
    const { folder, close, expectUnchanged } = await board();
    await expect(serve(folder, { keys })).rejects.toThrow('in use by another merge-vote process');
    expectUnchanged();
    await close();
    expect(await cast((await serve(folder, { keys })).url, ballots[0])).toMatchObject({ index: size });
  });

  test("another election's key", async () => {
    const folder = await copyTo(fresh(), election.store);
    const before = snapshot(folder);
    await expect(serve(folder, { keys: [stranger] })).rejects.toThrow("No --key is the board's key");
    expect(snapshot(folder)).toEqual(before);
  });
});

describe("one sender's share", () => {
  const stickers = { stickerBurst: 2, stickersPerSecond: 0 };

  test('of stickers runs out, whatever address it claims, while ballots go on', async () => {
    const { url, folder } = await board(stickers);
    for (const i of [0, 1]) expect(await submitEntry(url, ballots[i].sticker)).toMatchObject({ index: size + i });
    const before = snapshot(folder);
    await expectFailure(submitEntry(url, ballots[2].sticker), 'rate-limited', 'Wait a minute');
    expect((await post(url, bodyOf(ballots[2].sticker), { 'X-Forwarded-For': '127.0.0.9' })).status).toBe(429);
    expect(snapshot(folder)).toEqual(before);
    expect(await cast(url, ballots[2])).toMatchObject({ index: size + 2 });
  });

  test("of stickers goes by the proxy's word, behind one", async () => {
    const { url } = await board(stickers, { behindProxy: true });
    const statuses = [];
    for (const from of ['a, 127.0.0.2', 'b, 127.0.0.2', 'c, 127.0.0.2', '127.0.0.3']) {
      statuses.push((await post(url, bodyOf(ballots[0].sticker), { 'X-Forwarded-For': from })).status);
    }
    expect(statuses).toEqual([200, 200, 429, 200]);
  });

  test('of stickers fills again with time, and is one for a whole IPv6 network', () => {
    const limit = new RateLimit(2, 1);
    expect([0, 0, 0, 500, 1000, 9000, 9000, 9000].map((now) => Number(limit.allows('a', now)))).toEqual([
      1, 1, 0, 0, 1, 1, 1, 0,
    ]);
    const addresses = ['2001:db8::1', '2001:0db8:0:0:5:6:7:8', '2001:db8:0:1::1', '::ffff:127.0.0.1', '127.0.0.1'];
    expect(addresses.map(senderAt).map((sender, _, all) => all.indexOf(sender))).toEqual([0, 0, 2, 3, 3]);
  });

  test('of memory is held by a request that is under way, and given back when that breaks off', async () => {
    const { url, expectUnchanged } = await board({ bytesInFlightForKey: 20_000 });
    const whole = bodyOf(ballots[0].entry, [ballots[0].blob]);
    const both = await Promise.all([0, 1].map(() => rawRequest(url, headOf(whole.length), whole.subarray(0, 400))));
    expect(await Promise.race(both.map(({ answer }) => answer))).toMatch(/^HTTP\/1.1 503/);
    for (const { socket } of both) socket.destroy();
    const probe = async () => (await post(url, bodyOf(ballots[1].entry, [new Uint8Array(5000)]))).status;
    await expect.poll(probe, { timeout: 20_000 }).toBe(202);
    expectUnchanged();
  });

  test('of connections runs out', async () => {
    const { url } = await board({ connectionsFromAddress: 1 });
    const first = await rawRequest(url);
    const get = 'GET /board/checkpoint HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n';
    expect(await (await rawRequest(url, get)).answer).toBe('');
    first.socket.write(get);
    expect(await first.answer).toMatch(/^HTTP\/1.1 200/);
  });
});

test('a start clears what a killed writer left, and follows no link to do so', async () => {
  const [folder, outside] = [await copyTo(fresh(), election.store), await copyTo(fresh(), election.store)];
  const [before, other] = [snapshot(folder), snapshot(outside)];
  for (const path of ['.writing-1', 'tile/0/000.p/.writing-2', `tile/0/000.p/${size + 1}`])
    writeFileSync(join(folder, path), '');
  symlinkSync(outside, join(folder, '.uploads'));
  await (await serve(folder, { keys })).close();
  expect(snapshot(folder)).toEqual(['.uploads ', ...before]);
  expect(snapshot(outside)).toEqual(other);
});

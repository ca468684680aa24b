import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { concat, toHex } from '../../src/lib/base/bytes';
import { pathsIn } from '../../src/lib/board/folders';
import { SEAL } from '../../src/lib/protocol/blobs';
import { readDirectory } from '../../src/lib/directory/read';
import { headerOf } from '../../src/lib/roll/registration';
import { submitEntry } from '../../src/lib/storage/board-client';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { HttpSource } from '../../src/lib/storage/http-source';
import { verifySource } from '../../src/lib/verify/any-source';
import { bodyOf, county, engine, filesOf, mark } from '../support/election';
import { stateAfter } from '../support/state';
import { post, sha256, sizeAt, workspace, bodyOf as submission } from './support/server';

const { fresh, serve } = workspace();
const stage = await stateAfter('roll', { counties: 3, plainCounties: 0 });
const keys = stage.counties.map(({ cast }) => cast.board.signer);
const files = await filesOf(stage.office.store);

async function served(limits = {}, options = {}) {
  const folder = fresh();
  await new FolderStore(folder, { durable: false }).write(files);
  const server = await serve(folder, { keys, limits, ...options });
  return { ...server, folder, at: (place: number) => `${server.url}county-${place + 1}/` };
}

async function ballotFor(place: number, voter: number) {
  const { entry } = await mark(stage.counties[place], voter);
  return [entry, [await stage.counties[place].view.blobs.get(bodyOf<'ballot'>(entry).blob)]] as const;
}

const locksIn = (folder: string) => readdirSync(folder).filter((name) => name.startsWith('.lock-'));

describe("a directory's folder", () => {
  it('is served with its boards, and reading them all opens none', async () => {
    const { url, holds, openBoards } = await served();
    expect(holds).toBe('directory');
    const { directory } = await readDirectory(new HttpSource(url), { fingerprint: stage.office.directory.fingerprint });
    expect(directory.elections.size).toBe(3);
    const report = await verifySource(new HttpSource(url), { engine });
    expect(report).toMatchObject({ ok: true, complete: false, directory: { listed: 3 } });
    expect(openBoards()).toBe(0);
  });

  it("takes no entry and has no index itself, even with the office's key", async () => {
    const { url, told } = await served({}, { keys: [stage.office.signer] });
    expect((await post(url, submission((await ballotFor(0, 0))[0]))).status).toBe(403);
    expect((await fetch(`${url}index/1/summary`)).status).toBe(404);
    expect(told).toEqual([]);
  });
});

describe('of many boards', () => {
  it.each([
    ['too many are open', { openBoards: 1 }],
    ['they hold too much', { openRows: 5 }],
  ])('the oldest is closed when %s, and takes up where it was', async (_, limits) => {
    const { at, folder, openBoards } = await served(limits);
    const [first, size] = [await ballotFor(0, 0), await sizeAt(at(0))];
    const receipt = await submitEntry(at(0), ...first);
    await submitEntry(at(1), ...(await ballotFor(1, 0)));
    await vi.waitFor(() => expect(locksIn(join(folder, 'county-1'))).toEqual([]));
    expect(openBoards()).toBe(1);
    expect(await submitEntry(at(0), ...first)).toEqual(receipt);
    await submitEntry(at(0), ...(await ballotFor(0, 1)));
    expect(await sizeAt(at(0))).toBe(size + 2);
  });

  it('every ballot arrives while they crowd each other out', async () => {
    const { at, told } = await served({ openBoards: 1 });
    const before = await sizeAt(at(0));
    const ballots = [];
    for (const voter of [0, 1, 2])
      for (const place of [0, 1, 2]) ballots.push({ place, sent: await ballotFor(place, voter) });
    await Promise.all(ballots.map(({ place, sent }) => submitEntry(at(place), ...sent)));
    for (const place of [0, 1, 2]) expect(await sizeAt(at(place))).toBe(before + 3);
    expect(told).toEqual([]);
  });

  it('an idle one is closed', async () => {
    const { at, openBoards } = await served({ idleBoardMs: 100 });
    expect((await fetch(`${at(2)}index/1/summary`)).status).toBe(200);
    await vi.waitFor(() => expect(openBoards()).toBe(0), { timeout: 20_000 });
  });

  it('one with half an upload stays open', async () => {
    const { at, openBoards, folder } = await served({ openBoards: 1 });
    const [own] = stage.counties;
    const desk = county(own);
    await submitEntry(at(0), await desk.sign('close', {}), []);
    for (const kiosk of own.cast.kiosks)
      await submitEntry(at(0), await own.deskOf(kiosk).sign('sign-off', { ballots: 0 }), []);
    const blob = await desk.put(SEAL, { statuses: [], tables: [[new Uint8Array(32)]] });
    const seal = submission(await desk.sign('seal', { blob }), [await own.view.blobs.get(blob)]);
    expect((await post(at(0), seal)).status).toBe(202);
    await submitEntry(at(1), ...(await ballotFor(1, 0)));
    await submitEntry(at(2), ...(await ballotFor(2, 0)));
    expect(openBoards()).toBe(1);
    expect(locksIn(join(folder, 'county-1'))).toHaveLength(1);
  });
});

describe('a registration request', () => {
  const requestFor = (place: number, fill: number, length = 100) =>
    concat([headerOf(stage.counties[place].view.state.election), new Uint8Array(length).fill(fill)]);
  const register = (url: string, body) => fetch(`${url}register`, { method: 'POST', body });
  const bytesAt = async (url: string) => new Uint8Array(await (await fetch(url)).arrayBuffer());

  it('is kept once for its county, outside the record', async () => {
    const { at, folder } = await served();
    const request = requestFor(0, 1);
    for (let tries = 0; tries < 2; tries++) expect((await register(at(0), request)).status).toBe(200);
    expect(await bytesAt(`${at(0)}requests`)).toEqual(sha256(request));
    expect(await bytesAt(`${at(0)}requests/${toHex(sha256(request))}`)).toEqual(request);
    expect(await bytesAt(`${at(1)}requests`)).toHaveLength(0);
    expect((await fetch(`${at(1)}requests/${toHex(sha256(request))}`)).status).toBe(404);
    const listed = await pathsIn(new FolderStore(join(folder, 'county-1')));
    expect(listed.filter((path) => path.includes('requests'))).toEqual([]);
  });

  it.each([
    ['for another election', {}, () => requestFor(1, 1), 422, 'not a registration request for this election'],
    ['too large', {}, () => requestFor(0, 1, 20_000), 413, '20000 bytes'],
    [
      'one too many for its sender',
      { requestBurst: 1, requestsPerSecond: 0 },
      () => requestFor(0, 2),
      429,
      'Wait a minute',
    ],
    ['one too many for the board', { requestsOnBoard: 1 }, () => requestFor(0, 2), 422, 'as a file'],
  ])('is refused if it is %s', async (_, limits, make, status, text) => {
    const { at } = await served(limits);
    expect((await register(at(0), requestFor(0, 1))).status).toBe(200);
    const answer = await register(at(0), make());
    expect([answer.status, await answer.text()]).toEqual([status, expect.stringContaining(text)]);
    expect((await register(at(0), requestFor(0, 1))).status).toBe(200);
  });

  it('is refused by a read-only copy, and after the close', async () => {
    const { at } = await served({}, { keys: keys.slice(0, 1) });
    expect((await register(at(1), requestFor(1, 1))).status).toBe(405);
    await submitEntry(at(0), await county(stage.counties[0]).sign('close', {}), []);
    expect(await (await register(at(0), requestFor(0, 1))).text()).toContain('Voting has closed');
  });
});

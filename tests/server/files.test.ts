import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/lib/base/codec';
import { BUCKET, bucketPath, SUMMARY_PATH } from '../../src/lib/protocol/voter-index';
import { voterNumber } from '../../src/lib/rehearsal/stage';
import { copyTo, openElection } from './support/election';
import { cast, expectFailure, rawRequest, sizeAt, snapshot, workspace } from './support/server';

const { at, fresh, serve } = workspace();
const election = await openElection({ voters: 2 });
const keys = [election.cast.board.signer];
const record = (folder = fresh()) => copyTo(folder, election.store);

const headersAt = async (url: string) => {
  const response = await fetch(url);
  await response.arrayBuffer();
  return { status: response.status, ...Object.fromEntries(response.headers) };
};

const getRaw = async (url: string, path: string, header = '') =>
  (await rawRequest(url, `GET ${path} HTTP/1.1\r\nHost: x\r\nConnection: close\r\n${header}\r\n`)).answer;

test("the app has its security headers, and a worker has the page's policy", async () => {
  const { app, url } = await serve(undefined);
  expect(url).toBeNull();
  expect(await headersAt(app)).toMatchObject({
    ...{ status: 200, 'cache-control': 'no-cache', 'x-frame-options': 'DENY', 'x-content-type-options': 'nosniff' },
    'content-security-policy': "frame-ancestors 'none'",
  });
  expect(await headersAt(`${app}_app/immutable/workers/job.js`)).toMatchObject({
    'cache-control': expect.stringContaining('immutable'),
    'content-security-policy': expect.stringContaining("default-src 'none'; script-src 'self' 'wasm-unsafe-eval'"),
  });
  expect(await getRaw(app, '/', 'Range: bytes=5-2\r\n')).toMatch(/^HTTP\/1.1 200/);
  expect((await fetch(app, { method: 'POST' })).status).toBe(405);
});

test('a record has the cache and CORS headers of a tiled log, on a 404 too', async () => {
  const folder = await record();
  const { url } = await serve(folder);
  const expected = (status: number, cache: string, type: string) => {
    return { status, 'cache-control': cache, 'content-type': type, 'access-control-allow-origin': '*' };
  };
  const [text, binary] = ['text/plain; charset=utf-8', 'application/octet-stream'];
  expect(await headersAt(`${url}checkpoint?x`)).toMatchObject(expected(200, 'no-cache', text));
  for (const path of [`tile/0/000.p/${election.size}`, `blob/${readdirSync(join(folder, 'blob'))[0]}`]) {
    expect(await headersAt(url + path)).toMatchObject(expected(200, 'max-age=604800, immutable', binary));
    expect((await fetch(url + path, { method: 'HEAD' })).status).toBe(200);
  }
  expect(await headersAt(url + SUMMARY_PATH)).toMatchObject(expected(200, 'no-store', binary));
  for (const path of ['tile/0/000', `blob/${'0'.repeat(64)}`, 'index/9/summary']) {
    expect(await headersAt(url + path)).toMatchObject(expected(404, 'no-store', text));
  }
});

test('nothing but the record can be had, and asking changes nothing', async () => {
  const folder = await record();
  const { url } = await serve(folder, { keys });
  const [link, fifo] = ['1', '2'].map((digit) => `blob/${digit.repeat(64)}`);
  const planted = [
    'board.key',
    '.unpublished',
    '.uploads/x',
    'blob/notes',
    `tile/0/000.p/${election.size + 1}`,
    'tile/0/000',
  ];
  for (const path of [at('secret'), ...planted.map((name) => join(folder, name))]) writeFileSync(path, 'SECRET');
  symlinkSync(at('secret'), join(folder, link));
  execFileSync('mkfifo', [join(folder, fifo)]);
  renameSync(join(folder, 'tile/entries'), at('elsewhere'));
  symlinkSync(at('elsewhere'), join(folder, 'tile/entries'));
  const before = snapshot(folder);

  const escapes = [
    '../secret',
    '%2e%2e/secret',
    '..%2fsecret',
    'blob/../../secret',
    '..\\secret',
    at('secret'),
    '%00',
    '%',
  ];
  const inside = [...planted, link, fifo, `tile/entries/000.p/${election.size}`, '', 'blob/', 'index/../board.key'];
  for (const path of [
    ...[...inside, ...escapes].map((name) => `/board/${name}`),
    ...escapes.map((name) => `/${name}`),
  ]) {
    const answer = await getRaw(url, path);
    expect(answer, path).toMatch(/^HTTP\/1.1 404/);
    expect(answer).not.toContain('SECRET');
  }
  for (const method of ['PUT', 'DELETE', 'POST'])
    expect((await fetch(`${url}checkpoint`, { method })).status).toBe(405);
  expect((await fetch(`${url}submit`)).status).toBe(405);
  expect(snapshot(folder)).toEqual(before);
});

test('without a key the folder is never written', async () => {
  const folder = await record();
  const before = snapshot(folder);
  const { url } = await serve(folder);
  await expectFailure(cast(url, election.ballots[0]), 'unavailable', 'read-only');
  expect((await fetch(url + SUMMARY_PATH)).status).toBe(200);
  expect(snapshot(folder)).toEqual(before);
});

test('a record with a damaged checkpoint is served for a verifier to judge, and is not written to', async () => {
  const folder = await record();
  writeFileSync(join(folder, 'checkpoint'), 'damaged');
  await expect(serve(folder, { keys })).rejects.toThrow(/is damaged.*Restore it from a mirror/);
  const { url } = await serve(folder);
  expect(await (await fetch(`${url}checkpoint`)).text()).toBe('damaged');
  expect((await fetch(`${url}tile/0/000.p/${election.size}`)).status).toBe(200);
});

test('the index follows the log, on the writer and on a read-only server of the same folder', async () => {
  const folder = await record();
  const servers = [await serve(folder, { keys }), await serve(folder)];
  const path = bucketPath(voterNumber(0));
  for (const { url } of servers) expect((await fetch(url + path)).status).toBe(404);
  const { index } = await cast(servers[0].url, election.ballots[0]);
  for (const { url } of servers) {
    const bucket = decode(BUCKET, new Uint8Array(await (await fetch(url + path)).arrayBuffer()));
    expect(bucket).toMatchObject([{ voter: voterNumber(0), ballots: [{ entry: index }] }]);
  }
  expect(readdirSync(folder)).not.toContain('index');
});

describe('a folder of boards', () => {
  test('opens each when it is used, and writes only to those whose key it has', async () => {
    const other = await openElection({ voters: 1, seed: 'other' });
    const folder = fresh();
    await record(join(folder, 'ours'));
    await copyTo(join(folder, 'theirs'), other.store);
    const [all, theirs] = [snapshot(folder), snapshot(join(folder, 'theirs'))];
    const { url } = await serve(folder, { keys });
    expect(await sizeAt(`${url}ours/`)).toBe(election.size);
    expect(snapshot(folder)).toEqual(all);

    expect(await cast(`${url}ours/`, election.ballots[0])).toMatchObject({ index: election.size });
    await expectFailure(cast(`${url}theirs/`, other.ballots[0]), 'unavailable', 'read-only');
    await expectFailure(cast(`${url}ours/`, other.ballots[0]), 'refused', 'no role in this election');
    expect(snapshot(join(folder, 'theirs'))).toEqual(theirs);

    await record(join(folder, 'later'));
    expect(await sizeAt(`${url}later/`)).toBe(election.size);
  });

  test('follows no link and no dots, and keeps a damaged board from the others', async () => {
    const outer = await record();
    const folder = join(outer, 'boards');
    await record(join(folder, 'good'));
    await record(join(folder, '.hidden'));
    symlinkSync(outer, join(folder, 'link'));
    mkdirSync(join(folder, 'bad'));
    writeFileSync(join(folder, 'bad/checkpoint'), 'damaged');
    const { url, told } = await serve(folder, { keys });
    for (const name of ['..', '.hidden', 'link', 'none', '']) {
      expect(await getRaw(url, `/board/${name}/checkpoint`), name).toMatch(/^HTTP\/1.1 404/);
    }
    await expectFailure(cast(`${url}bad/`, election.ballots[0]), 'unavailable', 'out of service');
    expect(told).toEqual([expect.stringMatching(/bad: The file checkpoint/)]);
    expect(await cast(`${url}good/`, election.ballots[0])).toMatchObject({ index: election.size });
  });
});

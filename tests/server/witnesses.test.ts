import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { Publisher } from '../../src/lib/board/publisher';
import { LogReader } from '../../src/lib/board/reader';
import { WitnessError, type WitnessLink } from '../../src/lib/board/witness-client';
import { authenticate, policyOf } from '../../src/lib/protocol/record';
import { witnessLinks } from '../../src/lib/rehearsal/witnesses';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { HttpSource } from '../../src/lib/storage/http-source';
import { copyTo, entriesIn, openElection } from './support/election';
import { cast, expectFailure, expectVerified, sizeAt, snapshot, workspace } from './support/server';

const { fresh, serve } = workspace();
const election = await openElection({ voters: 3, witnesses: 2 });
const { ballots, size } = election;
const { charter } = election.view.state;
const { signer } = election.cast.board;
const PATIENT = { timeout: 20_000 };

/** Two new witnesses, of which the second can be switched off. */
function witnessed() {
  const [first, second] = witnessLinks(election.cast, charter);
  const switchable: WitnessLink = (body) =>
    net.isDown ? Promise.reject(new WitnessError('It is down.')) : second(body);
  const net = {
    isDown: false,
    options: { keys: [signer], witnesses: [first, switchable], limits: { publishWaitMs: 20_000 } },
  };
  return net;
}

const record = (folder = fresh()) => copyTo(folder, election.store);

async function cosignedSize(url: string) {
  const log = await LogReader.open(new HttpSource(url));
  await authenticate(log, charter);
  return log.size;
}

test('by the time of its receipt, an entry is under a cosigned checkpoint', async () => {
  const folder = await record();
  const { url } = await serve(folder, witnessed().options);
  await cast(url, ballots[0]);
  expect(await cosignedSize(url)).toBe(size + 1);
  expect(readdirSync(folder)).not.toContain('.unpublished');
  await expectVerified(folder);
});

describe('while a witness is down', () => {
  test('entries get receipts and stay out of sight, and are published when it is back', async () => {
    const [net, folder] = [witnessed(), await record()];
    const { url, told } = await serve(folder, net.options);
    net.isDown = true;
    for (const i of [0, 1]) expect(await cast(url, ballots[i])).toMatchObject({ index: size + i });
    expect(await cosignedSize(url)).toBe(size);
    expect((await fetch(`${url}tile/entries/000.p/${size + 1}`)).status).toBe(404);
    expect(told).toEqual([expect.stringMatching(/signed by 1 of .* needs 2\. It is down\. Entries are kept/)]);
    await expectVerified(folder);
    net.isDown = false;
    await expect.poll(() => cosignedSize(url), PATIENT).toBe(size + 2);
  });

  test('a restart loses nothing, and signs nothing until every witness has answered', async () => {
    const [net, boards] = [witnessed(), fresh()];
    const folder = await record(join(boards, 'a'));
    const first = await serve(folder, net.options);
    net.isDown = true;
    const receipt = await cast(first.url, ballots[0]);
    await first.close();

    const second = await serve(folder, net.options);
    const before = snapshot(folder);
    await expectFailure(cast(second.url, ballots[1]), 'unavailable', 'out of service');
    expect(second.told).toEqual([expect.stringContaining('signs nothing until every witness answers')]);
    expect([await cosignedSize(second.url), snapshot(folder)]).toEqual([size, before]);
    await second.close();

    // Among many boards, a reader is enough to wake this one.
    net.isDown = false;
    const url = `${(await serve(boards, net.options)).url}a/`;
    await expect.poll(() => cosignedSize(url), PATIENT).toBe(size + 1);
    expect(await cast(url, ballots[0])).toEqual(receipt);
  });

  test('a quorum does without it, even if it never answers', async () => {
    const store = new MemoryStore();
    const log = await Log.open(store, charter.board.origin, signer, { witnessed: true });
    const policy = { ...policyOf(charter), quorum: 1 };
    let asked = 0;
    const silent = () => (asked++, new Promise<never>(() => undefined));
    const publisher = new Publisher(log, policy, [silent, witnessLinks(election.cast, charter)[1]]);
    for (const text of ['a', 'b']) await log.append([utf8(text)]).then(() => publisher.publish());
    const reader = await LogReader.open(store);
    await reader.authenticate(policy);
    expect([reader.size, asked]).toEqual([2, 1]);
  });

  test('the partial tiles of the public checkpoint are kept', async () => {
    const folder = fresh();
    const open = () => Log.open(new FolderStore(folder), charter.board.origin, signer, { witnessed: true });
    const log = await open();
    await log.append([utf8('first')]);
    await log.publish(log.checkpoint);
    await log.append(range(300).map((i) => utf8(`${i}`)));
    const resumed = await open();
    expect([resumed.size, resumed.published?.size, existsSync(join(folder, 'tile/entries/000.p/1'))]).toEqual([
      301,
      1,
      true,
    ]);
    await resumed.publish(resumed.checkpoint);
    expect(existsSync(join(folder, 'tile/entries/000.p'))).toBe(false);
    expect(await entriesIn(new FolderStore(folder))).toHaveLength(301);
  });
});

describe('a board does not start', () => {
  test('from an old copy', async () => {
    const [{ options }, backup] = [witnessed(), await record()];
    await cast((await serve(await record(), options)).url, ballots[0]);
    const before = snapshot(backup);
    await expect(serve(backup, options)).rejects.toThrow(/a witness has cosigned \d+, so it is an old copy.*mirror/);
    expect(snapshot(backup)).toEqual(before);
  });

  test('from another history of the same length', async () => {
    const [{ options }, other] = [witnessed(), await record()];
    await cast((await serve(await record(), options)).url, ballots[0]);
    const elsewhere = await serve(other, witnessed().options);
    await cast(elsewhere.url, ballots[1]);
    await elsewhere.close();
    await expect(serve(other, options)).rejects.toThrow(/does not extend.*mirror/);
  });

  test('from unpublished entries that do not extend its checkpoint', async () => {
    const [net, folder, other] = [witnessed(), await record(), await record()];
    const server = await serve(folder, net.options);
    net.isDown = true;
    for (const i of [0, 1]) await cast(server.url, ballots[i]);
    await server.close();
    await cast((await serve(other, witnessed().options)).url, ballots[2]);
    cpSync(join(other, 'checkpoint'), join(folder, 'checkpoint'));
    const opening = Log.open(new FolderStore(folder), charter.board.origin, signer, { witnessed: true });
    await expect(opening).rejects.toThrow('would fork');
  });

  test('with fewer witnesses than its quorum', async () => {
    const [{ options }, folder] = [witnessed(), await record()];
    const checkpoint = readFileSync(join(folder, 'checkpoint'));
    await expect(serve(folder, { ...options, witnesses: options.witnesses.slice(1) })).rejects.toThrow(
      'at least 2 --witness',
    );
    const { url } = await serve(folder, { ...options, witnesses: [options.witnesses[0], options.witnesses[0]] });
    await expectFailure(cast(url, ballots[0]), 'unavailable', 'out of service');
    expect(readFileSync(join(folder, 'checkpoint'))).toEqual(checkpoint);
  });
});

test("another election's witness is passed over", async () => {
  const { options } = witnessed();
  const foreign = async () => ({ status: 404, body: '' });
  const { url } = await serve(await record(), { ...options, witnesses: [foreign, ...options.witnesses] });
  await cast(url, ballots[0]);
  expect(await sizeAt(url)).toBe(size + 1);
});

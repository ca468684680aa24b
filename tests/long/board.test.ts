// The built server against what befalls a real one: a kill, a full disk, and an old backup.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { witnessLinks } from '../../src/lib/rehearsal/witnesses';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { HttpSource } from '../../src/lib/storage/http-source';
import { writeKeyFile } from '../../src/lib/storage/key-file';
import { copyTo, entriesIn, openElection } from '../server/support/election';
import { runLoad } from '../server/support/load';
import { serveProcess } from '../server/support/process';
import { cast, expectFailure, expectVerified, sizeAt, snapshot } from '../server/support/server';
import { overHttp } from '../server/support/witness';
import { runJson, scratch } from '../support/cli';

const at = scratch();

async function serve(args: string[], wrapper: string[] = []) {
  const server = await serveProcess([...args, '--workers', '1'], wrapper);
  onTestFinished(async () => void (await server.kill()));
  return server;
}

test.each([0, 2])(
  'a server that is killed again and again keeps every promise, with %i witnesses',
  async (witnesses) => {
    const run = await runLoad({ ballots: 400, clients: 20, kills: 6, witnesses });
    expect(run).toMatchObject({ killed: 6, problems: [] });
    expect(run.resent).toBeGreaterThan(0);
  },
);

/** A mount in a namespace of the server's own needs no root, and is gone when the server is. */
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'small', at()]).status === 0;

test.skipIf(!canMount)(
  'a full disk gives an error and no receipt, and the server goes on once there is room',
  async () => {
    const {
      ballots,
      size,
      store,
      cast: { board },
    } = await openElection({ voters: 12 });
    await writeKeyFile(at('small.key'), board);
    mkdirSync(at('disk'));
    const script = 'mount -t tmpfs -o size=2m small "$0" && cp -r "$1" "$0/record" && shift && exec "$@"';
    const wrapper = ['unshare', '-rm', 'sh', '-c', script, at('disk'), await copyTo(at('seed'), store)];
    const { url, pid, told } = await serve([at('disk/record'), '--key', at('small.key')], wrapper);
    const disk = join(`/proc/${pid}/root`, at('disk'));

    // A ballot needs a page for each of its bundle, tile and checkpoint after those for its blob. Each in turn is denied.
    const { bsize } = statfsSync(disk);
    const blobPages = Math.ceil(ballots[0].blob.length / bsize);
    const rooms = [0, 1, blobPages, blobPages + 1, blobPages + 2];
    for (const [i, pages] of rooms.entries()) {
      writeFileSync(join(disk, 'filler'), new Uint8Array((statfsSync(disk).bavail - pages) * bsize));
      await expectFailure(cast(url, ballots[2 * i]), 'unavailable', 'disk is full');
      expect(await sizeAt(url)).toBe(size + 2 * i);
      rmSync(join(disk, 'filler'));
      // Another ballot takes the place, so nothing of the failed write may be left in it.
      expect(await cast(url, ballots[2 * i + 1])).toMatchObject({ index: size + 2 * i });
      expect(await cast(url, ballots[2 * i])).toMatchObject({ index: size + 2 * i + 1 });
    }
    expect(told).toContainEqual(expect.stringContaining('no space left'));
    expect(await entriesIn(new HttpSource(url))).toHaveLength(size + 2 * rooms.length);
    await expectVerified(join(disk, 'record'));
  },
);

test('a server restored from an old backup signs no fork, and goes on from a mirror', async () => {
  const election = await openElection({ voters: 3, witnesses: 2 });
  const { ballots, size } = election;
  const witnesses = await Promise.all(witnessLinks(election.cast, election.view.state.charter).map(overHttp));
  onTestFinished(() => witnesses.forEach(({ close }) => close()));
  await writeKeyFile(at('board.key'), election.cast.board);
  const options = ['--key', at('board.key'), ...witnesses.flatMap(({ url }) => ['--witness', url])];

  const live = await serve([await copyTo(at('live'), election.store), ...options]);
  await cast(live.url, ballots[0]);
  await expect.poll(() => sizeAt(live.url), { timeout: 60_000 }).toBe(size + 1);
  const backup = await copyTo(at('backup'), new FolderStore(at('live')));
  const receipt = await cast(live.url, ballots[1]);
  await expect.poll(() => sizeAt(live.url), { timeout: 60_000 }).toBe(size + 2);
  expect(await runJson('mirror', live.url, at('mirror'))).toMatchObject({ code: 0 });
  await live.kill();

  const before = snapshot(backup);
  const restored = await serve([backup, ...options]);
  expect(restored.error).toMatch(/is an old copy of the board.*merge-vote mirror/);
  expect([(await restored.exited)[0], snapshot(backup)]).toEqual([2, before]);

  expect(await runJson('mirror', at('mirror'), at('recovered'))).toMatchObject({ code: 0 });
  const recovered = await serve([at('recovered'), ...options]);
  expect(await cast(recovered.url, ballots[1])).toEqual(receipt);
  expect(await cast(recovered.url, ballots[2])).toMatchObject({ index: size + 2 });
  await expect.poll(() => sizeAt(recovered.url), { timeout: 60_000 }).toBe(size + 3);
  await expectVerified(at('recovered'));
});

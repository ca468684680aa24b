import { newBrowser, some } from './support';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pathsIn } from '../../src/lib/board/folders';
import type { Source } from '../../src/lib/board/store';
import { readDirectory } from '../../src/lib/directory/read';
import type { DirectoryKey } from '../../src/lib/state-office/key-file';
import { directoryZip, foundStateOffice, takeOverStateOffice } from '../../src/lib/state-office/office';
import { withNotes, withStateOffice } from '../../src/lib/state-office/office';
import { openZip } from '../../src/lib/storage/zip';

const ADDRESS = 'https://state.example/elections/';
const CHARTER = { mode: 'rehearsal', title: 'General election', office: 'Secretary of State' } as const;

const list = (n: number) =>
  withStateOffice((office) =>
    some(office).post([
      { type: 'listing', election: new Uint8Array(32).fill(n), name: `C${n}`, folder: `c${n}`, url: '' },
    ]),
  );
const zip = async () => openZip(await withStateOffice((office) => directoryZip(some(office))), 'directory.zip');
const size = () => withStateOffice(async (office) => office?.log.size);
const keyNow = (address = ''): Promise<DirectoryKey> =>
  withNotes(async (opened) => {
    const { directory, log } = some(opened).office;
    return {
      fingerprint: directory.fingerprint,
      seed: some(opened).notes.seed,
      address,
      head: { size: log.size, root: log.root },
    };
  });
const host = (copy: Source) =>
  vi.stubGlobal('fetch', async (url: URL) => {
    const bytes = await copy.read(url.href.slice(ADDRESS.length), Infinity);
    return new Response(bytes, { status: bytes ? 200 : 404 });
  });

let fingerprint: string;
beforeEach(async () => {
  newBrowser();
  fingerprint = await foundStateOffice(CHARTER);
});
afterEach(() => vi.unstubAllGlobals());

test('writers at once make one history, and the ZIP holds it without the key', async () => {
  await Promise.all([1, 2, 3].map(list));
  const copy = await zip();
  expect((await readDirectory(copy, { fingerprint })).directory.elections.size).toBe(3);
  for (const path of await pathsIn(copy)) expect(path).toMatch(/^(checkpoint$|tile\/)/);
  await expect(foundStateOffice(CHARTER)).rejects.toThrow('already publishes');
});

test('a take-over refuses a copy older than the key file, and prefers the address to an old ZIP', async () => {
  await list(1);
  const [old, early] = [await zip(), await keyNow(ADDRESS)];
  await list(2);
  const late = await keyNow();
  host(await zip());
  newBrowser();
  await expect(takeOverStateOffice(late, { zip: old })).rejects.toThrow('Use the last ZIP');
  expect(await size()).toBeUndefined();
  await takeOverStateOffice(early, { zip: old });
  expect(await size()).toBe(3);
  await list(3);
  await expect(takeOverStateOffice(early, {})).rejects.toThrow('newer than');
});

test('a second history is neither taken over nor published', async () => {
  const [start, key] = [await zip(), await keyNow()];
  await list(1);
  const first = await zip();
  newBrowser();
  host(start);
  await takeOverStateOffice(key, { address: ADDRESS });
  await list(2);
  const second = await zip();
  host(first);
  await expect(zip()).rejects.toThrow('Another computer holds this key');
  await expect(takeOverStateOffice(key, { address: ADDRESS, zip: second })).rejects.toThrow('two histories');
  newBrowser();
  await foundStateOffice(CHARTER);
  await expect(takeOverStateOffice(key, { zip: first })).rejects.toThrow('another directory');
});

test('a host that fails during a take-over leaves this browser’s directory as it was', async () => {
  const [copy, key] = [await zip(), await keyNow(ADDRESS)];
  let asked = 0;
  host({
    name: copy.name,
    read: (path, most) =>
      path === 'checkpoint' && asked++ ? Promise.reject(new Error('down')) : copy.read(path, most),
  });
  await expect(takeOverStateOffice(key, {})).rejects.toThrow('down');
  expect(await size()).toBe(1);
});

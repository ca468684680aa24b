import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { parseCheckpoint } from '../../src/lib/board/checkpoint';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { checkSignature } from '../../src/lib/board/note';
import { LogReader } from '../../src/lib/board/reader';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { hasSharedData, sharedData } from '../support/shared';
import { filesOf, origin, read, signer, text, verifyLog } from './support';

const keyOf = (base64) => new Uint8Array(Buffer.from(base64, 'base64').subarray(1));

describe.skipIf(!hasSharedData)("other people's logs", () => {
  const tessera = new FolderStore(sharedData('tlog', 'tessera-log'));
  const words = 'one two three four five six seven eit nain ten ileven twelf threeten fourten fivten'.split(' ');

  it("accepts Tessera's log, with the root it signed at every size", async () => {
    const key = keyOf('AeHTu4Q3hEIMHNqc6fASMsq3rKNx280NI+oO5xCFkkSx');
    const entries = await verifyLog(tessera, { origin: 'example.com/log/testdata', key, witnesses: [], quorum: 0 });
    expect(entries.map(text)).toEqual(words);
    const reader = await LogReader.open(tessera);
    for (let size = 0; size <= 15; size++) {
      expect(await reader.rootAt(size)).toEqual(parseCheckpoint(await read(tessera, `checkpoint.${size}`)).root);
    }
  });

  it('writes the same tile files as Tessera', async () => {
    const store = new MemoryStore();
    const log = await Log.open(store, origin, signer);
    for (const word of words) await log.append([utf8(word)]);
    const tilesOf = async (source) => (await filesOf(source)).filter(({ path }) => path.startsWith('tile/'));
    expect(await tilesOf(store)).toHaveLength(30);
    expect(await tilesOf(store)).toEqual(await tilesOf(tessera));
  });

  it("verifies a checkpoint of Go's checksum database", async () => {
    const checkpoint = parseCheckpoint(readFileSync(sharedData('tlog', 'checkpoints', 'go-sumdb-35225469')));
    const key = { type: 'log', name: 'sum.golang.org', key: keyOf('Ac4zctda0e5eza+HJyk9SxEdh+s3Ux18htTTAD8OuAn8') };
    expect(checkpoint).toMatchObject({ origin: 'go.sum database tree', size: 35225469 });
    expect(await checkSignature(checkpoint.note, key)).toBe('valid');
    expect(await checkSignature({ ...checkpoint.note, text: `x${checkpoint.note.text}` }, key)).toBe('invalid');
  });
});

import { expect, test } from 'vitest';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { readDirectory } from '../../src/lib/directory/read';
import { mirrorDirectory } from '../../src/lib/state-office/mirror';
import { bytesOf, listing, newOffice, twinOf } from '../support/directories';

const newCopy = () => ({ published: new MemoryStore('the mirror'), staging: new MemoryStore() });

test('a mirror follows a directory, and keeps what it has at a rollback, a fork or damage', async () => {
  const [office, copy] = [await newOffice(), newCopy()];
  const { fingerprint } = office.directory;
  await office.post([listing(1)]);
  expect(await mirrorDirectory(office.store, copy, fingerprint)).toMatchObject({ size: 2, added: 2 });
  const [old, twin] = [await twinOf(office), await twinOf(office)];
  await office.post([listing(2), listing(3)]);
  expect(await mirrorDirectory(office.store, copy)).toMatchObject({ size: 4, added: 2 });

  const refusal = (source) => mirrorDirectory(source, copy).catch(({ kind }) => kind);
  expect(await refusal(old.store)).toBe('rollback');
  await twin.post([listing(9)]);
  expect(await refusal(twin.store)).toBe('fork');
  await twin.post([listing(10), listing(11)]);
  expect(await refusal(twin.store)).toBe('fork');
  expect(await refusal((await newOffice('other')).store)).toBe('damaged');
  await office.post([{ type: 'plan', blob: bytesOf('absent') }]);
  expect(await refusal(office.store)).toBe('damaged');
  expect((await readDirectory(copy.published, { fingerprint })).log.size).toBe(4);
});

test('a mirror holds its source and its own folder to the fingerprint', async () => {
  const [office, other, copy] = [await newOffice(), await newOffice('other'), newCopy()];
  const { fingerprint } = office.directory;
  await expect(mirrorDirectory(other.store, copy, fingerprint)).rejects.toMatchObject({ kind: 'other-election' });
  await mirrorDirectory(other.store, copy);
  await expect(mirrorDirectory(office.store, copy, fingerprint)).rejects.toThrow('Choose another folder');
});

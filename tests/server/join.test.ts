// A join and a packed seal have blobs that no other entry has.
import { expect, test } from 'vitest';
import { range } from '../../src/lib/base/lists';
import { blobsIn } from '../../src/lib/protocol/blobs';
import { Mirror } from '../../src/lib/protocol/mirror';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { submitEntryFrom } from '../../src/lib/storage/board-client';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { after, DEFINITION, verify } from '../support/election';
import { copyTo, engine, entriesIn } from './support/election';
import { expectVerified, workspace } from './support/server';

const { fresh, serve } = workspace();
const VAULT = { variant: 'vault', pack: true, voters: 4, local: 30, mixers: 1 } as const;

test('a vault far larger than the remote ballots is taken, mirrored, and not proved again at a restart', async () => {
  const [before, election] = [await after('voting', VAULT), await after('serials', VAULT)];
  const [folder, keys] = [await copyTo(fresh(), before.store), [election.cast.board.signer]];
  const { url, close } = await serve(folder, { keys, limits: { uploadBytes: 10_000 } });
  for (const entry of (await entriesIn(election.store)).slice(before.view.state.size))
    await submitEntryFrom(url, entry, blobsIn(election.store));
  await close();
  await expectVerified(folder);

  const published = new MemoryStore();
  await new Mirror(new FolderStore(folder), { published, staging: new MemoryStore() }, { engine }).update();
  expect((await verify({ ...election, store: published, packet: [] })).ok).toBe(true);

  const jobs = [];
  const run = (name, input) => (jobs.push(name), engine.run(name, input));
  const again = await serve(folder, { keys, engine: async () => ({ ...engine, run }) });
  await submitEntryFrom(again.url, (await entriesIn(election.store)).at(-1), blobsIn(election.store));
  expect(new Set(jobs)).toEqual(new Set(['verifyShare']));
});

test('a seal is taken with packed rows that are wide enough to be added up', async () => {
  const [mayor] = DEFINITION.contests;
  const options = range(60).map((i) => ({ id: `${i}`, name: `${i}`, writeIn: false }));
  const definition = { ...DEFINITION, contests: [{ ...mayor, options }], styles: [{ id: 'town', contests: [0] }] };
  const wide = { definition, variant: 'oneaudit', pack: true, voters: 4 } as const;
  const [before, election] = [await after('voting', wide), await after('seal', wide)];
  const folder = await copyTo(fresh(), before.store);
  const { url } = await serve(folder, { keys: [election.cast.board.signer], limits: { uploadBytes: 1000 } });
  const seal = (await entriesIn(election.store)).at(-1);
  expect(await submitEntryFrom(url, seal, blobsIn(election.store))).toMatchObject({ index: before.view.state.size });
});

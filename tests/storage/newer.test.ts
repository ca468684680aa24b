// What a later release has stored is named as such, and stays as it is.
import { newBrowser } from '../state-office/support';
import { openDB } from 'idb';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { utf8 } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { emptyPapers } from '../../src/lib/county/papers';
import { loadPapers, savePapers } from '../../src/lib/county/shelf';
import { browserJournals } from '../../src/lib/intake/journal-store';
import { directoryZip, forgetStateOffice, foundStateOffice } from '../../src/lib/state-office/office';
import { takeOverStateOffice, withNotes, withStateOffice } from '../../src/lib/state-office/office';
import { PlainDesk } from '../../src/lib/state-room/plain-desk';
import { browserMemory } from '../../src/lib/storage/browser-memory';
import { IdbStore } from '../../src/lib/storage/idb-store';
import { PhoneShelf } from '../../src/lib/storage/phone-shelf';
import { loadTraining, saveTraining } from '../../src/lib/rehearsal/training';
import { openZip } from '../../src/lib/storage/zip';
import { browserStanding } from '../../src/lib/trustee/browser-standing';

const CHARTER = { mode: 'rehearsal', title: 'General election', office: 'Secretary of State' } as const;
const bytes = new Uint8Array(32);
const audit = new Shelf(bytes, null);
const standing = () => browserStanding({ signingSeed: bytes }, '');

async function expectNewer(work) {
  await expect(work).rejects.toThrow(InputError);
  await expect(work).rejects.toThrow(
    /is in format (2|99), which is newer than this program knows. Update merge-vote.$/,
  );
}

/** Gives what the store then holds. */
async function storeNewer(name, store) {
  const database = await openDB(name, 99, { upgrade: (made) => made.createObjectStore(store).put('theirs', 'key') });
  return () => database.getAll(store);
}

beforeEach(newBrowser);

describe('a database of a newer version', () => {
  test.each([
    ['a kiosk', 'files', [() => IdbStore.open('a kiosk')]],
    ['merge-vote-county', 'papers', [() => loadPapers('county'), () => savePapers('county', emptyPapers())]],
    [
      'merge-vote-audit',
      'things',
      [() => audit.notes(), () => audit.put('notes', '', {}), () => new PlainDesk().inHand()],
    ],
    ['intake', 'records', [() => browserJournals('intake').load(), () => browserJournals('intake').add(0, bytes)]],
    ['merge-vote-directory', 'files', [() => foundStateOffice(CHARTER), forgetStateOffice]],
    ['merge-vote-standings', 'files', [standing]],
    ['remembered checkpoints', 'files', [() => browserMemory.recall('key'), () => browserMemory.keep('key', bytes)]],
    ['merge-vote-training', 'training', [loadTraining, () => saveTraining({})]],
  ])('is neither read nor written: %s', async (name, store, uses) => {
    const held = await storeNewer(name, store);
    for (const use of uses) await expectNewer(use());
    expect(await held()).toEqual(['theirs']);
  });

  test('is told from storage that fails, which a phone and a guardian do without', async () => {
    const held = await storeNewer('merge-vote-phone', 'pins');
    const [newer, failing] = [new PhoneShelf(), new PhoneShelf()];
    await newer.put('pins', { fingerprint: 'key', url: '' });
    expect([newer.lasting, newer.isNewer, await held()]).toEqual([false, true, ['theirs']]);
    vi.stubGlobal('indexedDB', undefined);
    await failing.load();
    expect([failing.lasting, failing.isNewer, await standing()]).toEqual([false, false, undefined]);
  });

  test('may be made while this version has it open, which then writes no more', async () => {
    const [store, journal] = [await IdbStore.open('a kiosk'), browserJournals('intake')];
    await store.write([{ path: 'a', bytes: utf8('old') }]);
    await journal.add(0, utf8('old'));
    const [files, records] = [await openDB('a kiosk', 2), await openDB('intake', 2)];
    await expectNewer(store.write([{ path: 'a', bytes }]));
    await expectNewer(journal.add(1, bytes));
    expect([await files.getAll('files'), await records.getAll('records')]).toEqual([[utf8('old')], [utf8('old')]]);
  });
});

describe('an item of a newer version', () => {
  test('among the county’s papers is refused', async () => {
    await savePapers('county', emptyPapers());
    await (await openDB('merge-vote-county')).put('papers', { version: 2, papers: {} }, 'county');
    await expectNewer(loadPapers('county'));
  });

  test('in the state’s office is not replaced by a take-over, as a damaged one is', async () => {
    const fingerprint = await foundStateOffice(CHARTER);
    const zip = await openZip(await withStateOffice(directoryZip), 'directory.zip');
    const key = await withNotes(async ({ notes, office }) => ({ ...notes, fingerprint, head: office.log }));
    const database = await openDB('merge-vote-directory');
    await database.put('files', Uint8Array.of(2), 'notes');
    await expectNewer(takeOverStateOffice(key, { zip }));
    expect(await database.get('files', 'notes')).toEqual(Uint8Array.of(2));
    await database.put('files', Uint8Array.of(1), 'notes');
    await takeOverStateOffice(key, { zip });
    expect(await withNotes(async ({ notes }) => notes.seed)).toEqual(key.seed);
  });
});

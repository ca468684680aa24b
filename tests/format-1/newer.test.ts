// Each carried file with its version raised. tests/storage has the same for the databases.
import { expect, test, vi } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { loadFile } from '../../src/lib/centre/carried';
import { restoreCentre } from '../../src/lib/centre/lead';
import { readBackup } from '../../src/lib/county/backup';
import { readAuditShare } from '../../src/lib/exchange/audit-share';
import { openDelivery } from '../../src/lib/exchange/delivery';
import { openIncoming } from '../../src/lib/exchange/incoming';
import { unlockFile } from '../../src/lib/exchange/locked-file';
import { openOutgoing } from '../../src/lib/exchange/outgoing';
import { readJournals } from '../../src/lib/intake/journal';
import { unlockKey as unlockDirectoryKey } from '../../src/lib/state-office/key-file';
import { readDrawList, readReturn } from '../../src/lib/statewide/plain-files';
import { zipOf } from '../../src/lib/storage/zip';
import { unlockKey } from '../../src/lib/trustee/key';
import { draftKey, recallDraft } from '../../src/lib/ui/admin/definition/kept-draft';
import { newBrowser, openCentreDevice, PASSPHRASE } from './browser';
import { bytesOf, zipIn } from './fixtures';

vi.mock('../../src/lib/exchange/locked-file', { spy: true });

const NEWER = /^f .*newer.*Update merge-vote\.$/;

const raised = (bytes) => bytes.with(bytes.indexOf(10) - 1, '2'.charCodeAt(0));
const asFile = (bytes) => new File([bytes], 'f');
const blankDevice = () => newBrowser().then(() => openCentreDevice('poll-worker'));

const KEY_FILES = [
  [
    'guardian.key',
    utf8('merge-vote/trustee-key/2\n'),
    (bytes) => unlockKey('f', asFile(bytes), PASSPHRASE, 'guardian'),
  ],
  ['county.backup', utf8('{"version":2}'), (bytes) => readBackup('f', bytes, PASSPHRASE)],
  ['directory.key', Uint8Array.of(2), (bytes) => unlockDirectoryKey('f', bytes, PASSPHRASE)],
  [
    'centre.key',
    utf8('merge-vote/centre-data/2\n'),
    async (bytes) => restoreCentre(await blankDevice(), 'f', bytes, PASSPHRASE),
  ],
];

test.each(KEY_FILES)('%s is refused if its lock or what is inside is newer', async (name, inside, read) => {
  await expect(read(raised(bytesOf(name)))).rejects.toThrow(NEWER);
  // Locking is slow on purpose.
  vi.mocked(unlockFile).mockResolvedValueOnce(inside);
  await expect(read(bytesOf(name))).rejects.toThrow(NEWER);
});

test.each([
  ['guardian.share', (bytes) => readAuditShare('f', bytes)],
  ['day.incoming', (bytes) => openIncoming(asFile(bytes), 'f')],
  ['station.intake', (bytes) => readJournals('f', 'intake-journal', null, bytes)],
  ['plan.intake', (bytes) => readJournals('f', 'intake-plan', null, bytes)],
  ['draw-list.bin', (bytes) => readDrawList('f', bytes)],
  ['return.bin', (bytes) => readReturn('f', bytes, null)],
])('a newer %s is refused', async (name, read) => {
  await expect(async () => read(raised(bytesOf(name)))).rejects.toThrow(NEWER);
});

test.each([
  ['delivery.zip', 'delivery', (file) => openDelivery(file, 'f')],
  ['outgoing.zip', 'outgoing', (file) => openOutgoing(file, 'f')],
  ['set-up.zip', 'kit', async (file) => loadFile(await blankDevice(), file)],
])('a newer %s is refused', async (name, member, open) => {
  const zip = await zipIn(name);
  const read = async (path, most) => (path === member ? raised(await zip.read(path, most)) : zip.read(path, most));
  await expect(open(asFile(await zipOf({ ...zip, read })))).rejects.toThrow(NEWER);
});

test('a newer unfinished form is told from none', async () => {
  await newBrowser({ local: { [draftKey('')]: '{"format":2}' } });
  expect([recallDraft(draftKey('')), recallDraft(draftKey('other'))]).toEqual(['newer', undefined]);
});

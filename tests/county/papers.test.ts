import { expect, test, vi } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { readBackup, writeBackup } from '../../src/lib/county/backup';
import { charterFrom, checkTrustee, newCountyKeys, quorumOf } from '../../src/lib/county/drafting';
import { emptyPapers } from '../../src/lib/county/papers';
import { systemRandom } from '../../src/lib/crypto/random';
import { DEFINITION } from '../support/election';

// Locking is slow on purpose, and has tests of its own.
vi.mock('../../src/lib/exchange/locked-file', () => ({
  lockFile: async (contents) => contents,
  unlockFile: async (_, contents) => contents,
}));

const person = (role, name) => ({ role, name, key: systemRandom.bytes(32) });
const many = (role, length) => Array.from({ length }, (_, i) => person(role, `${role} ${i}`));

test('a backup gives the papers back, and a newer or damaged one is named', async () => {
  const backup = { fingerprint: 'ABCD', size: 3, papers: { ...emptyPapers(), keys: newCountyKeys(systemRandom) } };
  expect(await readBackup('b', await writeBackup(backup, 'words'), 'words')).toEqual(backup);
  await expect(readBackup('b', utf8('{"version":2}'), 'words')).rejects.toThrow('b is in format 2, which is newer');
  await expect(readBackup('b', utf8('{"secret'), 'words')).rejects.toThrow('b is damaged');
});

test('a repeated key or name, a centre and a thirteenth mixer are refused', () => {
  const trustees = many('mixer', 12);
  const check = (enrolment) => () => checkTrustee({ ...emptyPapers(), trustees }, 'file', enrolment);
  expect(check(person('guardian', 'mixer 0'))).not.toThrow();
  expect(check({ ...trustees[0], role: 'witness' })).toThrow('holds the key of mixer "mixer 0"');
  expect(check(person('mixer', 'mixer 0'))).toThrow('a second mixer called');
  expect(check(person('mixer', 'another'))).toThrow('the most is 12');
  expect(check(person('centre', 'A'))).toThrow('is a voting centre’s');
});

test('only a rehearsal is founded without a return address', () => {
  const papers = { ...emptyPapers(), keys: newCountyKeys(systemRandom) };
  const found = (mode, returnAddress) => () =>
    charterFrom({ ...papers, mode, definition: { ...DEFINITION, returnAddress } });
  expect(found('live', [])).toThrow('A live election needs a return address');
  expect(found('live', ['Town Hall'])).not.toThrow();
  expect(found('rehearsal', [])).not.toThrow();
});

test.each([
  [3, null, 2],
  [3, 3, 3],
  [2, 3, 2],
  [6, 2, 4],
])('of %i guardians, with %s chosen, it takes %i', (guardians, quorum, expected) => {
  expect(quorumOf({ ...emptyPapers(), trustees: many('guardian', guardians), quorum })).toBe(expected);
});

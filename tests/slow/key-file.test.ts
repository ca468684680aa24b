import { expect, it } from 'vitest';
import { writeEnrolment } from '../../src/lib/exchange/enrolment';
import { lockFile } from '../../src/lib/exchange/locked-file';
import { enrolmentFor, lockKey, newKey, unlockKey } from '../../src/lib/trustee/key';
import { expectInputError, flipped, group } from '../support/election';
import { replaced } from '../trustee/support';

it('a key file opens with its passphrase alone, and names each mistake', async () => {
  const [key, passphrase] = [newKey(group, 'guardian', 'Nguyễn'), 'caf\u00e9 and four more words'];
  const open = (bytes, typed) => unlockKey('k', new Blob([bytes]), typed, 'guardian');
  const locked = await lockKey(key, passphrase);
  expect(Buffer.from(locked).includes(key.secret)).toBe(false);
  expect(await open(locked, passphrase.normalize('NFD'))).toEqual(key);
  await expectInputError(open(locked, 'wrong'), 'not the passphrase of k, the key file of guardian "Nguyễn".');

  const countys = await lockFile(new Uint8Array(100_000), 'another', { role: 'county', name: 'Tiny' });
  for (const [bytes, message] of [
    [countys, 'k is the key file of county "Tiny". The guardian\'s key file is needed here.'],
    [writeEnrolment(enrolmentFor(group, key)), 'k is an enrolment file, not a key file.'],
    [replaced(locked, ' 18\n', ' 20\n'), 'asks for more work'],
    [replaced(locked, 'scrypt', 'X25519'), 'is damaged'],
    [replaced(locked, 'Nguy', 'Ngoy'), 'is damaged'],
    [flipped(locked), 'is damaged'],
  ]) {
    await expectInputError(open(bytes, passphrase), message);
  }
});

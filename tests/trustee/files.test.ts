import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { describe, expect, it } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { formatVerifierKey } from '../../src/lib/board/note';
import { openDelivery } from '../../src/lib/exchange/delivery';
import { readEnrolment, shortFingerprint, writeEnrolment } from '../../src/lib/exchange/enrolment';
import { saveTraining, trainingFor } from '../../src/lib/rehearsal/training';
import { writeZip } from '../../src/lib/storage/zip';
import { enrolmentFor, newKey } from '../../src/lib/trustee/key';
import { expectInputError, flipped, group, storeOf } from '../support/election';
import { replaced, written } from './support';

const key = newKey(group, 'guardian', ' Nguyễn ');
const enrolment = enrolmentFor(group, key);

describe('an enrolment', () => {
  it('reads back, and its short fingerprint covers every field', () => {
    expect(readEnrolment('e', writeEnrolment(enrolment))).toEqual(enrolment);
    const changes = [{ role: 'mixer' }, { name: 'Nguyen' }];
    for (const field of ['key', 'exchangeKey', 'pledge']) changes.push({ [field]: flipped(enrolment[field]) });
    const prints = [{}, ...changes].map((change) => shortFingerprint({ ...enrolment, ...change }));
    expect(new Set(prints).size).toBe(6);
    expect(prints[0].replace(/\W/g, '')).toHaveLength(24);
  });

  it("may be a witness's verifier key, and not a board's", () => {
    const named = { name: 'witness.invalid', key: enrolment.key };
    const text = (type) => utf8(`  Verifier key  ${formatVerifierKey({ type, ...named })}\n`);
    expect(readEnrolment('e', text('witness'))).toEqual({ role: 'witness', ...named });
    expect(() => readEnrolment('e', text('log'))).toThrow('e is not an enrolment file');
  });

  it.each([
    ['newer than this program', replaced(writeEnrolment(enrolment), '/1\n', '/2\n')],
    ['damaged: it ends too early', writeEnrolment(enrolment).slice(0, -1)],
    ['not a valid key', writeEnrolment({ ...enrolment, key: new Uint8Array(32) })],
    ['control character', writeEnrolment({ ...enrolment, name: 'a\u202eb' })],
    ['no spaces', writeEnrolment({ ...enrolment, role: 'witness', name: 'a b' })],
  ])('is refused: %s', (message, bytes) => expectInputError(() => readEnrolment('e', bytes), message));
});

it('a record is not taken for a delivery', async () => {
  const store = await storeOf([{ path: 'checkpoint', bytes: utf8('text') }]);
  const zip = await written((output) => writeZip(store, output));
  await expectInputError(openDelivery(zip, 'record.zip'), 'record.zip is a ZIP file, but not a delivery.');
});

it('a training is opened only when asked for, and never from a newer version', async () => {
  const url = 'https://app.invalid/mix/?training';
  await expectInputError(trainingFor(url), 'No rehearsal has been stopped');
  await saveTraining({ id: 'one' });
  expect([await trainingFor(url), await trainingFor('https://app.invalid/mix/')]).toEqual([{ id: 'one' }, undefined]);
  await (await openDB('merge-vote-training')).put('training', { format: 2 }, 'last');
  await expectInputError(trainingFor(url), 'format 2, which is newer');
});

import { expect, it } from 'vitest';
import { verdicts } from '../support/agreement';
import { ATTACK_NAMES, attacked } from '../support/attacks';
import { filesOf } from '../support/election';

const read = async (store: Parameters<typeof filesOf>[0]) =>
  new Map((await filesOf(store)).map(({ path, bytes }) => [path, Buffer.from(bytes)]));

it.each(ATTACK_NAMES)('both verifiers give one verdict on %s', async (name) => {
  const { record, packet, expected, inRecord } = await attacked(name);
  const { first, second, reasons } = await verdicts({ record: await read(record), packet: await read(packet) });
  expect(second, reasons).toEqual(first);
  // Other attacks show only beside something that an observer saw or kept.
  expect(second.failed).toEqual(inRecord && expected.check ? [expected.check] : []);
});

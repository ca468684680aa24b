// Whatever a card or a reader says, the outcome is a good signature or a named error, in time, with one PIN at most.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { verifyCardSignature } from '../../src/lib/crypto/card-signature';
import { openUsbReader } from '../../src/lib/devices/card/ccid/usb-reader';
import { CardError, ReaderError } from '../../src/lib/devices/card/errors';
import { openCard } from '../../src/lib/devices/card/piv';
import { makeCard, PIN, pinsIn } from '../devices/support';
import { usbOf, useFakeClock, watching } from '../devices/support/bench';
import { xor } from '../devices/support/card-t1';
import { UsbPort } from '../devices/support/usb-port';
import { Dice, FUZZ_SEED, report, roundsFor } from '../fuzz/harness';

useFakeClock();

const RUNS = { seed: new Dice(FUZZ_SEED).below(2 ** 31), numRuns: roundsFor(250) };
const MESSAGE = utf8('a ballot');
const { keys } = makeCard();
const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 0x40, 0x61, 0x6c, 0x80, 0x82, 0x90, 0xc3, 0xff));
const edit = fc.oneof(
  fc.record({ at: fc.oneof(fc.integer({ min: -2, max: 12 }), fc.nat(300)), to: byte }),
  fc.record({ cut: fc.nat(20) }),
  fc.record({ whole: fc.array(byte, { maxLength: 40 }) }),
);
const plans = (most) =>
  fc.array(fc.record({ nth: fc.nat(most), onwards: fc.boolean(), edit }), { minLength: 1, maxLength: 2 });

function edited(bytes, { at, to, cut, whole }) {
  if (whole || bytes.length === 0) return whole ?? bytes;
  return cut === undefined ? bytes.with(at % bytes.length, to) : bytes.slice(0, cut);
}

function spoiler(plan) {
  let seen = -1;
  return (bytes) => {
    seen++;
    const due = plan.filter(({ nth, onwards }) => seen === nth || (onwards && seen > nth));
    return due.reduce((sofar, { edit }) => edited(sofar, edit), [...bytes]);
  };
}

let computing = 0;
for (const name of ['importKey', 'verify']) {
  const real = crypto.subtle[name].bind(crypto.subtle);
  vi.spyOn(crypto.subtle, name).mockImplementation(
    (...args) => (computing++, real(...args).finally(() => computing--)),
  );
}

/** Fails if the work takes more than two minutes on the test's clock. */
async function finished(work) {
  let [done, seconds] = [false, 0];
  const outcome = work.finally(() => (done = true)).catch((error) => error);
  while (!done) {
    await new Promise(setImmediate);
    // WebCrypto takes real time, which must not count.
    if (done || computing > 0) continue;
    await vi.advanceTimersByTimeAsync(1000);
    expect(++seconds).toBeLessThan(120);
  }
  return outcome;
}

async function sign(link) {
  const card = await openCard(link);
  expect(await verifyCardSignature(card.key, MESSAGE, await card.sign(MESSAGE, PIN))).toBe(true);
  return 'signed';
}

function named(outcome) {
  if (outcome instanceof CardError || outcome instanceof ReaderError) return outcome.kind;
  if (outcome instanceof Error) throw outcome;
  return outcome;
}

test('a card’s replies', async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(plans(8), fc.boolean(), async (plan, gzip) => {
    const [{ card }, spoil, apdus] = [makeCard({ keys, gzip }), spoiler(plan), []];
    const transmit = async (apdu) => (apdus.push(apdu), Uint8Array.from(spoil(card.answer(apdu))));
    outcomes.add(named(await sign({ transmit }).catch((error) => error)));
    expect(pinsIn(apdus).length).toBeLessThanOrEqual(1);
  });
  await fc.assert(property, RUNS);
  report({ target: 'a card’s replies', outcomes: { cases: RUNS.numRuns } });
  expect([...outcomes]).toEqual(expect.arrayContaining(['signed', 'fault', 'not-piv']));
});

const reader = fc.constantFrom(
  { level: 'apdu', protocol: 0 },
  { level: 'extended', maxMessage: 100 },
  { level: 'tpdu', protocol: 0, interrupt: false },
  { level: 'tpdu', protocol: 1, maxIfsd: 100, card: { ifsc: 32 } },
);

test.each([
  ['messages', reader, 40, ({ reader }, spoil) => (reader.faults.replies = (messages) => messages.map(spoil))],
  [
    'T=1 blocks, with good checksums',
    fc.constant({ level: 'tpdu', protocol: 1, maxIfsd: 100, card: { ifsc: 32 } }),
    20,
    ({ reader }, spoil) =>
      (reader.faults.fromCard = (block) => [spoil(block.slice(0, -1))].flatMap((body) => [...body, xor(body)])),
  ],
  [
    'descriptor',
    reader,
    0,
    (port, spoil) =>
      (port.configuration = (
        (bytes) => () =>
          bytes
      )(spoil(port.configuration()))),
  ],
])('a reader’s %s', async (name, readers, most, install) => {
  const outcomes = new Set();
  const property = fc.asyncProperty(readers, plans(most), async (options, plan) => {
    const port = new UsbPort(options);
    port.reader.insert(makeCard({ keys }).card);
    install(port, spoiler(plan));
    async function vote() {
      const { reader, slots } = watching(await openUsbReader((await usbOf(port).getDevices())[0]));
      return (slots[0].link ? sign(slots[0].link) : Promise.resolve(slots[0].is)).finally(() => reader.close());
    }
    outcomes.add(named(await finished(vote())));
    expect(pinsIn(port.reader.apdus).length).toBeLessThanOrEqual(1);
    expect(port.holder).toBeNull();
  });
  await fc.assert(property, RUNS);
  report({ target: `a reader’s ${name}`, outcomes: { cases: RUNS.numRuns } });
  expect(outcomes).toContain('signed');
  expect(outcomes.size).toBeGreaterThan(1);
});

import { describe, expect, test } from 'vitest';
import { fromHex, utf8 } from '../../src/lib/base/bytes';
import { verifyCardSignature } from '../../src/lib/crypto/card-signature';
import { parseAtr } from '../../src/lib/devices/card/ccid/atr';
import { openUsbReader } from '../../src/lib/devices/card/ccid/usb-reader';
import { openCard } from '../../src/lib/devices/card/piv';
import { makeCard, PIN, pinsIn } from './support';
import { onBench, usbOf, useFakeClock, wait, watching } from './support/bench';

useFakeClock();

const MESSAGE = utf8('a ballot');
const rsa = makeCard({ algorithm: 'rsa2048' });
const SELECT = fromHex('00a4040009a0000003080000100000');
const tpdu = (protocol, rest = {}) => ({ level: 'tpdu', protocol, ...rest });

describe('an RSA card signs through', () => {
  // The last number is the rate that the card must end up at.
  test.each([
    ['an APDU reader, T=0', { level: 'apdu', protocol: 0 }, 0x96],
    ['an APDU reader, T=1', { level: 'apdu', protocol: 1 }, 0x96],
    ['an APDU reader that refuses parameters', { features: 0xba, keepsParameters: true }, 0x11],
    ['an APDU reader that makes no PPS', { features: 0x3a, protocol: 0 }, 0x11],
    ['an extended reader with short messages', { level: 'extended', maxMessage: 74 }, 0x96],
    ['a TPDU reader, T=0', tpdu(0), 0x96],
    ['a TPDU reader, T=1', tpdu(1), 0x96],
    ['T=1 with a CRC and small blocks', tpdu(1, { maxIfsd: 40, card: { crc: true, ifsc: 16 } }), 0x96],
    ['a TPDU reader that negotiates by itself', tpdu(1, { features: 0x47a }), 0x96],
    ['an SCR3310’s features', tpdu(1, { features: 0xba, maxIfsd: 252, maxMessage: 263, voltages: 1 }), 0x96],
    ['an ACR39U’s features', tpdu(0, { features: 0xb2, maxIfsd: 247, maxBaud: 826_000 }), 0x96],
    ['an AU9540’s features', { level: 'extended', protocol: 0, features: 0x4be, maxMessage: 272 }, 0x96],
    ['a reader that is slower than the card', tpdu(0, { maxBaud: 130_000 }), 0x95],
    ['a reader with one speed', tpdu(1, { features: 0 }), 0x11],
    ['a reader that refuses the card’s speed', tpdu(1, { badRates: [0x96] }), 0x11],
    ['a reader without the card’s first protocol', tpdu(0, { protocols: 2, card: { protocols: [0, 1] } }), 0x96],
    ['a PPS that the card ignores', tpdu(0, { card: { pps: 'silent' } }), 0x11],
    ['a PPS whose speed the card declines', tpdu(1, { card: { pps: 'slow' } }), 0x11],
    ['the specific mode', tpdu(1, { card: { fixed: true, rate: 0x13 } }), 0x13],
    ['the second voltage', tpdu(0, { card: { volts: [2] } }), 0x96],
    ['time extensions', tpdu(0, { timeExtensions: 3 }), 0x96],
    ['class FF, with its descriptor last', { vendorClass: true, protectedClass: true }, 0x96],
    ['8-byte packets', tpdu(0, { packetSize: 8 }), 0x96],
    ['full last packets with no empty one after', { packetSize: 1, omitsEmptyPackets: true }, 0x96],
  ])('%s', async (_, options, rate) => {
    const { link, apdus, firmware } = await onBench(options, rsa.card);
    const card = await openCard(link());
    expect(card).toMatchObject({ key: rsa.key, simulated: false, triesLeft: 3 });
    expect(await verifyCardSignature(rsa.key, MESSAGE, await card.sign(MESSAGE, PIN))).toBe(true);
    expect([pinsIn(apdus).length, firmware.contacts.rate]).toEqual([1, rate]);
  });
});

describe('the slot', () => {
  const READERS = [
    ['by interrupt', tpdu(1)],
    ['by polling', tpdu(0, { interrupt: false })],
    ['where a card gets power unasked', { features: 0x7e }],
  ];

  test.each(READERS)('shows each insertion and removal once, %s', async (_, options) => {
    const { firmware, seen } = await onBench(options);
    firmware.insert(rsa.card);
    await wait(3000);
    firmware.remove();
    await wait(3000);
    expect(seen()).toEqual(['empty', 'card', 'empty']);
  });

  test.each(READERS)('lets no command reach a card that was swapped in, %s', async (_, options) => {
    const { firmware, seen, link, apdus } = await onBench(options, rsa.card);
    const [first, before, other] = [await openCard(link()), seen().length, makeCard()];
    const old = link();
    // So quickly that the reader has one notice for both moves.
    firmware.card = firmware.contacts = null;
    firmware.insert(other.card);
    apdus.length = 0;
    await expect(first.sign(MESSAGE, '999999')).rejects.toMatchObject({ kind: 'removed' });
    await wait();
    await expect(old.transmit(SELECT)).rejects.toMatchObject({ kind: 'removed' });
    expect(apdus).toEqual([]);
    expect(seen().slice(before)).toEqual(['empty', 'card']);
    expect((await openCard(link())).key).toEqual(other.key);
  });

  test('a card that leaves while it is being powered is never shown', async () => {
    const { firmware, seen } = await onBench({});
    firmware.faults.replies = (messages, [type]) => (type === 0x6c && firmware.remove(), messages);
    firmware.insert(rsa.card);
    await wait();
    expect(seen()).toEqual(['empty']);
  });

  test('an interrupt is heeded before the next poll', async () => {
    const { firmware, seen } = await onBench({});
    firmware.insert(rsa.card);
    await wait(20);
    expect(seen()).toEqual(['empty', 'card']);
  });

  test('a card that is upside down is mute, and is found once it makes contact', async () => {
    const { firmware, seen } = await onBench(tpdu(0, { interrupt: false }));
    firmware.insert(rsa.card, { upsideDown: true });
    await wait(5000);
    expect(seen()).toEqual(['empty', 'mute']);
    firmware.upsideDown = false;
    await wait(3000);
    expect(seen()).toEqual(['empty', 'mute', 'empty', 'card']);
  });

  test.each([
    ['shares no protocol with the reader', tpdu(1, { protocols: 1 })],
    ['has a damaged answer to reset', { card: { atr: [0x3b, 0x80, 0x01, 0x00] } }],
    ['does not take part in T=1', tpdu(1, { faults: { fromCard: () => null } })],
  ])('a card that %s is mute', async (_, options) => {
    expect((await onBench(options, rsa.card)).seen()).toEqual(['mute']);
  });

  test.each([tpdu(0), tpdu(1)])('a card pulled in the middle of a command is removed: T=$protocol', async (options) => {
    const { firmware, link, seen } = await onBench({ ...options, interrupt: false }, rsa.card);
    firmware.faults.replies = (messages) => (firmware.remove(), messages);
    await expect(openCard(link())).rejects.toMatchObject({ kind: 'removed' });
    expect(seen()).toEqual(['card', 'empty']);
  });
});

describe('the reader', () => {
  test.each([true, false])('is lost when unplugged (interrupt: %s)', async (interrupt) => {
    const { port, seen, link } = await onBench({ interrupt }, rsa.card);
    port.unplug();
    await wait();
    expect(seen()).toEqual(['card', 'lost']);
    await expect(link().transmit(SELECT)).rejects.toMatchObject({ kind: 'removed' });
  });

  test('is left unclaimed, with its card off, by close', async () => {
    const { reader, port, firmware } = await onBench({}, rsa.card);
    await reader.close();
    const sent = firmware.commands.length;
    await wait(1000);
    expect([port.holder, firmware.contacts, firmware.commands.length]).toEqual([null, null, sent]);
  });

  test.each([
    ['breaks off a long command', (reply) => reply.with(9, 0), /broke off/],
    ['never ends a reply', (reply) => (reply[9] === 0x10 ? reply : reply.with(1, 0).with(7, 0).with(9, 3)), /no end/],
    ['reports an error', (reply) => reply.with(7, 0x40).with(8, 0xfb), /error 251/],
  ])('gives a fault if it %s', async (_, spoil, message) => {
    const { firmware, link } = await onBench({ level: 'extended', maxMessage: 74 }, rsa.card);
    firmware.faults.replies = (messages, [type]) => (type === 0x6f ? messages.map(spoil) : messages);
    await expect(link().transmit(fromHex(`1087079c64${'00'.repeat(100)}`))).rejects.toThrow(message);
  });

  test('opens again after a stall', async () => {
    const { port, seen, device } = await onBench({}, rsa.card);
    port.stalled = true;
    await wait(1000);
    expect(seen()).toEqual(['card', 'lost']);
    expect(watching(await openUsbReader(device)).seen()).toEqual(['card']);
  });

  test('is not misled by replies that an earlier page left unread, or when sequence numbers wrap', async () => {
    const { port, firmware, reader } = await onBench({ interrupt: false }, rsa.card);
    await reader.close();
    port.bulk.send(Array(100).fill(0x81), true);
    for (const sequence of [0, 1, 2]) port.bulk.send([0x80, 2, 0, 0, 0, 0, sequence, 2, 0, 0, 0x6a, 0x82], true);
    port.bulk.send([0x81, 0, 0, 0, 0, 0, 77, 2, 0, 0], true);
    const { link, seen } = watching(await openUsbReader((await usbOf(port, 'next page').getDevices())[0]));
    await wait(70_000);
    expect(firmware.commands.length).toBeGreaterThan(256);
    expect([seen(), (await openCard(link())).key]).toEqual([['card'], rsa.key]);
  });

  test.each([
    ['never comes', () => []],
    ['is put off for ever', ([reply]) => Array(2001).fill(reply.slice(0, 10).with(1, 0).with(7, 0x80))],
    ['claims a gigabyte', ([reply]) => [reply.with(4, 0x40)]],
  ])('is lost, and the PIN is not sent again, if the reply to it %s', async (_, spoil) => {
    const { link, firmware, apdus, seen } = await onBench({}, rsa.card);
    const card = await openCard(link());
    firmware.faults.replies = (messages, command) => (command[11] === 0x20 ? spoil(messages) : messages);
    const failed = expect(card.sign(MESSAGE, PIN)).rejects.toMatchObject({ kind: 'removed' });
    await wait(26_000);
    await failed;
    expect([pinsIn(apdus).length, seen().at(-1)]).toEqual([1, 'lost']);
  });
});

describe('an answer to reset', () => {
  test('of an IDEMIA PIV card is read', () => {
    expect(parseAtr(fromHex('3bd8180080b1fe451f078031c1640806920fd5'))).toEqual({
      ...{ inverse: false, protocols: [0, 1], fixed: false, rate: 0x18, guardTime: 0, waiting: 10 },
      ...{ ifsc: 254, blockWaiting: 0x45, crc: false },
    });
  });

  test('with no interface bytes means the defaults', () => {
    expect(parseAtr(fromHex('3f00'))).toMatchObject({ inverse: true, protocols: [0], rate: 0x11, ifsc: 32 });
  });

  test.each(['', '3b', '3c00', '3b02aa', '3b80', '3b800100', '3bffffffffffffffff'])('"%s" is refused', (hex) => {
    expect(() => parseAtr(fromHex(hex))).toThrow(/answer to reset/);
  });
});

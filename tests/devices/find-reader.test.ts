import { afterEach, describe, expect, test, vi } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { findReader, ReaderError } from '../../src/lib/devices/card/find-reader';
import { openCard } from '../../src/lib/devices/card/piv';
import { makeCard, PIN, pinsIn } from './support';
import { usbOf, useFakeClock, wait, watching } from './support/bench';
import { UsbPort } from './support/usb-port';

useFakeClock();

const [LINUX, CHROME_OS] = ['Mozilla/5.0 (X11; Linux x86_64)', 'Mozilla/5.0 (X11; CrOS x86_64 14541.0.0)'];
let found;
afterEach(async () => {
  await found?.close();
  vi.unstubAllGlobals();
});

async function find(navigator, ask = false) {
  vi.stubGlobal('navigator', { userAgent: LINUX, ...navigator });
  return (found = await findReader({ ask }));
}

const refuse = (name, rest) => Promise.reject(Object.assign(new DOMException('', name), rest));

describe('over WebUSB', () => {
  test.each([
    ['none', { granted: false }, /Plug one in/],
    ['protected', { protectedClass: true }, /Isolated Web App/],
    ['busy', { busy: true }, /pcscd/],
    ['unsupported', { level: 'character' }, /CCID/],
    ['unsupported', { features: 0x7e, interrupt: false }, /swapped/],
  ])('the refusal %s says what to do', async (kind, options, message) => {
    const port = new UsbPort(options);
    const error = await find({ usb: usbOf(port) }).catch((error) => error);
    expect(error).toBeInstanceOf(ReaderError);
    expect([error.kind, error.message, port.holder]).toEqual([kind, expect.stringMatching(message), null]);
  });

  test('there may be no API, or one that a policy turns off', async () => {
    await expect(find({})).rejects.toMatchObject({ kind: 'no-api' });
    await expect(find({ usb: { getDevices: () => refuse('SecurityError') } })).rejects.toMatchObject({
      kind: 'no-api',
    });
  });

  test('the system’s refusal to open a device is not taken for the browser’s', async () => {
    const usb = usbOf(new UsbPort());
    (await usb.getDevices())[0].open = () => refuse('SecurityError');
    await expect(find({ usb })).rejects.toMatchObject({ kind: 'busy' });
  });

  test('the chooser grants a reader, or is cancelled', async () => {
    const usb = usbOf(new UsbPort({ granted: false }));
    const cancelled = { ...usb, requestDevice: () => refuse('NotFoundError') };
    await expect(find({ usb: cancelled }, true)).rejects.toMatchObject({ kind: 'none' });
    expect((await find({ usb }, true)).name).toBe('Test CCID reader');
  });

  test('a vendor’s device that is no reader is passed over, and never claimed', async () => {
    const [other, port] = [new UsbPort({ vendorClass: true }), new UsbPort()];
    other.reader.classDescriptor = () => [4, 0x24, 0, 0];
    const devices = [...(await usbOf(other).getDevices()), ...(await usbOf(port).getDevices())];
    const claim = vi.spyOn(devices[0], 'claimInterface');
    await find({ usb: { getDevices: async () => devices } });
    expect([claim.mock.calls, port.holder]).toEqual([[], 'page']);
  });

  test('an open reader is given again, and a new one after it is plugged back in', async () => {
    const port = new UsbPort();
    const usb = usbOf(port);
    const [first, again] = await Promise.all([find({ usb }), find({ usb })]);
    expect(again).toBe(first);
    port.unplug();
    await wait();
    await expect(find({ usb })).rejects.toMatchObject({ kind: 'none' });
    port.plug();
    expect(watching(await find({ usb })).seen()).toEqual(['empty']);
  });
});

/** The Web Smart Card API as its specification describes it: one operation at a time, and a count of events. */
function fakePcsc(activeProtocol = 't1') {
  const state = { readers: ['PC/SC reader'], card: null, events: 0, mute: false, apdus: [], connections: 0 };
  const fail = (responseCode) => refuse('SmartCardError', { responseCode });
  let busy = false;
  const alone =
    (job) =>
    async (...args) => {
      if (busy) return refuse('InvalidStateError');
      busy = true;
      return Promise.resolve()
        .then(() => job(...args))
        .finally(() => (busy = false));
    };
  const context = {
    listReaders: alone(() => state.readers),
    getStatusChange: alone(([{ readerName }]) =>
      state.readers.includes(readerName)
        ? [{ readerName, eventState: { present: Boolean(state.card), empty: !state.card }, eventCount: state.events }]
        : fail('unknown-reader'),
    ),
    connect: alone((_, mode) => {
      if (state.mute || mode !== 'exclusive') return fail('unresponsive-card');
      if (state.connections > 0) return fail('sharing-violation');
      const { card, events } = state;
      state.connections++;
      function transmit(apdu) {
        if (events !== state.events || state.failure) return fail(state.failure ?? 'removed-card');
        if (activeProtocol === 't0' && apdu.length !== 5 && apdu.length !== 5 + apdu[4]) return fail('not-transacted');
        state.apdus.push(apdu);
        return card.answer(apdu).buffer;
      }
      const disconnect = () => void (state.connections--, card.reset());
      return { activeProtocol, connection: { transmit: alone(transmit), disconnect: alone(disconnect) } };
    }),
  };
  state.put = (card) => Object.assign(state, { card, events: state.events + (state.card && card ? 2 : 1) });
  return { state, userAgent: CHROME_OS, smartCard: { establishContext: vi.fn(async () => context) } };
}

describe('over the Web Smart Card API', () => {
  test.each(['t0', 't1'])('a card signs under %s, and is let go at the close', async (protocol) => {
    const { state, ...navigator } = fakePcsc(protocol);
    state.put(makeCard().card);
    const { link, reader } = watching(await find(navigator));
    expect(await (await openCard(link())).sign(utf8('a'), PIN)).toHaveLength(64);
    await reader.close();
    expect([reader.name, pinsIn(state.apdus).length, state.connections]).toEqual(['PC/SC reader', 1, 0]);
  });

  test('a swap, a mute card and an unplugged reader all show', async () => {
    const { state, ...navigator } = fakePcsc();
    state.put(makeCard().card);
    const { link, seen } = watching(await find(navigator));
    const old = link();
    state.put(makeCard().card);
    await wait();
    await expect(openCard(old)).rejects.toMatchObject({ kind: 'removed' });
    expect(state.apdus).toEqual([]);
    state.put(makeCard().card).mute = true;
    await wait();
    state.readers = [];
    await wait();
    expect(seen()).toEqual(['card', 'empty', 'card', 'empty', 'mute', 'lost']);
  });

  test.each([
    ['reset-card', 'removed', ['card', 'empty', 'card']],
    ['not-transacted', 'fault', ['card']],
  ])('%s is %s', async (failure, kind, slots) => {
    const { state, ...navigator } = fakePcsc();
    state.put(makeCard().card).failure = failure;
    const { link, seen } = watching(await find(navigator));
    await expect(openCard(link())).rejects.toMatchObject({ kind });
    await wait();
    expect(seen()).toEqual(slots);
  });

  test('is not touched outside ChromeOS', async () => {
    const { smartCard } = fakePcsc();
    expect((await find({ smartCard, usb: usbOf(new UsbPort()) })).name).toBe('Test CCID reader');
    expect(smartCard.establishContext).not.toHaveBeenCalled();
  });

  test('gives way to WebUSB if it lists no reader or fails', async () => {
    const { state, ...navigator } = fakePcsc();
    state.readers = [];
    await expect(find(navigator)).rejects.toMatchObject({ kind: 'none' });
    navigator.smartCard.establishContext = () => refuse('SecurityError');
    expect((await find({ ...navigator, usb: usbOf(new UsbPort()) })).name).toBe('Test CCID reader');
  });
});

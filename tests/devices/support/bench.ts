// The real driver on a simulated port, with a clock that the test moves.
import { afterEach, beforeEach, vi } from 'vitest';
import { openUsbReader } from '../../../src/lib/devices/card/ccid/usb-reader';
import { fakeUsb, UsbPort } from './usb-port';

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
  afterEach(() => void vi.clearAllTimers().useRealTimers());
}

export const wait = (ms = 300) => vi.advanceTimersByTimeAsync(ms);

export const usbOf = (port, page = 'page') => fakeUsb((...args) => port.call(page, ...args));

export function watching(reader) {
  const slots = [];
  reader.watch((slot) => slots.push(slot));
  return { reader, slots, seen: () => slots.map(({ is }) => is), link: () => slots.findLast(({ link }) => link).link };
}

/** With `card` already in, if there is one. */
export async function onBench(options, card) {
  const port = new UsbPort(options);
  if (card) port.reader.insert(card);
  const [device] = await usbOf(port).getDevices();
  const watched = watching(await openUsbReader(device));
  await wait(20);
  return { ...watched, port, device, firmware: port.reader, apdus: port.reader.apdus };
}

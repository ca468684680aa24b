import { mayBeReader, openUsbReader, READER_CLASSES } from './ccid/usb-reader';
import { ReaderError } from './errors';
import { openPcscReader, type SmartCardApi } from './pcsc-reader';
import type { PolledReader } from './polled-reader';
import type { CardReader } from './reader';
import { oneAtATime } from './waiting';

export { ReaderError };

/** When several devices fail, the failure that is most worth telling comes first. */
const BY_INTEREST: ReaderError['kind'][] = ['protected', 'busy', 'unsupported', 'none'];

const inTurn = oneAtATime();
/** Two drivers on one device would read each other's replies. */
let current: PolledReader | undefined;

async function overUsb(usb: USB, ask: boolean): Promise<PolledReader> {
  const failures = [new ReaderError('none')];
  const attempt = (device: USBDevice): Promise<PolledReader | undefined> =>
    openUsbReader(device).catch((error: ReaderError) => void failures.unshift(error));

  const granted = await usb.getDevices().catch(() => Promise.reject(new ReaderError('no-api')));
  for (const device of granted.filter(mayBeReader)) {
    const reader = await attempt(device);
    if (reader) return reader;
  }
  if (ask) {
    const filters = READER_CLASSES.map((classCode) => ({ classCode }));
    const chosen = await usb.requestDevice({ filters }).catch(() => undefined);
    const reader = chosen && (await attempt(chosen));
    if (reader) return reader;
  }
  throw failures.sort((a, b) => BY_INTEREST.indexOf(a.kind) - BY_INTEREST.indexOf(b.kind))[0];
}

async function search(ask: boolean): Promise<PolledReader> {
  const { smartCard, usb, userAgent } = navigator as Navigator & { smartCard?: SmartCardApi };
  // Elsewhere a flag can expose the API with no service behind it, and the first call then kills the page.
  const pcsc = /\bCrOS\b/.test(userAgent) ? smartCard : undefined;
  const reader = pcsc && (await openPcscReader(pcsc));
  if (reader) return reader;
  if (!usb) throw new ReaderError(pcsc ? 'none' : 'no-api');
  return overUsb(usb, ask);
}

/**
 * The reader that is already open, or else the first that works. With `ask`, which needs a click, the browser's chooser
 * opens if no reader that it has granted works. Throws ReaderError.
 */
export const findReader = ({ ask }: { ask: boolean }): Promise<CardReader> =>
  inTurn(async () => {
    if (current && !current.lost) return current;
    await current?.close();
    return (current = await search(ask));
  });

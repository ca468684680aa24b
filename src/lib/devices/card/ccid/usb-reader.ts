// A CCID reader over WebUSB.
import { messageOf } from '../../../base/errors';
import { ReaderError } from '../errors';
import { PolledReader, type Driver } from '../polled-reader';
import { pause, within } from '../waiting';
import { activate } from './activation';
import { DOES, findDescriptor, SMART_CARD_CLASS, VENDOR_CLASS, type Descriptor, type Endpoint } from './descriptor';
import { carrierFor } from './levels';
import { CARD, Pipe, readFrom } from './pipe';

export const READER_CLASSES = [SMART_CARD_CLASS, VENDOR_CLASS];

const [GET_DESCRIPTOR, CONFIGURATION, MOST_CONFIGURATION_BYTES] = [6, 0x200, 4096];
const [SLOT_CHANGE, PRESENT, CHANGED] = [0x50, 1, 2];
const [OPENING_MS, POWER_OFF_MS, BETWEEN_NOTICES_MS] = [10_000, 500, 10];
const LEAST_MESSAGE_BYTES = 64;

const classOf = ({ alternates }: USBInterface): number => alternates[0].interfaceClass;

export const mayBeReader = ({ configurations }: USBDevice): boolean =>
  configurations.some(({ interfaces }) => interfaces.some((one) => READER_CLASSES.includes(classOf(one))));

function driverFor(device: USBDevice, descriptor: Descriptor): Driver {
  const pipe = new Pipe(device, descriptor);
  const { interrupt, features } = descriptor;

  async function nextChange(endpoint: Endpoint): Promise<boolean> {
    // The pause keeps a reader that chatters from taking up the page.
    for (; ; await pause(BETWEEN_NOTICES_MS)) {
      const [type, state] = await readFrom(device, endpoint, 1);
      if (type !== SLOT_CHANGE || !(state & CHANGED)) continue;
      // A new card shows by having no power, unless the reader gives it power unasked.
      return !(state & PRESENT) || (features & DOES.activation) !== 0;
    }
  }

  return {
    name: device.productName || 'USB card reader',
    async look() {
      const { card } = await pipe.ask('status');
      return card === CARD.active ? 'connected' : card === CARD.inactive ? 'waiting' : 'empty';
    },
    connect: async () => carrierFor(pipe, await activate(pipe)),
    nextChange: interrupt && (() => nextChange(interrupt)),
    async close() {
      await within(POWER_OFF_MS, pipe.ask('powerOff'), () => new Error()).catch(() => undefined);
      await device.close();
    },
  };
}

/** The browser's refusal of a protected class, and the system's refusal of the device, are both SecurityError. */
const refusal =
  (security: ReaderError['kind']) =>
  (error: unknown): never => {
    const { name } = error as Error;
    throw new ReaderError(name === 'SecurityError' ? security : name === 'NotFoundError' ? 'none' : 'busy');
  };

async function claim(device: USBDevice): Promise<Descriptor> {
  await device.open().catch(refusal('busy'));
  if (!device.configuration) {
    await device.selectConfiguration(device.configurations[0].configurationValue).catch(refusal('busy'));
  }
  // First, so that an ordinary page learns the real reason whatever else it may not do.
  const standard = device.configuration?.interfaces.find((one) => classOf(one) === SMART_CARD_CLASS);
  if (standard) await device.claimInterface(standard.interfaceNumber).catch(refusal('protected'));

  const chosen = device.configuration?.configurationValue;
  const value = CONFIGURATION + device.configurations.findIndex((one) => one.configurationValue === chosen);
  const { data } = await device.controlTransferIn(
    { requestType: 'standard', recipient: 'device', request: GET_DESCRIPTOR, value, index: 0 },
    MOST_CONFIGURATION_BYTES,
  );
  const descriptor = data && findDescriptor(new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice());
  if (!descriptor || descriptor.level === 'other' || descriptor.mostMessageBytes < LEAST_MESSAGE_BYTES) {
    throw new ReaderError('unsupported');
  }
  if (descriptor.features & DOES.activation && !descriptor.interrupt) {
    throw new ReaderError('unsupported', 'it would not tell if one card were swapped for another');
  }
  if (descriptor.interfaceNumber !== standard?.interfaceNumber) {
    await device.claimInterface(descriptor.interfaceNumber).catch(refusal('protected'));
  }
  return descriptor;
}

/** Throws ReaderError alone, and then leaves the device closed. */
export async function openUsbReader(device: USBDevice): Promise<PolledReader> {
  const late = (): Error => new Error('a reader does not answer');
  const descriptor = await within(OPENING_MS, claim(device), late).catch(async (error: unknown) => {
    await within(OPENING_MS, device.close(), late).catch(() => undefined);
    throw error instanceof ReaderError ? error : new ReaderError('none', messageOf(error));
  });
  return PolledReader.start(driverFor(device, descriptor));
}

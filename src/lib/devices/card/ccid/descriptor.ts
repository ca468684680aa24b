// What a reader says of itself (USB CCID 1.1, section 5.1). WebUSB leaves the class descriptor out of what it shows.
import type { Bytes } from '../../../base/bytes';

export const [SMART_CARD_CLASS, VENDOR_CLASS] = [0x0b, 0xff];

/** Bits of dwFeatures: what the reader does by itself. */
export const DOES = {
  activation: 0x04,
  voltage: 0x08,
  baudRate: 0x20,
  negotiation: 0x40,
  pps: 0x80,
  ifsd: 0x400,
} as const;

const LEVELS = { 1: 'tpdu', 2: 'apdu', 4: 'extended' } as const;
const [INTERFACE, ENDPOINT, CLASS_DESCRIPTOR_BYTES] = [4, 5, 54];
const [BULK, INTERRUPT, IN] = [2, 3, 0x80];

export interface Endpoint {
  number: number;
  packetSize: number;
}

export interface Descriptor {
  interfaceNumber: number;
  bulkIn: Endpoint;
  bulkOut: Endpoint;
  interrupt: Endpoint | undefined;
  /** `other` is the character level, which needs timing that a page cannot keep. */
  level: 'tpdu' | 'apdu' | 'extended' | 'other';
  features: number;
  /** Bits 0 to 2: 5 V, 3 V and 1.8 V. */
  voltages: number;
  /** Bit n: T=n. */
  protocols: number;
  clockHz: number;
  mostBaud: number;
  mostIfsd: number;
  mostMessageBytes: number;
}

function describe([head, ...rest]: Bytes[]): Descriptor | undefined {
  const endpoint = (type: number, direction: number): Endpoint | undefined =>
    rest
      .filter((part) => part[1] === ENDPOINT && (part[3] & 3) === type && (part[2] & IN) === direction)
      .map((part) => ({ number: part[2] & 0xf, packetSize: part[4] | ((part[5] & 7) << 8) }))
      .find(({ packetSize }) => packetSize > 0);
  // Readers older than the standard give it type FF, and some put it after the endpoints.
  const own = rest.find((part) => part.length === CLASS_DESCRIPTOR_BYTES && (part[1] === 0x21 || part[1] === 0xff));
  const [bulkIn, bulkOut] = [endpoint(BULK, IN), endpoint(BULK, 0)];
  if (head[3] !== 0 || ![SMART_CARD_CLASS, VENDOR_CLASS].includes(head[5]) || !own || !bulkIn || !bulkOut) return;
  const word = (offset: number): number => new DataView(own.buffer, own.byteOffset).getUint32(offset, true);
  return {
    ...{ interfaceNumber: head[2], bulkIn, bulkOut, interrupt: endpoint(INTERRUPT, IN) },
    ...{ level: LEVELS[((word(40) >> 16) & 7) as keyof typeof LEVELS] ?? 'other', features: word(40) },
    ...{ voltages: own[5], protocols: word(6), clockHz: 1000 * word(10), mostBaud: word(23) },
    ...{ mostIfsd: word(28), mostMessageBytes: word(44) },
  };
}

/** The first CCID interface in a whole configuration descriptor. */
export function findDescriptor(configuration: Bytes): Descriptor | undefined {
  const interfaces: Bytes[][] = [];
  for (let at = 0; configuration[at] >= 2; at += configuration[at]) {
    const part = configuration.subarray(at, at + configuration[at]);
    if (part[1] === INTERFACE) interfaces.push([]);
    interfaces.at(-1)?.push(part);
  }
  return interfaces.map(describe).find(Boolean);
}

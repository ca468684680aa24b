// CCID messages on the bulk endpoints (USB CCID 1.1, section 6), for the reader's first slot.
import { concat, type Bytes } from '../../../base/bytes';
import { CardError, fault } from '../errors';
import { within } from '../waiting';
import type { Descriptor, Endpoint } from './descriptor';

export const HEADER_BYTES = 10;
const [DATA_BLOCK, SLOT_STATUS, PARAMETERS] = [0x80, 0x81, 0x82];

/** For a reply, with all its time extensions. */
const PATIENCE_MS = 25_000;

/** Each command's type, and its reply's. */
const COMMANDS = {
  setParameters: [0x61, PARAMETERS],
  powerOn: [0x62, DATA_BLOCK],
  powerOff: [0x63, SLOT_STATUS],
  status: [0x65, SLOT_STATUS],
  getParameters: [0x6c, PARAMETERS],
  transfer: [0x6f, DATA_BLOCK],
} as const;

export const CARD = { active: 0, inactive: 1, absent: 2 } as const;
const [FAILED, MORE_TIME] = [1, 2];
/** Far more than the reply to a short APDU. */
export const MOST_DATA_BYTES = 4096;
const MOST_READS = 2000;

export interface Message {
  card: number;
  /** The reader's error code, or null if the command succeeded. */
  error: number | null;
  /** bChainParameter or bProtocolNum. */
  detail: number;
  data: Bytes;
}

export async function readFrom(device: USBDevice, { number, packetSize }: Endpoint, least: number): Promise<Bytes> {
  // Whole packets, and no more than are due: not every reader ends a full last packet with an empty one.
  const { status, data } = await device.transferIn(number, Math.ceil(least / packetSize) * packetSize);
  if (status === 'stall') await device.clearHalt('in', number);
  if (status !== 'ok') throw new Error(`A USB transfer ended in ${status}.`);
  return data ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice() : new Uint8Array();
}

/** Sends nothing twice. After an error other than CardError the pipe is out of step, and the device must be closed. */
export class Pipe {
  #sequence = 0;

  constructor(
    readonly device: USBDevice,
    readonly descriptor: Descriptor,
  ) {}

  async ask(command: keyof typeof COMMANDS, settings: number[] = [], data: Bytes = new Uint8Array()): Promise<Message> {
    const [type, replyType] = COMMANDS[command];
    const sequence = this.#sequence++ & 0xff;
    const header = new Uint8Array(HEADER_BYTES);
    header.set([type, data.length, data.length >> 8, 0, 0, 0, sequence, ...settings]);
    // Both at once, since a reader that still holds a reply for an earlier page may take nothing until that is read.
    const both = Promise.all([this.#write(concat([header, data])), this.#read(replyType, sequence)]);
    return (await within(PATIENCE_MS, both, () => new Error('The reader does not answer.')))[1];
  }

  /** For a command to a card that has power. */
  async askCard(...args: Parameters<Pipe['ask']>): Promise<Message> {
    const reply = await this.ask(...args);
    if (reply.error === null) return reply;
    throw reply.card === CARD.active ? fault(`the reader reports error ${reply.error}`) : new CardError('removed');
  }

  async #write(message: Bytes): Promise<void> {
    const { number } = this.descriptor.bulkOut;
    const { status, bytesWritten } = await this.device.transferOut(number, message);
    if (status === 'stall') await this.device.clearHalt('out', number);
    if (status !== 'ok' || bytesWritten !== message.length) throw new Error('The reader did not take a command.');
  }

  async #read(type: number, sequence: number): Promise<Message> {
    let reads = 0;
    const read = (least: number): Promise<Bytes> => {
      if (++reads > MOST_READS) throw new Error('The reader does not come to an answer.');
      return readFrom(this.device, this.descriptor.bulkIn, least);
    };
    for (;;) {
      let bytes = await read(HEADER_BYTES);
      const outcome = bytes[7] >> 6;
      const fits = bytes[0] === type || (bytes[0] === SLOT_STATUS && outcome !== 0);
      // Anything else is an empty packet, or part of a reply that nobody waits for.
      if (bytes.length < HEADER_BYTES || !fits || bytes[5] !== 0 || bytes[6] !== sequence) continue;
      const end = HEADER_BYTES + new DataView(bytes.buffer).getUint32(1, true);
      if (end > HEADER_BYTES + MOST_DATA_BYTES) throw new Error('The reader’s reply is too long.');
      while (bytes.length < end) bytes = concat([bytes, await read(end - bytes.length)]);
      if (outcome === MORE_TIME) continue;
      const error = outcome & FAILED ? bytes[8] : null;
      return { card: bytes[7] & 3, error, detail: bytes[9], data: bytes.slice(HEADER_BYTES, end) };
    }
  }
}

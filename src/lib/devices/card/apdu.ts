// Commands and replies of ISO 7816-4, in short APDUs, which every reader carries.
import { concat, type Bytes } from '../../base/bytes';
import { CardError, fault } from './errors';
import type { CardLink } from './reader';
import { within } from './waiting';

export const INS = { verify: 0x20, authenticate: 0x87, select: 0xa4, getResponse: 0xc0, getData: 0xcb } as const;
export const STATUS = { ok: 0x9000, notVerified: 0x6982, blocked: 0x6983, notFound: 0x6a82 } as const;
export const [CHAINED, MORE_TO_READ, WRONG_LE] = [0x10, 0x61, 0x6c];

const MOST_DATA = 255;
const MOST_REPLY_BYTES = 20_000;
const MOST_REPLY_PARTS = 320;
/** For one APDU. A slow card takes a few seconds over an RSA signature. */
const CARD_PATIENCE_MS = 30_000;

export interface Command {
  /** INS, P1 and P2. */
  head: [number, number, number];
  data?: Bytes;
  /** Whether the reply has data. Only such a command is ever sent again. */
  reads?: boolean;
}

export interface Reply {
  data: Bytes;
  status: number;
}

export const carriesPin = (apdu: Bytes): boolean => apdu[1] === INS.verify && apdu.length > 5;

/** ISO 7816-3, 12.2: T=0 always has one length byte, so a command with data loses its Le and a bare one gains a zero. */
export function forT0(apdu: Bytes): Bytes {
  if (apdu.length === 4) return Uint8Array.of(...apdu, 0);
  return apdu.length > 5 ? apdu.subarray(0, 5 + apdu[4]) : apdu;
}

export const unexpected = (step: string, { status }: Reply): CardError =>
  fault(`${step} gave status ${status.toString(16).padStart(4, '0').toUpperCase()}`);

async function transmit(link: CardLink, apdu: Bytes): Promise<Reply> {
  let reply: Bytes;
  try {
    reply = await within(CARD_PATIENCE_MS, link.transmit(apdu), () => fault('the card did not answer in time'));
  } catch (error) {
    throw error instanceof CardError ? error : fault('the reader failed');
  }
  if (reply.length < 2) throw fault('a reply has no status');
  return { data: reply.slice(0, -2), status: (reply[reply.length - 2] << 8) | reply[reply.length - 1] };
}

async function sendOne(link: CardLink, cla: number, { head, data, reads }: Command, le = 0): Promise<Reply> {
  const apdu = Uint8Array.of(cla, ...head, ...(data ? [data.length, ...data] : []), ...(reads ? [le] : []));
  const reply = await transmit(link, apdu);
  if (!reads || reply.status >> 8 !== WRONG_LE) return reply;
  return transmit(link, Uint8Array.of(...apdu.subarray(0, -1), reply.status));
}

/** Sends a long command as a chain, and gathers a long reply. Throws CardError alone. */
export async function send(link: CardLink, command: Command): Promise<Reply> {
  let { data } = command;
  for (; data && data.length > MOST_DATA; data = data.subarray(MOST_DATA)) {
    const reply = await sendOne(link, CHAINED, { head: command.head, data: data.subarray(0, MOST_DATA) });
    if (reply.status !== STATUS.ok) return reply;
  }
  let reply = await sendOne(link, 0, { ...command, data });
  for (let parts = 1; command.reads && reply.status >> 8 === MORE_TO_READ; parts++) {
    if (parts === MOST_REPLY_PARTS || reply.data.length > MOST_REPLY_BYTES) throw fault('a reply is too long');
    const next = await sendOne(link, 0, { head: [INS.getResponse, 0, 0], reads: true }, reply.status & 0xff);
    reply = { data: concat([reply.data, next.data]), status: next.status };
  }
  return reply;
}

// Carrying an APDU at the level at which the reader works (USB CCID 1.1, section 3.2).
import { concat, type Bytes } from '../../../base/bytes';
import { forT0 } from '../apdu';
import { CardError, fault } from '../errors';
import type { Transmit } from '../polled-reader';
import type { Activated } from './activation';
import type { Atr } from './atr';
import { DOES } from './descriptor';
import { CARD, HEADER_BYTES, MOST_DATA_BYTES, type Pipe } from './pipe';
import { T1, type Wire } from './t1';
import { MOST_FRAMING, MOST_INFORMATION } from './t1-block';

/** Bits of wLevelParameter and bChainParameter, and the value that asks for the next part. */
const [GOES_ON, CONTINUES, NEXT_PART] = [1, 2, 0x10];

/** At the extended level, a command or a reply may take several messages. */
async function inParts(pipe: Pipe, apdu: Bytes): Promise<Bytes> {
  const room = pipe.descriptor.mostMessageBytes - HEADER_BYTES;
  let at = 0;
  for (; apdu.length - at > room; at += room) {
    const { detail } = await pipe.askCard('transfer', [0, GOES_ON | (at && CONTINUES)], apdu.subarray(at, at + room));
    if (detail !== NEXT_PART) throw fault('the reader broke off a command');
  }
  let { data, detail } = await pipe.askCard('transfer', [0, at && CONTINUES], apdu.subarray(at));
  while (detail & GOES_ON) {
    const part = await pipe.askCard('transfer', [0, NEXT_PART]);
    [data, detail] = [concat([data, part.data]), part.detail];
    if (data.length > MOST_DATA_BYTES || (part.data.length === 0 && detail & GOES_ON))
      throw fault('a reply has no end');
  }
  return data;
}

async function overT1(pipe: Pipe, { crc, ifsc }: Atr): Promise<Transmit> {
  const { features, mostIfsd, mostMessageBytes } = pipe.descriptor;
  const wire: Wire = async (block, patience) => {
    const { error, card, data } = await pipe.ask('transfer', [patience], block);
    if (error !== null && card !== CARD.active) throw new CardError('removed');
    return error === null ? data : null;
  };
  const room = Math.min(MOST_INFORMATION, mostMessageBytes - HEADER_BYTES - MOST_FRAMING);
  const ifsd = features & DOES.ifsd || mostIfsd === 0 ? null : Math.min(room, mostIfsd);
  const t1 = new T1(wire, { crc, ifsc, room, ifsd });
  if (!(await t1.start())) throw fault('it does not answer under T=1');
  return (apdu) => t1.transmit(apdu);
}

/** Under T=0 the reader follows the card's procedure bytes, and 61xx and 6Cxx are left to whoever sent the command. */
export async function carrierFor(pipe: Pipe, { atr, protocol }: Activated): Promise<Transmit> {
  const { level } = pipe.descriptor;
  const inForce = level === 'tpdu' ? (protocol ?? atr.protocols[0]) : protocol;
  if (level === 'tpdu' && inForce === 1) return overT1(pipe, atr);
  return async (apdu) => {
    const command = inForce === 0 ? forT0(apdu) : apdu;
    return level === 'extended' ? inParts(pipe, command) : (await pipe.askCard('transfer', [], command)).data;
  };
}

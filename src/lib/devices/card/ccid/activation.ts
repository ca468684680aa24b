// From a card in the slot to an agreed protocol and speed (ISO 7816-3, sections 6 and 9).
import { equal, type Bytes } from '../../../base/bytes';
import { CardError, fault } from '../errors';
import { baudAt, DEFAULT_RATE, parseAtr, xorOf, type Atr } from './atr';
import { DOES, type Descriptor } from './descriptor';
import { CARD, type Pipe } from './pipe';

export interface Activated {
  atr: Atr;
  /** Null if the reader chose it, and does not say which. */
  protocol: number | null;
}

const [AUTOMATIC, PPS_START, HAS_RATE] = [0, 0xff, 0x10];
/** The indices of D, fastest first. */
const DIVISORS = [7, 6, 9, 5, 8, 4, 3, 2];

/** Always from cold, so that nothing is left of an earlier page's dealings with the card. */
async function powerOn(pipe: Pipe): Promise<Atr> {
  const { features, voltages } = pipe.descriptor;
  const offered = [1, 2, 3].filter((choice) => voltages & (1 << (choice - 1)));
  for (const voltage of features & DOES.voltage || offered.length === 0 ? [AUTOMATIC] : offered) {
    await pipe.ask('powerOff');
    const { error, card, data } = await pipe.ask('powerOn', [voltage]);
    if (error === null) return parseAtr(data);
    if (card === CARD.absent) break;
  }
  throw fault('it does not answer');
}

/** The card's F, with the largest D that both it and the reader can manage. */
function bestRate({ rate }: Atr, { features, clockHz, mostBaud }: Descriptor): number {
  if (!(features & DOES.baudRate)) return DEFAULT_RATE;
  const [least, most] = [baudAt(DEFAULT_RATE, clockHz), Math.min(baudAt(rate, clockHz), mostBaud + 1)];
  const fits = (candidate: number): boolean => baudAt(candidate, clockHz) > least && baudAt(candidate, clockHz) <= most;
  return DIVISORS.map((d) => (rate & 0xf0) | d).find(fits) ?? DEFAULT_RATE;
}

/** Gives the rate that the card agrees to. */
async function exchangePps(pipe: Pipe, protocol: number, rate: number): Promise<number> {
  const pps = (...body: number[]): Bytes => Uint8Array.of(...body, xorOf(Uint8Array.from(body)));
  const plain = pps(PPS_START, protocol);
  const request = rate === DEFAULT_RATE ? plain : pps(PPS_START, HAS_RATE | protocol, rate);
  const { data } = await pipe.askCard('transfer', [], request);
  if (equal(data, request)) return rate;
  if (equal(data, plain)) return DEFAULT_RATE;
  throw fault('it refuses the protocol');
}

/** CCID 1.1, section 6.1.7. */
function parametersOf(atr: Atr, protocol: number, rate: number): Bytes {
  const convention = atr.inverse ? 2 : 0;
  if (protocol === 0) return Uint8Array.of(rate, convention, atr.guardTime, atr.waiting, 0);
  return Uint8Array.of(rate, 0x10 | convention | Number(atr.crc), atr.guardTime, atr.blockWaiting, 0, atr.ifsc, 0);
}

async function negotiate(pipe: Pipe, atr: Atr, wanted: number): Promise<Activated> {
  const { features, protocols, level } = pipe.descriptor;
  const protocol = atr.protocols.find((offered) => offered <= 1 && protocols & (1 << offered));
  if (protocol === undefined) throw fault('it and the reader have no protocol in common');
  let rate = atr.fixed ? atr.rate : wanted;
  if (!atr.fixed && !(features & DOES.pps)) {
    const changes = rate !== DEFAULT_RATE || protocol !== atr.protocols[0];
    rate = changes && level === 'tpdu' ? await exchangePps(pipe, protocol, rate) : DEFAULT_RATE;
  }
  const setting = pipe.askCard('setParameters', [protocol], parametersOf(atr, protocol, rate));
  // A reader that takes whole APDUs may keep its parameters to itself.
  return setting.then(
    () => ({ atr, protocol }),
    (error: unknown) => {
      if (level === 'tpdu' || rate !== DEFAULT_RATE || !isFault(error)) throw error;
      return { atr, protocol: null };
    },
  );
}

const isFault = (error: unknown): boolean => error instanceof CardError && error.kind === 'fault';

export async function activate(pipe: Pipe): Promise<Activated> {
  const atr = await powerOn(pipe);
  if (pipe.descriptor.features & DOES.negotiation) {
    const { error, detail } = await pipe.ask('getParameters');
    return { atr, protocol: error === null ? detail : null };
  }
  const rate = bestRate(atr, pipe.descriptor);
  try {
    return await negotiate(pipe, atr, rate);
  } catch (error) {
    if (!(error instanceof CardError) || rate === DEFAULT_RATE) throw error;
    // A card takes one PPS for each reset.
    return negotiate(pipe, await powerOn(pipe), DEFAULT_RATE);
  }
}

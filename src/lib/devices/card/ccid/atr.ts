// A card's answer to reset (ISO 7816-3, section 8).
import type { Bytes } from '../../../base/bytes';
import { fault } from '../errors';

/** F = 372 and D = 1, the speed at which every card starts. */
export const DEFAULT_RATE = 0x11;
const [DIRECT, INVERSE, GLOBAL] = [0x3b, 0x3f, 15];
const F = [372, 372, 558, 744, 1116, 1488, 1860, NaN, NaN, 512, 768, 1024, 1536, 2048, NaN, NaN];
const D = [NaN, 1, 2, 4, 8, 16, 32, 64, 12, 20, NaN, NaN, NaN, NaN, NaN, NaN];

export interface Atr {
  inverse: boolean;
  /** The first is in force unless another is negotiated. */
  protocols: number[];
  /** Specific mode: the card has fixed its protocol and rate, and takes no PPS. */
  fixed: boolean;
  /** The indices of F and D, as in TA1. */
  rate: number;
  guardTime: number;
  /** WI, for T=0. */
  waiting: number;
  /** For T=1. `blockWaiting` is BWI and CWI. */
  ifsc: number;
  blockWaiting: number;
  crc: boolean;
}

export const xorOf = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum ^ byte, 0);

/** NaN for a rate that the standard reserves. */
export const baudAt = (rate: number, clockHz: number): number => (clockHz * D[rate & 0xf]) / F[rate >> 4];

export function parseAtr(bytes: Bytes): Atr {
  const groups: { protocol?: number; a?: number; b?: number; c?: number }[] = [];
  let at = 2;
  // T0 and each TD say which bytes follow, and each TD says whose they are.
  for (let lead: number | undefined = bytes[1]; lead !== undefined;) {
    const present: number = lead;
    const [a, b, c, d] = [0x10, 0x20, 0x40, 0x80].map((bit) => (present & bit ? bytes[at++] : undefined));
    groups.push({ protocol: groups.length > 0 ? present & 0xf : undefined, a, b, c });
    lead = d;
  }
  const named = groups.flatMap(({ protocol }) => protocol ?? []);
  const checked = named.some((protocol) => protocol !== 0);
  const end = at + (bytes[1] & 0xf) + Number(checked);
  if (![DIRECT, INVERSE].includes(bytes[0]) || bytes.length < end || (checked && xorOf(bytes.subarray(1, end)) !== 0)) {
    throw fault('its answer to reset is damaged');
  }
  const offered = [...new Set(named.filter((protocol) => protocol !== GLOBAL))];
  const [first, second] = [groups[0], groups.at(1)];
  const mode = second?.a;
  const forT1 = (name: 'a' | 'b' | 'c'): number | undefined =>
    groups.slice(2).find((group) => group.protocol === 1 && group[name] !== undefined)?.[name];
  const ifsc = forT1('a') ?? 32;
  return {
    inverse: bytes[0] === INVERSE,
    protocols: mode !== undefined ? [mode & 0xf] : offered.length > 0 ? offered : [0],
    fixed: mode !== undefined,
    rate: (mode ?? 0) & 0x10 ? DEFAULT_RATE : (first.a ?? DEFAULT_RATE),
    guardTime: first.c ?? 0,
    waiting: second?.c ?? 10,
    // Some cards give one of the two reserved values.
    ifsc: Math.min(ifsc || 32, 254),
    blockWaiting: forT1('b') ?? 0x4d,
    crc: ((forT1('c') ?? 0) & 1) === 1,
  };
}

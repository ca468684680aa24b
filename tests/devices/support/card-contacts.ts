// A simulated card as a reader meets it: its answer to reset, PPS, and T=0 or T=1 (ISO 7816-3).
import { CardT1, xor } from './card-t1';

/** The first of `protocols` is the default. `fixed` is the specific mode. */
export function atrOf({ protocols, rate, ifsc, crc, fixed }) {
  const groups = [
    { a: rate, c: 0 },
    ...protocols.map((protocol, i) => ({ protocol, a: fixed && i === 0 ? protocol : undefined })),
    ...(protocols.includes(1) ? [{ protocol: 1, a: ifsc, b: 0x45, c: crc ? 1 : undefined }] : []),
  ];
  const history = [0x80, 0x31, 0xc0];
  const bytes = groups.flatMap(({ protocol = history.length, a, b, c }, i) => {
    const present = [a, b, c, groups[i + 1]].reduce((bits, one, j) => bits | (one === undefined ? 0 : 16 << j), 0);
    return [present | protocol, ...[a, b, c].filter((byte) => byte !== undefined)];
  });
  bytes.push(...history);
  return [0x3b, ...bytes, ...(protocols.includes(1) ? [xor(bytes)] : [])];
}

/** One spell of power. Its methods give null where a card would stay silent. */
export class CardContacts {
  constructor(card, settings, apdus) {
    Object.assign(this, { settings, fresh: true, protocol: settings.protocols[0] });
    this.rate = settings.fixed ? settings.rate : 0x11;
    this.atr = settings.atr ?? atrOf(settings);
    card.reset();
    this.run = (apdu) => {
      apdus.push(Uint8Array.from(apdu));
      return [...card.answer(Uint8Array.from(apdu))];
    };
    this.t1 = new CardT1({ ...settings, run: this.run, requests: (apdu) => settings.requests?.(apdu) ?? [] });
  }

  pps(request) {
    const { protocols, rate, fixed, pps } = this.settings;
    const [protocol, wanted] = [request[1] & 15, request[1] & 0x10 ? request[2] : 0x11];
    const possible = wanted === 0x11 || (pps !== 'silent' && wanted >> 4 === rate >> 4);
    if (!this.fresh || fixed || xor(request) !== 0 || !protocols.includes(protocol) || !possible) return null;
    Object.assign(this, { fresh: false, protocol, rate: pps === 'slow' ? 0x11 : wanted });
    return pps === 'slow' ? [0xff, protocol, 0xff ^ protocol] : request;
  }

  /** Data goes one way only, and a card that is asked for the wrong amount says 6Cxx. */
  t0(tpdu) {
    this.fresh = false;
    if (tpdu.length !== 5 && tpdu.length !== 5 + tpdu[4]) return null;
    const head = String(tpdu.slice(0, 4));
    const reply = this.held?.head === head ? this.held.reply : this.run(tpdu);
    const length = reply.length - 2;
    this.held = length > 0 && length !== (tpdu[4] || 256) ? { head, reply } : null;
    return this.held ? [0x6c, length & 255] : reply;
  }

  block(block) {
    this.fresh = false;
    return this.t1.take(block);
  }
}

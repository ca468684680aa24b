// The card's side of T=1, from ISO 7816-3, section 11. It shares no code with the host's side.
export const xor = (bytes) => bytes.reduce((sum, byte) => sum ^ byte, 0);

/** A shift register for x¹⁶ + x¹² + x⁵ + 1, fed as the line is: low bit first. */
function crcOf(bytes) {
  let register = 0xffff;
  for (const bit of bytes.flatMap((byte) => [0, 1, 2, 3, 4, 5, 6, 7].map((i) => (byte >> i) & 1))) {
    register = ((register << 1) & 0xffff) ^ (register >> 15 === bit ? 0 : 0x1021);
  }
  const mirrored = parseInt([...register.toString(2).padStart(16, '0')].reverse().join(''), 2);
  return [mirrored >> 8, mirrored & 255];
}

export const [RESYNCH, IFS, ABORT, WTX] = [0xc0, 0xc1, 0xc2, 0xc3];

export class CardT1 {
  /** `requests(apdu)` lists the S-blocks, as [PCB, byte], that the card sends before it answers. */
  constructor({ run, crc, ifsc, requests }) {
    Object.assign(this, { run, crc, firstIfsc: ifsc, requests });
    this.restart();
  }

  restart() {
    Object.assign(this, { ifsc: this.firstIfsc, ifsd: 32, sending: 0, expecting: 0 });
    Object.assign(this, { command: [], unsent: [], lastI: null, asking: [] });
  }

  check(body) {
    return this.crc ? crcOf(body) : [xor(body)];
  }

  frame(pcb, field = []) {
    const body = [0, pcb, field.length, ...field];
    return [...body, ...this.check(body)];
  }

  ready(error) {
    return this.frame(0x80 | (this.expecting << 4) | error);
  }

  /** A request that is still open, or else the next part of the reply. */
  proceed() {
    if (this.asking.length > 0) return this.frame(this.asking[0][0], this.asking[0].slice(1));
    const field = this.unsent.splice(0, this.ifsd);
    this.lastI = this.frame((this.sending << 6) | (this.unsent.length > 0 ? 0x20 : 0), field);
    this.sending ^= 1;
    return this.lastI;
  }

  refuse(error) {
    return this.asking.length > 0 ? this.proceed() : this.ready(error);
  }

  take(block) {
    const [body, field] = [block.slice(0, 3 + block[2]), block.slice(3, 3 + block[2])];
    if (String(block.slice(body.length)) !== String(this.check(body))) return this.refuse(1);
    const pcb = block[1];
    if (pcb < 0x80) return this.information(pcb, field);
    if (pcb < 0xc0) return field.length > 0 ? this.refuse(2) : this.receiveReady((pcb >> 4) & 1);
    if (pcb === RESYNCH) this.restart();
    if (pcb === IFS) this.ifsd = field[0];
    if (pcb === RESYNCH || pcb === IFS) return this.frame(pcb | 0x20, field);
    const [asked, ...value] = this.asking[0] ?? [];
    if (pcb !== (asked | 0x20) || String(field) !== String(value)) return this.refuse(2);
    this.asking.shift();
    if (asked === IFS) this.ifsc = field[0];
    if (asked !== ABORT) return this.proceed();
    this.unsent = [];
    return this.ready(0);
  }

  information(pcb, field) {
    const busy = this.asking.length > 0 || this.unsent.length > 0;
    if (busy || pcb & 0x1f || pcb >> 6 !== this.expecting || field.length > this.ifsc) return this.refuse(2);
    this.expecting ^= 1;
    this.lastI = null;
    this.command.push(...field);
    if (pcb & 0x20) return this.ready(0);
    const apdu = this.command.splice(0);
    [this.asking, this.unsent] = [this.requests(apdu), this.run(apdu)];
    return this.proceed();
  }

  receiveReady(wanted) {
    if (this.lastI && wanted !== this.sending) return this.lastI;
    return this.unsent.length > 0 ? this.proceed() : this.ready(0);
  }
}

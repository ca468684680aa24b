// A reader's firmware, from USB CCID 1.1. It is strict: what a host gets wrong makes the card fall silent.
import { CardContacts } from './card-contacts';
import { xor } from './card-t1';

const LEVEL = { character: 0, tpdu: 0x10000, apdu: 0x20000, extended: 0x40000 };
const [MUTE, BAD_LENGTH, BAD_POWER, BAD_LEVEL, BAD_RATE] = [0xfe, 1, 7, 8, 10];
const REPLY_TO = { 0x61: 0x82, 0x6c: 0x82, 0x62: 0x80, 0x6f: 0x80 };
const le32 = (value) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 255);

export class CcidReader {
  /** What reached a card. */
  apdus = [];
  /** What the host sent. */
  commands = [];
  /** `toCard` and `fromCard` may change a T=1 block, or lose it with null. `replies` may change a list of messages. */
  faults = {};
  onChange = () => undefined;

  /** `features` leaves out the level. By default a TPDU reader leaves everything to the host. */
  constructor({ level = 'apdu', protocol = 1, features = level === 'tpdu' ? 0x30 : 0x7a, card = {}, ...rest } = {}) {
    Object.assign(this, { level, features, maxMessage: 271, maxIfsd: 254, maxBaud: 344_086, voltages: 7 }, rest);
    this.protocols ??= 3;
    this.cardSettings = { protocols: [protocol], rate: 0x96, ifsc: 254, crc: false, volts: [0, 1, 2], ...card };
  }

  classDescriptor() {
    return [
      ...[54, 0x21, 0x10, 1, 0, this.voltages, ...le32(this.protocols), ...le32(4000), ...le32(4000), 0],
      ...[...le32(10_752), ...le32(this.maxBaud), 0, ...le32(this.maxIfsd), ...le32(0), ...le32(0)],
      ...[...le32(this.features | LEVEL[this.level]), ...le32(this.maxMessage), 0xff, 0xff, 0, 0, 0, 1],
    ];
  }

  /** Takes out any card that is in. */
  insert(card, { upsideDown = false } = {}) {
    this.remove();
    Object.assign(this, { card, upsideDown });
    if (this.features & 0x04) this.activate(0);
    this.onChange();
  }

  remove() {
    if (!this.card) return;
    this.card = this.contacts = null;
    this.onChange();
  }

  activate(voltage) {
    if (!this.card || this.upsideDown || !this.cardSettings.volts.includes(voltage)) return { error: MUTE };
    this.contacts = new CardContacts(this.card, this.cardSettings, this.apdus);
    Object.assign(this, { protocol: 0, rate: 0x11, gathered: [], unsent: [] });
    if (this.features & 0x40) {
      if (!this.cardSettings.fixed) this.negotiate(this.contacts.protocol, this.cardSettings.rate);
      Object.assign(this, { protocol: this.contacts.protocol, rate: this.contacts.rate, crc: this.cardSettings.crc });
    }
    if (this.features & 0x400) this.contacts.t1.ifsd = this.maxIfsd;
    return { data: this.contacts.atr };
  }

  negotiate(protocol, rate) {
    const request = [0xff, 0x10 | protocol, rate];
    return this.contacts.pps([...request, xor(request)]);
  }

  setParameters(protocol, data) {
    if (data.length !== [5, 7][protocol]) return { error: BAD_LENGTH };
    if (this.keepsParameters) return { error: 0 };
    const baud = (4e6 * [0, 1, 2, 4, 8, 16, 32, 64, 12, 20][data[0] & 15]) / (data[0] >> 4 === 9 ? 512 : 372);
    if (!(baud <= this.maxBaud + 1) || this.badRates?.includes(data[0])) return { error: BAD_RATE };
    const { fresh } = this.contacts;
    if (this.features & 0x80 && fresh && !this.cardSettings.fixed && !this.negotiate(protocol, data[0])) {
      return { error: MUTE };
    }
    Object.assign(this, { protocol, rate: data[0], crc: (data[1] & 1) === 1 });
    return { data, last: protocol };
  }

  tpdu(data, patience) {
    const { contacts, faults } = this;
    if (data[0] === 0xff && contacts.fresh) return this.features & 0xc0 ? null : contacts.pps(data);
    if (this.protocol !== contacts.protocol || this.rate !== contacts.rate) return null;
    if (this.protocol === 0) return contacts.t0(data);
    if (this.crc !== this.cardSettings.crc) return null;
    const sent = faults.toCard ? faults.toCard(data) : data;
    const block = sent && contacts.block(sent);
    // A card that asked for more time uses it.
    if (!block || block[2] > this.maxIfsd || (data[1] === 0xe3 && patience < data[3])) return null;
    return faults.fromCard ? faults.fromCard(block) : block;
  }

  apdu(apdu) {
    return this.contacts.protocol === 0 ? this.contacts.t0(apdu) : this.contacts.run(apdu);
  }

  extended(data, level) {
    if (level !== 0x10) {
      if (level >= 2 !== this.gathered.length > 0) return { error: BAD_LEVEL };
      this.gathered.push(...data);
      if (level === 1 || level === 3) return { last: 0x10 };
      this.unsent = this.apdu(this.gathered.splice(0));
    }
    if (!this.unsent?.length) return { error: MUTE };
    const part = this.unsent.splice(0, this.maxMessage - 10);
    return { data: part, last: (level === 0x10 ? 2 : 0) + (this.unsent.length > 0 ? 1 : 0) };
  }

  carryOut([type, , , , , , , first, low, high], data) {
    if (type === 0x63) this.contacts = null;
    if (type === 0x63 || type === 0x65) return {};
    if (type === 0x62) {
      return (first === 0 ? this.features & 8 : this.voltages & (1 << (first - 1)))
        ? this.activate(first)
        : { error: BAD_POWER };
    }
    if (!REPLY_TO[type]) return { error: 0 };
    if (!this.contacts) return { error: MUTE };
    if (type === 0x61) return this.setParameters(first, data);
    if (type === 0x6c)
      return { data: [this.rate, 0, 0, 10, 0, ...(this.protocol ? [254, 0] : [])], last: this.protocol };
    if (this.level === 'extended') return this.extended(data, low + 256 * high);
    if (low || high) return { error: BAD_LEVEL };
    const reply = this.level === 'tpdu' ? this.tpdu(data, first) : this.apdu(data);
    return reply ? { data: reply } : { error: MUTE };
  }

  /** One command's reply, after any time extensions. */
  handle(command) {
    this.commands.push(command);
    const body = command.slice(10);
    const fits = command.length <= this.maxMessage && String(command.slice(1, 5)) === String(le32(body.length));
    const { data = [], error, last = 0 } = fits ? this.carryOut(command, body) : { error: BAD_LENGTH };
    const card = this.contacts ? 0 : this.card ? 1 : 2;
    const head = (length) => [REPLY_TO[command[0]] ?? 0x81, ...le32(length), command[5], command[6]];
    const messages = [
      ...Array(command[0] === 0x6f ? (this.timeExtensions ?? 0) : 0).fill([...head(0), 0x80 | card, 1, 0]),
      [...head(data.length), (error === undefined ? 0 : 0x40) | card, error ?? 0, last, ...data],
    ];
    return this.faults.replies?.(messages, command) ?? messages;
  }
}

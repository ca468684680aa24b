// A simulated CCID reader on a USB port. `call` takes and gives only what JSON holds, so it can serve a page.
import { CcidReader } from './ccid-reader';

const refusal = (name) => Object.assign(new Error(name), { name });

/** Packets that wait for the host. A transfer ends at a short packet, or when it has as much as it asked for. */
class InEndpoint {
  packets = [];
  transfers = [];

  constructor(size) {
    this.size = size;
  }

  send(message, endsWithEmpty) {
    for (let at = 0; at < message.length + Number(endsWithEmpty); at += this.size) {
      this.packets.push(message.slice(at, at + this.size));
    }
    this.flow();
  }

  read(length) {
    return new Promise((resolve, reject) => {
      this.transfers.push({ length, resolve, reject, data: [] });
      this.flow();
    });
  }

  flow() {
    while (this.packets.length > 0 && this.transfers.length > 0) {
      const [packet, { data, length, resolve }] = [this.packets.shift(), this.transfers[0]];
      data.push(...packet);
      if (packet.length === this.size && data.length < length) continue;
      this.transfers.shift();
      resolve({ status: data.length > length ? 'babble' : 'ok', data: data.slice(0, length) });
    }
  }

  cancel(name) {
    for (const { reject } of this.transfers.splice(0)) reject(refusal(name));
  }
}

export class UsbPort {
  /** Counts the times that it was plugged in: each makes a new device. */
  generation = 0;
  /** The page that has claimed the interface. */
  holder = null;

  /** `protectedClass`: refuse the claim as Chromium does for an ordinary page. `busy`: as when a driver holds it. */
  constructor({ protectedClass, busy, granted = true, vendorClass, interrupt = true, packetSize = 64, ...rest } = {}) {
    Object.assign(this, { protectedClass, busy, granted, vendorClass, interrupt, packetSize });
    this.reader = new CcidReader(rest);
    this.reader.onChange = () => {
      // A reader keeps one notice, which says that something changed and how the slot is now.
      this.notices.packets = [];
      this.notices.send([0x50, this.reader.card ? 3 : 2], false);
    };
    this.plug();
  }

  plug() {
    if (this.plugged) return;
    Object.assign(this, { plugged: true, bulk: new InEndpoint(this.packetSize), notices: new InEndpoint(8) });
    this.generation++;
    this.reader.contacts = null;
  }

  unplug() {
    this.plugged = false;
    this.release('NetworkError');
  }

  /** Replies that were not read stay in the reader, for the next page to find. */
  release(error = 'AbortError') {
    this.holder = null;
    for (const endpoint of [this.bulk, this.notices]) endpoint.cancel(error);
  }

  configuration() {
    const endpoint = (address, type, size) => [7, 5, address, type, size & 255, size >> 8, 16];
    const endpoints = [endpoint(0x01, 2, this.packetSize), endpoint(0x82, 2, this.packetSize)];
    if (this.interrupt) endpoints.push(endpoint(0x83, 3, 8));
    const own = this.reader.classDescriptor();
    const rest = [9, 4, 0, 0, endpoints.length, this.vendorClass ? 0xff : 0x0b, 0, 0, 0];
    rest.push(...(this.vendorClass ? [...endpoints.flat(), ...own.with(1, 0xff)] : [...own, ...endpoints.flat()]));
    return [9, 2, 9 + rest.length, 0, 1, 1, 0, 0x80, 50, ...rest];
  }

  #serve(page, generation, method, [first, second]) {
    if (method === 'list') {
      this.granted ||= this.plugged && first;
      const interfaceClass = this.vendorClass ? 0xff : 0x0b;
      return this.plugged && this.granted ? [{ generation: this.generation, interfaceClass }] : [];
    }
    if (!this.plugged || generation !== this.generation) throw refusal('NotFoundError');
    if (method === 'open') return null;
    if (method === 'close') return this.holder === page && this.release();
    if (method === 'control') {
      const known = first.requestType === 'standard' && first.request === 6 && first.value === 0x200;
      return known ? { status: 'ok', data: this.configuration().slice(0, second) } : { status: 'stall' };
    }
    if (method === 'claim') {
      if (this.protectedClass && !this.vendorClass) throw refusal('SecurityError');
      if (this.busy || (this.holder ?? page) !== page) throw refusal('NetworkError');
      return (this.holder = page);
    }
    if (this.holder !== page) throw refusal('NotFoundError');
    if (method === 'clearHalt') return (this.stalled = false);
    if (this.stalled) return { status: 'stall', bytesWritten: 0 };
    if (method === 'in' && first === 2) return this.bulk.read(second);
    if (method === 'in' && first === 3 && this.interrupt) return this.notices.read(second);
    if (method !== 'out' || first !== 1) throw refusal('NotFoundError');
    for (const message of this.reader.handle(second)) this.bulk.send(message, !this.reader.omitsEmptyPackets);
    return { status: 'ok', bytesWritten: second.length };
  }

  async call(page, generation, method, ...args) {
    try {
      return { value: await this.#serve(page, generation, method, args) };
    } catch (error) {
      if (error.message !== error.name) throw error;
      return { error: error.name };
    }
  }
}

/** As much of `navigator.usb` as a driver needs. It refers to nothing outside itself, so its text can go into a page. */
export function fakeUsb(call) {
  const devices = new Map();
  const ask = async (...args) => {
    const { value, error } = await call(...args);
    if (error) throw new DOMException('The simulated reader refuses.', error);
    return value;
  };
  const viewed = ({ status, data }) => ({ status, data: data && new DataView(Uint8Array.from(data).buffer) });

  function deviceFor({ generation, interfaceClass }) {
    const configuration = {
      configurationValue: 1,
      interfaces: [{ interfaceNumber: 0, alternates: [{ interfaceClass }] }],
    };
    const opened = async (...args) => {
      if (!device.opened) throw new DOMException('The device must be opened first.', 'InvalidStateError');
      return ask(generation, ...args);
    };
    const device = {
      ...{ productName: 'Test CCID reader', opened: false, configuration: null, configurations: [configuration] },
      open: () => ask(generation, 'open').then(() => void (device.opened = true)),
      close: () => ask(generation, 'close').then(() => void (device.opened = false)),
      selectConfiguration: () => opened('open').then(() => void (device.configuration = configuration)),
      claimInterface: (number) => opened('claim', number),
      clearHalt: () => opened('clearHalt'),
      controlTransferIn: (setup, length) => opened('control', setup, length).then(viewed),
      transferIn: (endpoint, length) => opened('in', endpoint, length).then(viewed),
      transferOut: (endpoint, data) => opened('out', endpoint, [...data]),
    };
    if (!devices.has(generation)) devices.set(generation, device);
    return devices.get(generation);
  }

  return {
    getDevices: async () => (await ask(0, 'list', false)).map(deviceFor),
    async requestDevice() {
      const [found] = await ask(0, 'list', true);
      if (!found) throw new DOMException('No device selected.', 'NotFoundError');
      return deviceFor(found);
    },
  };
}

// The host's side of T=1 (ISO 7816-3, section 11.6). Rule numbers are that section's.
import { concat, equal, type Bytes } from '../../../base/bytes';
import { carriesPin } from '../apdu';
import { fault } from '../errors';
import { MOST_DATA_BYTES } from './pipe';
import { CONTROL, decodeBlock, encodeBlock, type Block } from './t1-block';

/** Gives null if nothing whole came back. `patience` multiplies the block waiting time, and 0 leaves it alone. */
export type Wire = (block: Bytes, patience: number) => Promise<Bytes | null>;

type IBlock = Extract<Block, { kind: 'I' }>;

const ATTEMPTS = 3;
/** For one APDU, requests for more time included. */
const MOST_BLOCKS = 1000;
const NOTHING = new Uint8Array();

export interface T1Settings {
  crc: boolean;
  ifsc: number;
  /** The longest information field that the reader carries. */
  room: number;
  /** Null if the reader announces its own. */
  ifsd: number | null;
}

export class T1 {
  #ours = 0;
  #theirs = 0;
  #ifsc: number;
  #inStep = false;

  constructor(
    readonly wire: Wire,
    readonly settings: T1Settings,
  ) {
    this.#ifsc = settings.ifsc;
  }

  /** False if the card does not follow. */
  async start(): Promise<boolean> {
    const { ifsc, ifsd } = this.settings;
    [this.#ours, this.#theirs, this.#ifsc] = [0, 0, ifsc];
    return (this.#inStep = ifsd === null || (await this.#request(CONTROL.ifs, Uint8Array.of(ifsd))));
  }

  /** A command that fails is not sent again after the resynchronisation, since the card may have carried it out. */
  async transmit(apdu: Bytes): Promise<Bytes> {
    if (this.#inStep) {
      this.#inStep = false;
      const reply = await this.#converse(apdu);
      if (reply) this.#inStep = true;
      if (reply) return reply;
      if (await this.#request(CONTROL.resynch, NOTHING)) await this.start();
    }
    throw fault('the T=1 exchange broke down');
  }

  async #swap(block: Block): Promise<ReturnType<typeof decodeBlock>> {
    const patience = block.kind === 'S' && block.control === CONTROL.wtx ? block.data[0] : 0;
    const reply = await this.wire(encodeBlock(block, this.settings.crc), patience);
    return reply ? decodeBlock(reply, this.settings.crc) : 'invalid';
  }

  /** Rules 6.4 and 7.3. */
  async #request(control: number, data: Bytes): Promise<boolean> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const got = await this.#swap({ kind: 'S', control, response: false, data });
      if (typeof got === 'string' || got.kind !== 'S') continue;
      if (got.response && got.control === control && equal(got.data, data)) return true;
    }
    return false;
  }

  #firstBlockOf(rest: Bytes): IBlock {
    const data = rest.subarray(0, Math.min(this.#ifsc, this.settings.room));
    const sequence = this.#ours;
    this.#ours ^= 1;
    return { kind: 'I', sequence, more: data.length < rest.length, data };
  }

  /** Null when it is time to resynchronise. */
  async #converse(apdu: Bytes): Promise<Bytes | null> {
    let [rest, reply, failures] = [apdu, NOTHING, 0];
    /** Our last I-block, until the card shows that it has it. */
    let pending: IBlock | null = this.#firstBlockOf(rest);
    let next: Block = pending;

    for (let blocks = 0; blocks < MOST_BLOCKS && failures < ATTEMPTS; blocks++) {
      const got = await this.#swap(next);
      const block: Block | null = typeof got === 'string' ? null : got;

      if (block?.kind === 'S' && !block.response && block.control !== CONTROL.resynch) {
        next = { ...block, response: true };
        if (block.control === CONTROL.ifs) this.#ifsc = block.data[0];
        if (block.control === CONTROL.abort) return this.#swap(next).then(() => null);
      } else if (block?.kind === 'I' && block.sequence === this.#theirs && !pending?.more) {
        [reply, pending, failures] = [concat([reply, block.data]), null, 0];
        this.#theirs ^= 1;
        if (reply.length > MOST_DATA_BYTES) return null;
        if (!block.more) return reply;
        next = { kind: 'R', sequence: this.#theirs, error: 0 };
      } else if (block?.kind === 'R' && pending && block.sequence === pending.sequence) {
        // The card says that it never got the block. With a PIN we do not take its word, for a try is at stake.
        if (carriesPin(apdu)) return null;
        next = pending;
        failures++;
      } else if (block?.kind === 'R' && pending?.more) {
        rest = rest.subarray(pending.data.length);
        next = pending = this.#firstBlockOf(rest);
        failures = 0;
      } else {
        // Rules 7.1 to 7.3: an R-block goes again as it was, and after any other we ask for the block that is due.
        if (next.kind !== 'R') next = { kind: 'R', sequence: this.#theirs, error: got === 'bad-checksum' ? 1 : 2 };
        failures++;
      }
    }
    return null;
  }
}

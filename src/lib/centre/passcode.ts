// The poll worker's passcode on a kiosk. It keeps voters out of the set-up; it encrypts nothing.
import { scryptAsync } from '@noble/hashes/scrypt.js';
import { equal, type Bytes } from '../base/bytes';
import { fixed, optional, struct, uint, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { verifySignature } from '../crypto/ed25519';
import { readCode, unlockMessage, writeCode, type Message } from './codes';
import type { Device } from './device';
import { passcodeProblem } from './passcode-rule';
import { Kept } from './shelf';

const LOCK = struct({
  secret: optional(struct({ salt: fixed(16), hash: fixed(32) })),
  failures: uint(),
  /** In seconds since 1970. */
  failedAt: uint(),
});

const FREE_TRIES = 5;
const MOST_WAIT_SECONDS = 900;

const hashOf = async (passcode: string, salt: Bytes): Promise<Bytes> =>
  (await scryptAsync(passcode, salt, { N: 2 ** 14, r: 8, p: 1, dkLen: 32 })) as Bytes;

export class Passcode {
  readonly #device: Device;
  readonly #kept: Kept<Value<typeof LOCK>>;
  #challenge: Message<'L'> | undefined;

  private constructor(device: Device, kept: Kept<Value<typeof LOCK>>) {
    this.#device = device;
    this.#kept = kept;
  }

  static async open(device: Device): Promise<Passcode> {
    const first = (): Value<typeof LOCK> => ({ secret: null, failures: 0, failedAt: 0 });
    return new Passcode(device, await Kept.open(device.means.store, 'passcode', LOCK, first));
  }

  get isSet(): boolean {
    return this.#kept.value.secret !== null;
  }

  async set(passcode: string): Promise<void> {
    const problem = passcodeProblem(passcode);
    if (problem) throw new InputError(problem);
    const salt = this.#device.means.random.bytes(16);
    await this.#store({ secret: { salt, hash: await hashOf(passcode, salt) }, failures: 0, failedAt: 0 });
  }

  /** Throws an InputError unless it is the passcode. */
  check(passcode: string): Promise<void> {
    return this.#device.serially(async () => {
      const { secret, failures, failedAt } = this.#kept.value;
      if (!secret) throw new InputError('This kiosk has no passcode yet.');
      const now = Math.floor(this.#device.means.now() / 1000);
      const wait = failures < FREE_TRIES ? 0 : Math.min(MOST_WAIT_SECONDS, 30 * 2 ** (failures - FREE_TRIES));
      // A clock that has been put back must not lock the poll worker out for good.
      const left = now < failedAt ? 0 : failedAt + wait - now;
      if (left > 0) throw new InputError(`Too many wrong tries. Wait ${counted(left, 'second')}.`);
      // Counted first, or cutting the power would give a free try.
      await this.#store({ secret, failures: failures + 1, failedAt: now });
      if (!equal(await hashOf(passcode, secret.salt), secret.hash)) throw new InputError('That is not the passcode.');
      await this.#store({ secret, failures: 0, failedAt: 0 });
    });
  }

  /** For a forgotten passcode: a code for a poll worker's device to answer. */
  challenge(): string {
    this.#challenge = { kiosk: this.#device.self.key, challenge: this.#device.means.random.bytes(16) };
    return writeCode('L', this.#challenge);
  }

  /** Throws an InputError unless one of this centre's poll workers has answered the last challenge. */
  async checkAnswer(code: string): Promise<void> {
    const { signer, signature } = readCode('U', code);
    const asked = this.#challenge;
    if (!this.#device.isColleague({ role: 'poll-worker', key: signer })) {
      throw new InputError('This code is not from one of this centre’s poll workers.');
    }
    if (!asked || !(await verifySignature(signer, unlockMessage(asked), signature))) {
      throw new InputError('This does not answer the code on this screen. Scan that one, and try again.');
    }
    this.#challenge = undefined;
  }

  #store(value: Value<typeof LOCK>): Promise<void> {
    return this.#device.save(this.#kept.set(value));
  }
}

import { base64 } from '@scure/base';
import { concat, equal, fromHex, type Bytes } from '../base/bytes';
import { isObject } from '../base/json';
import { quote } from '../base/messages';
import { counted, figure } from '../base/words';
import type { Ciphertexts } from '../crypto/elgamal';
import { COMPRESSED, toInteger } from '../crypto/public-points';
import { POINT, SCALAR, type Points, type Scalars } from '../group/group';
import { fail } from './fault';
import { ORDER } from './hash';

const INT_MAX = 2 ** 31 - 1;

/** Points that have been read but not yet decompressed. */
export interface Pending {
  compressed: Bytes;
  points: Points;
  placeOf: (index: number) => string;
}

export interface Proof {
  c: Scalars;
  v: Scalars;
}

/**
 * A value in a JSON file that knows its place, and fails there if it is not what is asked for. Points cost a square
 * root each, so they are handed out blank, and `readJson` fills them all in before it returns.
 */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly file: { path: string; pending: Pending[] },
    private readonly path = '',
  ) {}

  get place(): string {
    return this.path ? `${this.file.path}, ${this.path}` : this.file.path;
  }

  fail(problem: string): never {
    return fail(this.place, this.value === undefined ? 'this is missing' : problem);
  }

  at(key: string): Field {
    const { value } = this;
    if (!isObject(value)) this.fail('this is not an object');
    return new Field(
      Object.hasOwn(value, key) ? value[key] : undefined,
      this.file,
      this.path ? `${this.path}.${key}` : key,
    );
  }

  optional(key: string): Field | undefined {
    const field = this.at(key);
    return field.value === undefined || field.value === null ? undefined : field;
  }

  /** A list of exactly `length` items, if that is given. */
  list(length?: number): Field[] {
    const { value } = this;
    if (!Array.isArray(value)) this.fail('this is not a list');
    if (length !== undefined && value.length !== length) {
      this.fail(`this has ${counted(value.length, 'item')}, and must have ${figure(length)}`);
    }
    return value.map((item, i) => new Field(item, this.file, `${this.path}[${i}]`));
  }

  text(): string {
    // Half of a surrogate pair has no UTF-8, so two such texts could hash alike.
    return typeof this.value === 'string' && !/\p{Cs}/u.test(this.value) ? this.value : this.fail('this is not text');
  }

  flag(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.fail('this is neither true nor false');
  }

  integer(least = 0, most = INT_MAX): number {
    const { value } = this;
    if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
    return this.fail(`this is not a whole number from ${figure(least)} to ${figure(most)}`);
  }

  /** A serial number, which may be too large for a double. */
  serial(): bigint {
    const digits = Number.isSafeInteger(this.value) ? String(this.value) : this.value;
    if (typeof digits === 'string' && /^(0|[1-9]\d{0,18})$/.test(digits) && BigInt(digits) < 2n ** 63n) {
      return BigInt(digits);
    }
    return this.fail('this is not a whole number below 2^63');
  }

  is(expected: string | number | boolean): void {
    if (this.value !== expected) this.fail(`this must be ${typeof expected === 'string' ? quote(expected) : expected}`);
  }

  /** `what` names the hash that this must be. */
  isHash(expected: Bytes, what: string): void {
    if (!equal(this.hash(), expected)) this.fail(`this is not ${what}`);
  }

  #decoded(decode: (text: string) => Uint8Array, encoding: string): Bytes {
    const text = this.text();
    try {
      return decode(text) as Bytes;
    } catch {
      return this.fail(`this is not ${encoding}`);
    }
  }

  bytes(length?: number): Bytes {
    const bytes = this.#decoded(base64.decode, 'base64');
    return length === undefined || bytes.length === length ? bytes : this.fail(`this does not have ${length} bytes`);
  }

  hex(): Bytes {
    return this.#decoded(fromHex, 'hexadecimal');
  }

  hash(): Bytes {
    return this.bytes(32);
  }

  scalar(): Scalars {
    const bytes = this.bytes(SCALAR);
    return bytes[0] < 0xff || toInteger(bytes) < ORDER ? bytes : this.fail("this is not below the group's order");
  }

  proof(): Proof {
    return { c: this.at('challenge').scalar(), v: this.at('response').scalar() };
  }

  /** The points in `fields`, as one vector. They are asked for again only to name a bad one. */
  points(fields: () => Field[]): Points {
    const compressed = concat(fields().map((field) => field.bytes(COMPRESSED)));
    const points = new Uint8Array((compressed.length / COMPRESSED) * POINT);
    this.file.pending.push({ compressed, points, placeOf: (index) => fields()[index].place });
    return points;
  }

  point(): Points {
    return this.points(() => [this]);
  }

  ciphertexts(fields: () => Field[]): Ciphertexts {
    return this.points(() => fields().flatMap((field) => [field.at('pad'), field.at('data')]));
  }

  ciphertext(): Ciphertexts {
    return this.ciphertexts(() => [this]);
  }
}

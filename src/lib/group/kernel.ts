/** The crossing into WebAssembly: copies a call's inputs in and its output out, and leaves nothing behind. */
import type { Bytes } from '../base/bytes';
import { EncodingError, POINT } from './group';
import { requireWithin } from './lengths';

type Address = number;

/** The exports of wasm/kernel.ts. */
export interface KernelExports {
  memory: WebAssembly.Memory;
  allocate(size: number): Address;
  staticEnd(): Address;
  wipe(): void;

  firstInvalidScalar(scalars: Address, count: number): number;
  reduceScalars(out: Address, integers: Address, count: number, width: number): void;
  addScalars(out: Address, a: Address, count: number, b: Address, period: number, subtract: boolean): void;
  mulScalars(out: Address, a: Address, count: number, b: Address, period: number): void;
  outerScalars(out: Address, a: Address, rows: number, b: Address, width: number): void;
  negateScalars(out: Address, a: Address, count: number): void;
  invertScalars(out: Address, a: Address, count: number): void;
  sumRuns(out: Address, a: Address, lengths: Address, runs: number): void;
  dotColumns(out: Address, matrix: Address, weights: Address, rows: number, width: number): void;
  runningProducts(out: Address, a: Address, count: number): void;

  firstInvalidPoint(points: Address, count: number): number;
  addPoints(out: Address, a: Address, b: Address, count: number, subtract: boolean): void;
  sumColumns(out: Address, matrix: Address, rows: number, width: number): void;
  reserveTable(): Address;
  fillTable(table: Address, base: Address): void;
  mulBase(out: Address, table: Address, scalars: Address, addends: Address, count: number): void;
  scale(out: Address, points: Address, count: number, scalar: Address): void;
  scaleUnsafe(out: Address, points: Address, count: number, scalar: Address): void;
  msmColumnsUnsafe(out: Address, matrix: Address, scalars: Address, rows: number, width: number): void;

  hashToCurve(
    out: Address,
    domain: Address,
    domainSize: number,
    prefix: Address,
    prefixSize: number,
    first: number,
    count: number,
  ): void;
  beginHash(): void;
  absorb(bytes: Address, size: number): void;
  finishHash(out: Address): void;
  expand(out: Address, seed: Address, first: number, count: number): void;
}

/** Where part of an argument was put, so that a refusal can name the item by its index in the whole. */
interface Input {
  address: Address;
  size: number;
  first: number;
}

/** Where each slice ends when `count` items are cut evenly into slices of at most `most`. There is always one. */
function sliceEnds(count: number, most: number): number[] {
  const slices = Math.ceil(count / Math.max(1, Math.floor(most)));
  return slices > 1 ? Array.from({ length: slices }, (_, i) => Math.ceil((count * (i + 1)) / slices)) : [count];
}

export class Kernel {
  /** The constants and the blank temporaries, as they were before any call. */
  private readonly pristine: Uint8Array;
  private view: Uint8Array;
  private inputs: Input[] = [];

  private constructor(readonly exports: KernelExports) {
    this.view = new Uint8Array(exports.memory.buffer);
    this.pristine = this.view.slice(0, exports.staticEnd());
  }

  static async load(code: BufferSource | WebAssembly.Module): Promise<Kernel> {
    const module = code instanceof WebAssembly.Module ? code : await WebAssembly.compile(code);
    const host = { refuse: (address: Address): never => kernel.refuse(address) };
    const instance = await WebAssembly.instantiate(module, { host });
    const kernel: Kernel = new Kernel(instance.exports as unknown as KernelExports);
    return kernel;
  }

  /** Growing the memory detaches the old view, which then has no length. */
  get heap(): Uint8Array {
    if (this.view.length === 0) this.view = new Uint8Array(this.exports.memory.buffer);
    return this.view;
  }

  /** Only within a call. The limit keeps the kernel's 32-bit sizes from wrapping. */
  allocate(length: number): Address {
    requireWithin(length, 0, 2 ** 30);
    return this.exports.allocate(length);
  }

  /** Copies in `count` items of `size` bytes from item `first` on; by default, all. */
  put(bytes: Uint8Array, size = 1, first = 0, count = bytes.length / size): Address {
    const length = count * size;
    const address = this.allocate(length);
    this.heap.set(length === bytes.length ? bytes : bytes.subarray(first * size, first * size + length), address);
    this.inputs.push({ address, size, first });
    return address;
  }

  /** Runs one call, then wipes all that it touched, even if it throws. */
  call<T>(body: () => T): T {
    try {
      return body();
    } finally {
      this.exports.wipe();
      this.heap.set(this.pristine);
      this.inputs = [];
    }
  }

  /** One call that writes `length` bytes. */
  produce(length: number, write: (out: Address) => void): Bytes {
    return this.call(() => {
      const out = this.allocate(length);
      write(out);
      return this.heap.slice(out, out + length);
    });
  }

  /** Writes `size` bytes for each of `total` items, in calls of at most `most` items. */
  map(total: number, most: number, size: number, write: (out: Address, first: number, count: number) => void): Bytes {
    if (total <= most) return this.produce(total * size, (out) => write(out, 0, total));
    const result = new Uint8Array(total * size);
    let first = 0;
    for (const end of sliceEnds(total, most)) {
      this.call(() => {
        const out = this.allocate((end - first) * size);
        write(out, first, end - first);
        result.set(this.heap.subarray(out, out + (end - first) * size), first * size);
      });
      first = end;
    }
    return result;
  }

  /** Like `map`, but each call writes `length` bytes in all, and `merge` joins them. */
  fold(
    total: number,
    most: number,
    length: number,
    write: (out: Address, first: number, count: number) => void,
    merge: (a: Bytes, b: Bytes) => Bytes,
  ): Bytes {
    const ends = sliceEnds(total, most);
    const part = (first: number, end: number): Bytes => this.produce(length, (out) => write(out, first, end - first));
    return ends.slice(1).reduce((result, end, i) => merge(result, part(ends[i], end)), part(0, ends[0]));
  }

  /** The index of the first item that `search` finds, or -1. */
  find(bytes: Bytes, size: number, most: number, search: (items: Address, count: number) => number): number {
    let first = 0;
    for (const end of sliceEnds(bytes.length / size, most)) {
      const index = this.call(() => search(this.put(bytes, size, first, end - first), end - first));
      if (index >= 0) return first + index;
      first = end;
    }
    return -1;
  }

  private refuse(address: Address): never {
    const input = this.inputs.reduce((found, next) => (next.address <= address ? next : found));
    const index = input.first + (address - input.address) / input.size;
    throw new EncodingError(input.size === POINT ? 'point' : 'scalar', index);
  }
}

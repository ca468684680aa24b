// The record's binary encoding. Each value has exactly one: reading refuses whatever writing would not produce.
import { utf8, type Bytes } from './bytes';

export class DecodeError extends Error {
  override name = 'DecodeError';
}

class Reader {
  offset = 0;
  #strings = 0;

  constructor(readonly bytes: Bytes) {}

  fail(problem: string): never {
    throw new DecodeError(`${problem} near byte ${this.offset}`);
  }

  take(length: number): Bytes {
    if (length > this.bytes.length - this.offset) this.fail('it ends too early');
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  /** A string of bytes takes some 200 more in memory, so a file may not be made of tiny ones. */
  string(length: number): Bytes {
    if (++this.#strings > 2 ** 16 + this.bytes.length / 32) this.fail('it has too many parts for its size');
    return new Uint8Array(this.take(length));
  }
}

class Writer {
  buffer = new Uint8Array(256);
  length = 0;

  put(bytes: ArrayLike<number>): void {
    if (this.length + bytes.length > this.buffer.length) {
      const grown = new Uint8Array(2 * (this.length + bytes.length));
      grown.set(this.buffer);
      this.buffer = grown;
    }
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }
}

export interface Codec<T> {
  write(writer: Writer, value: T): void;
  read(reader: Reader): T;
}

export type Value<C> = C extends Codec<infer T> ? T : never;

export function encode<T>(codec: Codec<T>, value: T): Bytes {
  const writer = new Writer();
  codec.write(writer, value);
  return writer.buffer.slice(0, writer.length);
}

export function decode<T>(codec: Codec<T>, bytes: Bytes): T {
  const reader = new Reader(bytes);
  const value = codec.read(reader);
  if (reader.offset < bytes.length) reader.fail('it goes on past its end');
  return value;
}

/** What `read` gives, or undefined if it throws a DecodeError. */
export function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

function atMost(value: number, most: number): number {
  if (!Number.isInteger(value) || value < 0 || value > most) throw new RangeError(`a value is not from 0 to ${most}`);
  return value;
}

/** Four bytes, big-endian. */
export const uint = (most = 0xffff_ffff): Codec<number> => ({
  write(writer, value) {
    writer.put([atMost(value, most) >>> 24, value >>> 16, value >>> 8, value]);
  },
  read(reader) {
    const [a, b, c, d] = reader.take(4);
    const value = ((a << 24) | (b << 16) | (c << 8) | d) >>> 0;
    return value <= most ? value : reader.fail(`a number is over its limit of ${most}`);
  },
});

/** One byte: the value's index in the list. */
export const oneOf = <const T>(values: readonly T[]): Codec<T> => ({
  write(writer, value) {
    writer.put([atMost(values.indexOf(value), 255)]);
  },
  read: (reader) => values[reader.take(1)[0]] ?? reader.fail('a choice is unknown'),
});

export const flag: Codec<boolean> = oneOf([false, true]);

/** An IEEE 754 double from 0 to 1, big-endian. */
export const fraction: Codec<number> = {
  write(writer, value) {
    const view = new DataView(new ArrayBuffer(8));
    view.setFloat64(0, value);
    writer.put(new Uint8Array(view.buffer));
  },
  read(reader) {
    const value = new DataView(reader.take(8).slice().buffer).getFloat64(0);
    return value >= 0 && value <= 1 && !Object.is(value, -0) ? value : reader.fail('a fraction is not from 0 to 1');
  },
};

export const fixed = (length: number): Codec<Bytes> => ({
  write(writer, value) {
    if (value.length !== length) throw new RangeError(`a value does not have ${length} bytes`);
    writer.put(value);
  },
  // A copy, so that keeping a small field does not keep the whole file.
  read: (reader) => new Uint8Array(reader.take(length)),
});

export function sized(most: number): Codec<Bytes> {
  const size = uint(most);
  return {
    write(writer, value) {
      size.write(writer, value.length);
      writer.put(value);
    },
    read: (reader) => reader.string(size.read(reader)),
  };
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function text(mostBytes: number): Codec<string> {
  const [size, bytes] = [uint(mostBytes), sized(mostBytes)];
  return {
    write: (writer, value) => bytes.write(writer, utf8(value)),
    read(reader) {
      const encoded = reader.take(size.read(reader));
      try {
        return strictUtf8.decode(encoded);
      } catch {
        return reader.fail('a text is not UTF-8');
      }
    },
  };
}

export function list<T>(item: Codec<T>, most: number): Codec<T[]> {
  const count = uint(most);
  return {
    write(writer, values) {
      count.write(writer, values.length);
      for (const value of values) item.write(writer, value);
    },
    read(reader) {
      // A long list grows item by item, so that a false count cannot claim memory. A short one gets no spare room.
      const length = count.read(reader);
      const values = new Array<T>(Math.min(length, 16));
      for (let i = 0; i < length; i++) values[i] = item.read(reader);
      return values;
    },
  };
}

export const optional = <T>(item: Codec<T>): Codec<T | null> => ({
  write(writer, value) {
    flag.write(writer, value !== null);
    if (value !== null) item.write(writer, value);
  },
  read: (reader) => (flag.read(reader) ? item.read(reader) : null),
});

/** A field that may be left out. It is written as `blank`, which reads back as left out. */
export function omissible<T>(item: Codec<T>, blank: T): Codec<T | undefined>;
export function omissible<T>(item: Codec<T | null>, blank: null): Codec<T | undefined>;
export function omissible<T>(item: Codec<T>, blank: T): Codec<T | undefined> {
  return {
    write: (writer, value) => item.write(writer, value ?? blank),
    read(reader) {
      const value = item.read(reader);
      return value === blank || (Array.isArray(value) && value.length === 0) ? undefined : value;
    },
  };
}

/** The fields in the order written, with nothing between them. */
export function struct<T extends object>(fields: { [Key in keyof Required<T>]: Codec<T[Key]> }): Codec<T> {
  const keys = Object.keys(fields) as (keyof T)[];
  return {
    write(writer, value) {
      for (const key of keys) fields[key].write(writer, value[key]);
    },
    read(reader) {
      const value = {} as T;
      for (const key of keys) value[key] = fields[key].read(reader);
      return value;
    },
  };
}

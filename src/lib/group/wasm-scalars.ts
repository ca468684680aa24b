/** The scalar field on the kernel. */
import { SCALAR, type ScalarField, type Scalars } from './group';
import type { Kernel } from './kernel';
import { countOf, requireLength, requireMatrix, requireWithin, rowsOf } from './lengths';

/** Scalars in one call. */
const SLICE = 4096;

type Operation = (out: number, a: number, count: number, b: number, period: number) => void;

const count = (scalars: Scalars): number => countOf(scalars.length, SCALAR);

export function wasmScalars(kernel: Kernel): ScalarField {
  const wasm = kernel.exports;
  const put = (scalars: Scalars, first?: number, n?: number): number => kernel.put(scalars, SCALAR, first, n);

  function repeating(a: Scalars, b: Scalars, operation: Operation): Scalars {
    const period = count(b);
    const rows = rowsOf(count(a), period);
    if (rows === 1) {
      return kernel.map(period, SLICE, SCALAR, (out, i, n) => operation(out, put(a, i, n), n, put(b, i, n), n));
    }
    return kernel.map(rows, SLICE / period, b.length, (out, i, n) =>
      operation(out, put(a, i * period, n * period), n * period, put(b), period),
    );
  }

  const field: ScalarField = {
    firstInvalid(scalars) {
      count(scalars);
      return kernel.find(scalars, SCALAR, SLICE, wasm.firstInvalidScalar);
    },
    reduce(integers, width) {
      requireWithin(width, 1, 64);
      return kernel.map(countOf(integers.length, width), SLICE, SCALAR, (out, i, n) =>
        wasm.reduceScalars(out, kernel.put(integers, width, i, n), n, width),
      );
    },
    add: (a, b) => repeating(a, b, (out, x, n, y, period) => wasm.addScalars(out, x, n, y, period, false)),
    sub: (a, b) => repeating(a, b, (out, x, n, y, period) => wasm.addScalars(out, x, n, y, period, true)),
    mul: (a, b) => repeating(a, b, wasm.mulScalars),
    outer(a, b) {
      const width = count(b);
      return kernel.map(count(a), SLICE / width, b.length, (out, i, n) =>
        wasm.outerScalars(out, put(a, i, n), n, put(b), width),
      );
    },
    negate: (a) => kernel.map(count(a), SLICE, SCALAR, (out, i, n) => wasm.negateScalars(out, put(a, i, n), n)),
    invert: (a) => kernel.map(count(a), SLICE, SCALAR, (out, i, n) => wasm.invertScalars(out, put(a, i, n), n)),
    sum: (a) => field.sumRuns(a, Uint32Array.of(count(a))),
    sumRuns(a, lengths) {
      requireLength(a.length, SCALAR * lengths.reduce((sum, length) => sum + length, 0));
      const words = new Uint8Array(lengths.buffer, lengths.byteOffset, lengths.byteLength);
      return kernel.produce(lengths.length * SCALAR, (out) =>
        wasm.sumRuns(out, put(a), kernel.put(words), lengths.length),
      );
    },
    dotColumns(matrix, weights, width) {
      requireMatrix(count(matrix), count(weights), width);
      const write = (out: number, i: number, n: number): void =>
        wasm.dotColumns(out, put(matrix, i * width, n * width), put(weights, i, n), n, width);
      return kernel.fold(count(weights), SLICE / (width || 1), width * SCALAR, write, field.add);
    },
    runningProducts: (a) => kernel.produce(a.length, (out) => wasm.runningProducts(out, put(a), count(a))),
  };
  return field;
}

/** The group on the WebAssembly kernel. This side checks lengths and cuts vectors into slices; wasm/ does the rest. */
import { equal, type Bytes } from '../base/bytes';
import { POINT, SCALAR, type Group, type Points, type Scalars } from './group';
import { Kernel } from './kernel';
import { countOf, requireCounters, requireDomain, requireLength, requireMatrix, rowsOf } from './lengths';
import { wasmScalars } from './wasm-scalars';

/** Items in one call: enough to share inversions well, and few enough to stay in the cache. */
const SLICE = { points: 2048, mulBase: 128, scale: 512, digests: 2048 };
/** A multi-scalar multiplication gains from size, so only memory limits its rows and cells. */
const MSM = { rows: 2 ** 17, cells: 2 ** 18 };
const HASH_BUFFER = 2 ** 16;
const DIGEST = 32;
const KEPT_TABLES = 4;

const count = (points: Points): number => countOf(points.length, POINT);

/** Returns a function that finds or builds a base's table, in place of the one that has gone unused the longest. */
function tableCache(kernel: Kernel): (base: Points) => number {
  const tables: { address: number; base?: Points }[] = [];
  while (tables.length < KEPT_TABLES) tables.push({ address: kernel.exports.reserveTable() });

  return (base) => {
    requireLength(base.length, POINT);
    const index = tables.findIndex((table) => table.base && equal(table.base, base));
    const [table] = tables.splice(index < 0 ? KEPT_TABLES - 1 : index, 1);
    tables.unshift(table);
    if (index < 0) {
      table.base = undefined;
      kernel.call(() => kernel.exports.fillTable(table.address, kernel.put(base, POINT)));
      table.base = new Uint8Array(base);
    }
    return table.address;
  };
}

/** Gathers the parts in a buffer, so that small ones do not cost a crossing each and large ones take no more memory. */
function sha256(kernel: Kernel, parts: readonly Uint8Array[]): Bytes {
  const wasm = kernel.exports;
  const size = Math.min(
    HASH_BUFFER,
    parts.reduce((length, part) => length + part.length, 0),
  );
  return kernel.produce(DIGEST, (out) => {
    const buffer = kernel.allocate(size);
    let held = 0;
    wasm.beginHash();
    for (let part of parts) {
      while (held + part.length > size) {
        kernel.heap.set(part.subarray(0, size - held), buffer + held);
        wasm.absorb(buffer, size);
        part = part.subarray(size - held);
        held = 0;
      }
      kernel.heap.set(part, buffer + held);
      held += part.length;
    }
    wasm.absorb(buffer, held);
    wasm.finishHash(out);
  });
}

/** Takes wasm/build/kernel.wasm, as bytes or compiled. Each group has a memory of its own. */
export async function createWasmGroup(code: BufferSource | WebAssembly.Module): Promise<Group> {
  const kernel = await Kernel.load(code);
  const wasm = kernel.exports;
  const tableOf = tableCache(kernel);
  const putPoints = (points: Points, first: number, n: number): number => kernel.put(points, POINT, first, n);
  const putScalars = (scalars: Scalars, first: number, n: number): number => kernel.put(scalars, SCALAR, first, n);

  function addOrSubtract(a: Points, b: Points, subtract: boolean): Points {
    requireLength(b.length, a.length);
    return kernel.map(count(a), SLICE.points, POINT, (out, i, n) =>
      wasm.addPoints(out, putPoints(a, i, n), putPoints(b, i, n), n, subtract),
    );
  }

  function scaleWith(routine: typeof wasm.scale, points: Points, scalar: Scalars): Points {
    requireLength(scalar.length, SCALAR);
    return kernel.map(count(points), SLICE.scale, POINT, (out, i, n) =>
      routine(out, putPoints(points, i, n), n, putScalars(scalar, 0, 1)),
    );
  }

  const group: Group = {
    backend: 'wasm',
    scalars: wasmScalars(kernel),

    firstInvalid(points) {
      count(points);
      return kernel.find(points, POINT, SLICE.points, wasm.firstInvalidPoint);
    },
    add: (a, b) => addOrSubtract(a, b, false),
    sub: (a, b) => addOrSubtract(a, b, true),
    sumColumns(matrix, width) {
      const rows = rowsOf(count(matrix), width);
      if (rows === 0) return new Uint8Array(width * POINT);
      const write = (out: number, i: number, n: number): void =>
        wasm.sumColumns(out, putPoints(matrix, i * width, n * width), n, width);
      return kernel.fold(rows, (4 * SLICE.points) / width, width * POINT, write, group.add);
    },

    mulBase(base, scalars, addends) {
      const total = countOf(scalars.length, SCALAR);
      if (addends) requireLength(addends.length, total * POINT);
      const table = tableOf(base);
      return kernel.map(total, SLICE.mulBase, POINT, (out, i, n) =>
        wasm.mulBase(out, table, putScalars(scalars, i, n), addends ? putPoints(addends, i, n) : 0, n),
      );
    },
    scale: (points, scalar) => scaleWith(wasm.scale, points, scalar),
    scaleUnsafe: (points, scalar) => scaleWith(wasm.scaleUnsafe, points, scalar),
    msmUnsafe: (points, scalars) => group.msmColumnsUnsafe(points, scalars, 1),
    msmColumnsUnsafe(matrix, scalars, width) {
      const rows = countOf(scalars.length, SCALAR);
      requireMatrix(count(matrix), rows, width);
      const write = (out: number, i: number, n: number): void =>
        wasm.msmColumnsUnsafe(out, putPoints(matrix, i * width, n * width), putScalars(scalars, i, n), n, width);
      return kernel.fold(rows, Math.min(MSM.rows, MSM.cells / width), width * POINT, write, group.add);
    },

    hashToCurve(domain, prefix, first, total) {
      requireDomain(domain);
      requireCounters(first, total);
      return kernel.map(total, SLICE.points, POINT, (out, i, n) =>
        wasm.hashToCurve(out, kernel.put(domain), domain.length, kernel.put(prefix), prefix.length, first + i, n),
      );
    },
    sha256: (parts) => sha256(kernel, parts),
    expand(seed, first, total) {
      requireLength(seed.length, DIGEST);
      requireCounters(first, total);
      return kernel.map(total, SLICE.digests, DIGEST, (out, i, n) => wasm.expand(out, kernel.put(seed), first + i, n));
    },
  };
  return group;
}

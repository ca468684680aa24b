// Times the kernel on the calls that the protocol makes. An argument keeps only the rows whose names match it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { buildKernel } from '../wasm/build.js';

const SECONDS_PER_ROW = 0.25;

const source = fileURLToPath(new URL('../src/lib/group/wasm.ts', import.meta.url));
const { module } = await runnerImport(source, { configFile: false });
const group = await module.createWasmGroup(readFileSync(await buildKernel()));
const field = group.scalars;

const noise = group.expand(new Uint8Array(32), 0, 58_000);
const [full, short] = [field.reduce(noise, 32), field.reduce(noise, 16)];
const bases = group.hashToCurve(Uint8Array.of(1), Uint8Array.of(), 0, 16);
const base = (i) => bases.subarray(64 * i, 64 * i + 64);
const allPoints = group.mulBase(base(0), full);
const points = (n) => allPoints.subarray(0, 64 * n);
const scalars = (n, from = full) => from.subarray(0, 32 * n);
const mixed = full.map((byte, i) => ((i >> 5) % 10 < 7 ? short[i] : byte));
const minusThree = field.negate(field.reduce(Uint8Array.of(3), 1));
let turn = 0;

/** A name, the numbers of items to try, and the call. */
const rows = [
  ['table', [1], () => group.mulBase(base(1 + (turn++ % 15)), scalars(0))],
  ['mulBase', [1, 100, 5000], (n) => group.mulBase(base(0), scalars(n))],
  ['mulBase, addends', [5000], (n) => group.mulBase(base(0), scalars(n), points(n))],
  ['scale', [1, 32, 100, 500, 2000], (n) => group.scale(points(n), scalars(1))],
  ['scaleUnsafe by -3', [500], (n) => group.scaleUnsafe(points(n), minusThree)],
  ['msm, 256 bits', [1, 10, 200, 58_000], (n) => group.msmUnsafe(points(n), scalars(n))],
  ['msm, 128 bits', [500, 15_000], (n) => group.msmUnsafe(points(n), scalars(n, short))],
  ['msm, 70% short', [50_000], (n) => group.msmUnsafe(points(n), scalars(n, mixed))],
  ['msmColumns of 58', [29_000], (n) => group.msmColumnsUnsafe(points(n), scalars(n / 58), 58)],
  ['sumColumns of 58', [29_000], (n) => group.sumColumns(points(n), 58)],
  ['add', [1, 500], (n) => group.add(points(n), points(n))],
  ['firstInvalid', [199], (n) => group.firstInvalid(points(n))],
  ['hashToCurve', [500], (n) => group.hashToCurve(base(0), base(1), 0, n)],
  ['sha256, bytes', [64, 16_000], (n) => group.sha256([noise.subarray(0, n)])],
  ['expand', [100], (n) => group.expand(scalars(1), 0, n)],
  ['scalars.add', [1, 60], (n) => field.add(scalars(n), scalars(n))],
  ['scalars.mul', [60], (n) => field.mul(scalars(n), scalars(n))],
  ['scalars.dotColumns', [29_000], (n) => field.dotColumns(scalars(n), scalars(n / 58), 58)],
  ['scalars.invert', [60], (n) => field.invert(scalars(n))],
  ['scalars.reduce 16', [60], (n) => field.reduce(noise.subarray(0, 16 * n), 16)],
  ['scalars.reduce 48', [60], (n) => field.reduce(noise.subarray(0, 48 * n), 48)],
];

/** The fastest run, in microseconds: other work on the machine can only add time. */
function fastest(call) {
  let best = Infinity;
  for (let runs = 0, end = performance.now() + 1000 * SECONDS_PER_ROW; runs < 4 || performance.now() < end; runs++) {
    const start = performance.now();
    call();
    best = Math.min(best, performance.now() - start);
  }
  return 1000 * best;
}

const print = (name, ...cells) => console.log(name.padEnd(20) + cells.map((cell) => `${cell}`.padStart(12)).join(''));

print('', 'items', 'µs a call', 'µs an item');
for (const [name, sizes, call] of rows.filter(([name]) => name.match(process.argv[2] ?? ''))) {
  for (const n of sizes) {
    const time = fastest(() => call(n));
    print(name, n, time.toFixed(1), (time / n).toPrecision(3));
  }
}

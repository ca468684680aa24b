// Changes to bytes, to texts and to decoded values, aimed at the edges of what the formats allow.
import { p256 } from '@noble/curves/nist.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { STANDINGS } from '../../src/lib/audit/hand-count';
import { RISK_FUNCTIONS, SAMPLERS } from '../../src/lib/audit/method';
import { concat, equal, u32, type Bytes } from '../../src/lib/base/bytes';
import { SEALED_STATUSES } from '../../src/lib/protocol/blobs';
import { CONTEST_OUTCOMES } from '../../src/lib/protocol/entries';
import type { Dice } from './harness';

const { p, n, Gx, Gy } = p256.Point.CURVE();
const wide = (value: bigint) => numberToBytesBE(value, 32);

const NUMBERS = [0, 1, 2, 3, 12, 255, 256, 2000, 65_536, 500_000, 9_000_000, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const SCALARS = [0n, 1n, n - 1n, n, p, 2n ** 256n - 1n].map(wide);
const POINTS = [new Uint8Array(64), concat([wide(Gx), wide(Gy)]), concat([wide(p), wide(Gy)])];
const TEXTS = ['', ' ', '0', '-1', '1e9', '__proto__', 'constructor', '../x', '\0', '\n', '\u202e', 'é', '%', '$&'];
const CHOICES: readonly (readonly string[])[] = [
  ...[STANDINGS, RISK_FUNCTIONS, SAMPLERS, SEALED_STATUSES, CONTEST_OUTCOMES],
  ['p256', 'p384', 'rsa'],
  ['kiosk', 'poll-worker'],
  ['rehearsal', 'live'],
  ['oneaudit', 'vault', 'batch'],
  ['accepted', 'rejected', 'eligibility-problem'],
  ['marks', 'phantom', 'sealed', 'average', 'pooled'],
  ['fork', 'broken-receipt'],
];

const overwritten = (bytes: Bytes, at: number, part: Uint8Array) =>
  concat([bytes.subarray(0, at), part, bytes.subarray(at + part.length)]).slice(0, bytes.length);

/** Never the same bytes. */
export function mutateBytes(dice: Dice, bytes: Bytes): Bytes {
  const at = dice.below(bytes.length);
  const aligned = (size: number) => size * dice.below(Math.floor(bytes.length / size));
  const [here, there] = [aligned(64), aligned(64)];
  const point = (start: number) => bytes.subarray(start, start + 64);
  const changed = dice.pick([
    () => overwritten(bytes, at, Uint8Array.of(bytes[at] ^ (1 << dice.below(8)))),
    () => overwritten(bytes, at, Uint8Array.of(dice.pick([0, 1, 10, 0x30, 0x7f, 0x80, 0x84, 0xff]))),
    () => overwritten(bytes, dice.oneIn(2) ? at : aligned(4), u32(dice.pick(NUMBERS))),
    () => overwritten(bytes, aligned(32), dice.pick(SCALARS)),
    () => overwritten(bytes, here, dice.pick(POINTS)),
    () => overwritten(bytes, here + 32, wide((p - (bytesToNumberBE(point(here).subarray(32)) % p)) % p)),
    () => overwritten(overwritten(bytes, here, point(there)), there, point(here)),
    () => bytes.slice(0, dice.pick([0, at, here, -1, -32, -64])),
    () => concat([bytes, dice.pick([Uint8Array.of(0), point(here), bytes])]),
    () => concat([bytes.subarray(0, at), dice.bytes(dice.below(3)), bytes.subarray(at + dice.below(3))]),
  ])();
  return equal(changed, bytes) ? mutateBytes(dice, bytes) : changed;
}

/** Never the same text. */
export function mutateText(dice: Dice, text: string): string {
  const [at, other] = [dice.below(text.length), dice.below(text.length)];
  const put = (part: string, over: number) => text.slice(0, at) + part + text.slice(at + over);
  const changed = dice.pick([
    () => put(dice.pick([...'0123456789ABCDEFGHJKMNPQRSTVWXYZ']), 1),
    () => put(dice.pick([...'OILUu:=&-+/"{[\\ßı', '\ud800', ...TEXTS]), dice.below(2)),
    () => put(text.slice(other, other + 8), dice.pick([0, 8])),
    () => put('', dice.pick([1, 8, Infinity])),
    () => text.replace(/\d+/g, (digits) => (dice.oneIn(3) ? String(dice.pick(NUMBERS)) : digits)),
    () => text.repeat(dice.pick([2, 30])),
    () => dice.pick(TEXTS),
  ])();
  return changed === text ? mutateText(dice, text) : changed;
}

function* placesIn(holder, key, path: string) {
  yield { holder, key, path };
  const value = holder[key];
  if (value === null || typeof value !== 'object' || value instanceof Uint8Array) return;
  for (const inner of Object.keys(value)) {
    yield* placesIn(value, inner, Array.isArray(value) ? `${path}[]` : `${path}.${inner}`);
  }
}

function mutateList(dice: Dice, list: unknown[]) {
  if (list.length === 0) return [dice.pick([0, 1, [], null, dice.bytes(32), { batch: 'x', index: 1, cards: 1 }])];
  const [i, j] = [dice.below(list.length), dice.below(list.length)];
  return dice.pick([
    [],
    list.toSpliced(i, 1),
    list.toSpliced(i, 0, list[j]),
    list.with(i, list[j]),
    list.with(i, list[j]).with(j, list[i]),
  ]);
}

/** `names` are hashes and keys that mean something elsewhere in the same record. */
function another(dice: Dice, value, names: readonly Bytes[]) {
  if (value instanceof Uint8Array) {
    return value.length === 32 && names.length > 0 && dice.oneIn(2) ? dice.pick(names) : mutateBytes(dice, value);
  }
  if (Array.isArray(value)) return mutateList(dice, value);
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'number') {
    if (!Number.isInteger(value)) return dice.pick([0, 1, value / 2, Number.MIN_VALUE, NaN, -value]);
    return dice.pick([value + 1, value - 1, dice.pick(NUMBERS), dice.pick(NUMBERS)]);
  }
  if (typeof value === 'string') {
    const choices = CHOICES.filter((own) => own.includes(value)).flat();
    return choices.length > 0 ? dice.pick(choices) : mutateText(dice, value);
  }
  const filled = [true, 1, 'vault', { directory: 'x', contests: [0] }, { serial: null, contests: [] }];
  return value ? null : dice.pick(filled);
}

/** A copy with one field changed, which may no longer fit its codec. Each field is as likely, however often it occurs. */
export function mutateValue<T>(dice: Dice, value: T, names: readonly Bytes[] = []): { value: T; path: string } {
  const root = { value: structuredClone(value) };
  const places = [...placesIn(root, 'value', '')];
  const path = dice.pick([...new Set(places.map((place) => place.path))]);
  const { holder, key } = dice.pick(places.filter((place) => place.path === path));
  holder[key] = another(dice, holder[key], names);
  return { value: root.value, path };
}

export interface Format<T = unknown> {
  read(bytes: Bytes): T;
  write(value: T): Bytes | Promise<Bytes>;
}

/** Mostly a change to one field, and otherwise to the bytes, which has no `path`. */
export async function mutateAs(dice: Dice, format: Format | undefined, bytes: Bytes, names: readonly Bytes[] = []) {
  const value = format && !dice.oneIn(6) ? await format.read(bytes) : undefined;
  for (let tries = 0; value !== undefined && tries < 20; tries++) {
    const { value: changed, path } = mutateValue(dice, value, names);
    // The writer refuses what does not fit the format.
    const written = await (async () => format.write(changed))().catch(() => bytes);
    if (!equal(written, bytes)) return { bytes: written, path };
  }
  return { bytes: mutateBytes(dice, bytes), path: undefined };
}

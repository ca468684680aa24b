// PPEB for several contests from one seed. Each contest's draws are independent and in proportion to its own bounds,
// so a close contest costs the others nothing, and contests with like bounds draw the same batches.
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8 } from '../base/bytes';
import { range, sum } from '../base/lists';
import { drawBatches, type Bounds } from './macro';

const UNIFORM_BYTES = 6;
const OFFERS_AT_ONCE = 64;

const uniformAt = (digest: Uint8Array, start: number): number =>
  digest.subarray(start, start + UNIFORM_BYTES).reduce((value, byte) => 256 * value + byte, 0) / 256 ** UNIFORM_BYTES;

/** By contest: its first `sizes[contest]` draws. A contest without a plan draws nothing. */
export function sampleBatches(seed: string, plans: readonly (Bounds | null)[], sizes: readonly number[]): number[][] {
  const chances = plans.map((plan) => plan?.bounds.map((bound) => bound / plan.totalBound));
  const known = chances.filter((own) => own !== undefined);
  const bounds = (known.at(0) ?? []).map((_, batch) => Math.max(...known.map((own) => own[batch])));
  const samples = plans.map((): number[] => []);
  const isShort = (contest: number): boolean => plans[contest] !== null && samples[contest].length < sizes[contest];

  for (let next = 1; plans.some((_, contest) => isShort(contest)); next += OFFERS_AT_ONCE) {
    const digests = range(OFFERS_AT_ONCE).map((i) => sha256(utf8(`${seed},${next + i}`)));
    const uniforms = digests.map((digest) => uniformAt(digest, 0));
    // A batch is offered in proportion to its best chance in any contest, and each contest takes its share of offers.
    drawBatches({ bounds, totalBound: sum(bounds) }, uniforms).forEach((batch, i) => {
      const height = uniformAt(digests[i], UNIFORM_BYTES) * bounds[batch];
      chances.forEach((own, contest) => {
        if (own && isShort(contest) && height < own[batch]) samples[contest].push(batch);
      });
    });
  }
  return samples;
}

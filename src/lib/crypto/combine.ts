// From a quorum's checked shares to plaintexts: m·K = β − Σ λ·M.
import { fromHex, keyOf, type Bytes } from '../base/bytes';
import { range } from '../base/lists';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { gather, item, scalarsOf } from '../group/vectors';
import { betasOf, type Ciphertexts } from './elgamal';

export interface Combination {
  ciphertexts: Ciphertexts;
  shares: readonly { guardian: number; share: Bytes }[];
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

/** Lagrange's coefficients at zero as small integers over a common denominator, which are cheap to multiply by. */
function lagrange(guardians: readonly number[]): { numerators: bigint[]; denominator: bigint } {
  const xs = guardians.map((guardian) => BigInt(guardian + 1));
  const overOthers = (x: bigint, factor: (other: bigint) => bigint): bigint =>
    xs.reduce((product, other) => (other === x ? product : product * factor(other)), 1n);
  const below = xs.map((x) => overOthers(x, (other) => other - x));
  const common = below.reduce((product, value) => product * (value < 0n ? -value : value), 1n);
  const above = xs.map((x, i) => (overOthers(x, (other) => other) * common) / below[i]);
  const divisor = above.reduce(gcd, common);
  return { numerators: above.map((value) => value / divisor), denominator: common / divisor };
}

function scalarOf(group: Group, value: bigint): Scalars {
  const magnitude = fromHex((value < 0n ? -value : value).toString(16).padStart(2 * SCALAR, '0'));
  return value < 0n ? group.scalars.negate(magnitude) : magnitude;
}

/** Each Δ·m·K, with the denominator Δ left in. */
function unmask(group: Group, { ciphertexts, shares }: Combination): { points: Points; denominator: Scalars } {
  const { numerators, denominator } = lagrange(shares.map(({ guardian }) => guardian));
  const betas = betasOf(ciphertexts);
  const times = (points: Points, factor: bigint): Points =>
    factor === 1n ? points : group.scaleUnsafe(points, scalarOf(group, factor));
  const points = shares.reduce(
    (rest, { share }, i) => group.sub(rest, times(share.subarray(0, betas.length), numerators[i])),
    times(betas, denominator),
  );
  return { points, denominator: scalarOf(group, denominator) };
}

/** Each m·K: for serial numbers, the paper's K^sn. */
export function combineToPoints(group: Group, job: Combination): Points {
  const { points, denominator } = unmask(group, job);
  return group.scaleUnsafe(points, group.scalars.invert(denominator));
}

/** Each m, by baby-step giant-step; null if any is not from 0 to `most`. */
export function combineToCounts(group: Group, job: Combination & { K: Points; most: number }): number[] | null {
  const { points, denominator } = unmask(group, job);
  const counts = range(points.length / POINT).fill(-1);
  const stride = Math.min(job.most + 1, Math.ceil(Math.sqrt(job.most * counts.length)) + 1);
  const multiples = group.mulBase(job.K, group.scalars.mul(scalarsOf(range(stride + 1)), denominator));
  const babySteps = new Map(range(stride).map((m) => [keyOf(item(multiples, POINT, m)), m]));

  let rest = points;
  for (let passed = 0; passed <= job.most && counts.includes(-1); passed += stride) {
    if (passed > 0) rest = group.sub(rest, gather(multiples, POINT, range(counts.length).fill(stride)));
    for (let i = 0; i < counts.length; i++) {
      const m = counts[i] < 0 ? babySteps.get(keyOf(item(rest, POINT, i))) : undefined;
      if (m !== undefined && passed + m <= job.most) counts[i] = passed + m;
    }
  }
  return counts.includes(-1) ? null : counts;
}

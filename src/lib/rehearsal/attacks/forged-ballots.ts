// Ballots that no honest prover makes. Each would pass a verifier with one particular flaw.
import { concat, type Bytes } from '../../base/bytes';
import { range } from '../../base/lists';
import { ballotChallenge, shapeOf, type Contests, type Shape } from '../../crypto/ballot-shape';
import { CIPHERTEXT, reencrypt, type Ciphertexts, type Setting } from '../../crypto/elgamal';
import { randomScalars, type Random } from '../../crypto/random';
import { HASH } from '../../crypto/transcript';
import { G, ONE, ZERO } from '../../group/constants';
import { POINT, SCALAR, type Group, type Scalars } from '../../group/group';
import { gather, interleave, item, items, scalarsOf, split } from '../../group/vectors';

export interface Forge {
  group: Group;
  random: Random;
  setting: Setting;
  contests: Contests;
  context: Bytes;
}

const byBranch = ({ scalars }: Group, { optionCounts, statementOf }: Shape, byOption: Scalars): Scalars =>
  gather(concat([byOption, scalars.sumRuns(byOption, optionCounts)]), SCALAR, statementOf);

interface Lie {
  /** The first options' plaintexts. The rest are zero. */
  votes?: Scalars;
  /** In place of the encrypted serial number. */
  serial?: (honest: Ciphertexts) => Ciphertexts;
  /** Takes the challenge before the ciphertexts exist, and then picks a first vote to fit. */
  weak?: true;
}

/** A proof that the ballot is blank: each statement's whole challenge is on its branch for zero. */
export function provedBlank({ group, random, setting, contests, context }: Forge, { votes, serial, weak }: Lie): Bytes {
  const { scalars: field } = group;
  const shape = shapeOf(contests);
  const padded = (first: Scalars): Scalars => concat([first, new Uint8Array(shape.options * SCALAR - first.length)]);
  const isZero = scalarsOf(shape.values.map((value) => Number(value === 0)));
  const [xi, u] = [randomScalars(group, random, 1 + shape.options), randomScalars(group, random, 1 + shape.branches)];
  // A branch holds if b = (u + c·m)·K, so a prover who knows c first can answer for m = excess / c.
  const excess = weak ? randomScalars(group, random, 1) : ZERO;
  const logsOfB = field.add(items(u, SCALAR, 1), field.mul(byBranch(group, shape, padded(excess)), isZero));
  const commitments = concat([group.mulBase(G, u), group.mulBase(setting.K, logsOfB)]);
  const early = ballotChallenge(group, setting, context, new Uint8Array(HASH), commitments);

  const m = concat([randomScalars(group, random, 1), padded(votes ?? field.mul(excess, field.invert(early)))]);
  const ciphertexts = interleave(group.mulBase(G, xi), group.mulBase(setting.K, field.add(m, xi)), POINT);
  if (serial) ciphertexts.set(serial(ciphertexts.slice(0, CIPHERTEXT)));
  const challenge = weak ? early : ballotChallenge(group, setting, context, group.sha256([ciphertexts]), commitments);
  const c = field.mul(isZero, challenge);
  const nonces = concat([item(xi, SCALAR, 0), byBranch(group, shape, items(xi, SCALAR, 1))]);
  const v = field.sub(u, field.mul(concat([challenge, c]), nonces));
  return concat([ciphertexts, commitments, item(v, SCALAR, 0), c, items(v, SCALAR, 1)]);
}

/** +1 and −1: the contest's sum is truly zero, and the two false equations cancel unless each has its own weight. */
export const negativeVote = (forge: Forge, first: number): Bytes =>
  provedBlank(forge, { votes: concat([scalarsOf(range(first).fill(0)), ONE, forge.group.scalars.negate(ONE)]) });

/** Fresh ciphertexts of the same votes. Every equation still holds, under the first ballot's challenge. */
export function rerandomised({ group, random, setting, contests }: Forge, body: Bytes): Bytes {
  const { scalars: field } = group;
  const shape = shapeOf(contests);
  const [ciphertexts, commitments, responses] = split(body, shape.lengths);
  const [v0, c, v] = split(responses, [SCALAR, shape.branches * SCALAR, Infinity]);
  const r = randomScalars(group, random, 1 + shape.options);
  const challenge = item(field.sumRuns(c, shape.branchCounts), SCALAR, 0);
  return concat([
    ...[reencrypt(group, setting.K, r, ciphertexts), commitments],
    ...[field.sub(v0, field.mul(challenge, item(r, SCALAR, 0))), c],
    field.sub(v, field.mul(c, byBranch(group, shape, items(r, SCALAR, 1)))),
  ]);
}

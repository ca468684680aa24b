import { concat, equal, type Bytes } from '../base/bytes';
import { sum } from '../base/lists';
import { G, ZERO } from '../group/constants';
import { EncodingError, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { gather, interleave, items, split } from '../group/vectors';
import { ballotChallenge, cardMessage, shapeOf, type Contests, type Shape } from './ballot-shape';
import { falseEquations, type Equation } from './batch';
import { verifyCardSignature, type CardKey } from './card-signature';
import { CIPHERTEXT, type Setting } from './elgamal';
import { randomWeights } from './random';
import { printsOf } from './repeats';

export interface SignedBallot {
  /** An index into the job's `styles`. */
  style: number;
  context: Bytes;
  /** Null for a local ballot, which the county's entry vouches for. */
  card: CardKey | null;
  /** The ciphertexts and their proof, then the card's signature. */
  bytes: Bytes;
}

export type BallotVerdict =
  | { problem: 'malformed' | 'signature' | 'proof' }
  /** `prints` holds the print of each ciphertext. */
  | { problem: null; ciphertextsHash: Bytes; prints: Bytes };

/** All of one ballot's equations, each under a fresh weight, as one; null if its challenges do not add up. */
function weigh(group: Group, keys: Points, shape: Shape, challenge: Scalars, body: Bytes): Equation | null {
  const { scalars: field } = group;
  const { options, branches, branchCounts, sumOf } = shape;
  const perBranch = [SCALAR, branches * SCALAR, branches * SCALAR];
  const [points, responses] = split(body, [shape.lengths[0] + shape.lengths[1], shape.lengths[2]]);
  const [v0, c, v] = split(responses, perBranch);
  const gaps = field.sub(field.sumRuns(c, branchCounts), challenge);
  if (!equal(gaps, new Uint8Array(gaps.length))) return null;

  //   a₀ = v₀·G + challenge·α₀      a = v·G + c·α      b = (v − j·c)·K + c·β
  // The short weights stay on the commitments, which are most of the points.
  const weights = randomWeights(group, 1 + 2 * branches);
  const [w0, wa, wb] = split(weights, perBranch);
  /** A contest's ciphertext is the sum of its options', so its coefficient goes to each of them. */
  const byOption = (w: Scalars): Scalars => {
    const byStatement = field.sumRuns(field.mul(w, c), branchCounts);
    return field.add(items(byStatement, SCALAR, 0, options), gather(byStatement, SCALAR, sumOf));
  };
  const rightSides = concat([
    field.dotColumns(concat([v0, v]), concat([w0, wa]), 1),
    field.dotColumns(field.sub(v, field.mul(shape.j, c)), wb, 1),
    field.mul(w0, challenge),
    ZERO, // β₀ is in no equation. It is still read, and so checked to be on the curve.
    interleave(byOption(wa), byOption(wb), SCALAR),
  ]);
  const [onKeys, onCiphertexts] = split(field.negate(rightSides), [2 * SCALAR, Infinity]);
  return [
    [onKeys, keys],
    [concat([onCiphertexts, weights]), points],
  ];
}

/** Checks each ballot's form, signature and proof, the proofs all at once. */
export async function verifyBallots(
  group: Group,
  job: { setting: Setting; styles: readonly Contests[]; ballots: readonly SignedBallot[] },
): Promise<BallotVerdict[]> {
  const { setting } = job;
  const shapes = job.styles.map(shapeOf);
  const keys = concat([G, setting.K]);
  const pending: { index: number; equation: Equation }[] = [];

  const verdicts = await Promise.all(
    job.ballots.map(async ({ style, context, card, bytes }, index): Promise<BallotVerdict> => {
      const shape = shapes[style];
      const [body, signature] = split(bytes, [sum(shape.lengths), Infinity]);
      if (card ? signature.length === 0 : bytes.length !== sum(shape.lengths)) return { problem: 'malformed' };
      const message = cardMessage(setting.election, context, group.sha256([body]));
      if (card && !(await verifyCardSignature(card, message, signature))) return { problem: 'signature' };

      const [ciphertexts, commitments, responses] = split(body, shape.lengths);
      if (group.scalars.firstInvalid(responses) >= 0) return { problem: 'malformed' };
      const ciphertextsHash = group.sha256([ciphertexts]);
      const challenge = ballotChallenge(group, setting, context, ciphertextsHash, commitments);
      const equation = weigh(group, keys, shape, challenge, body);
      if (!equation)
        return { problem: group.firstInvalid(concat([ciphertexts, commitments])) < 0 ? 'proof' : 'malformed' };
      pending.push({ index, equation });
      return { problem: null, ciphertextsHash, prints: printsOf(ciphertexts, CIPHERTEXT) };
    }),
  );

  const judge = (some: typeof pending): void => {
    const equations = some.map(({ equation }) => equation);
    for (const failed of falseEquations(group, equations)) verdicts[some[failed].index] = { problem: 'proof' };
  };
  try {
    judge(pending);
  } catch (error) {
    // The multiplication checks each point as it reads it, so only a bad one makes it worth checking them apart.
    if (!(error instanceof EncodingError)) throw error;
    const offCurve = pending.filter(({ equation }) => equation.some(([, points]) => group.firstInvalid(points) >= 0));
    for (const { index } of offCurve) verdicts[index] = { problem: 'malformed' };
    judge(pending.filter((ballot) => !offCurve.includes(ballot)));
  }
  return verdicts;
}

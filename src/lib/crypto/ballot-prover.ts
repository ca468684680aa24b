// Enc(sn), Enc(b) and ValidZKP(b). The prover knows every logarithm, so all its points are multiples of G or K, and a
// whole batch takes two fixed-base calls. Real and simulated branches go through the same arithmetic.
import { concat, type Bytes } from '../base/bytes';
import { G } from '../group/constants';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { gather, interleave, items, scalarsOf, split } from '../group/vectors';
import { ballotChallenge, shapeOf, type Contests, type Shape } from './ballot-shape';
import type { Setting } from './elgamal';
import { noncesFrom } from './opening';
import { randomFrom, randomScalars, type Entropy, type Random } from './random';

export interface PlainBallot {
  /** An index into the job's `styles`. */
  style: number;
  context: Bytes;
  /** The serial number, big-endian. */
  serial: Bytes;
  marks: Bytes;
  /** For a ballot that may have to be opened: its options' nonces follow from this. */
  seed?: Bytes;
}

/** Zero, for a ballot whose paper has no serial number. It is never decrypted. */
export const NO_SERIAL: Bytes = new Uint8Array(1);

interface Commitment {
  logsToG: Scalars;
  logsToK: Scalars;
  respond(multiplesOfG: Points, multiplesOfK: Points): Bytes;
}

/** By branch: 1 where its value is the statement's true one, without a comparison that could become a jump. */
function realBranches({ options, sumOf, branchCounts, statementOf, values }: Shape, marks: Bytes): Scalars {
  const truth = new Uint32Array(branchCounts.length);
  truth.set(marks);
  for (let option = 0; option < options; option++) truth[sumOf[option]] += marks[option];
  return scalarsOf(values.map((value, branch) => ((value ^ truth[statementOf[branch]]) - 1) >>> 31));
}

function commit(group: Group, setting: Setting, shape: Shape, ballot: PlainBallot, random: Random): Commitment {
  const { scalars: field } = group;
  const { options, branches, optionCounts, branchCounts, statementOf } = shape;
  /** From a value for each option to the value of each branch's statement. */
  const byBranch = (byOption: Scalars): Scalars =>
    gather(concat([byOption, field.sumRuns(byOption, optionCounts)]), SCALAR, statementOf);

  const counts = [1, options, 1, branches, branches];
  const [xi0, fresh, u0, u, d] = split(
    randomScalars(group, random, 2 + options + 2 * branches),
    counts.map((count) => count * SCALAR),
  );
  const xi = ballot.seed ? noncesFrom(group, ballot.seed, options) : fresh;
  const m = field.reduce(ballot.marks, 1);
  const sn = field.reduce(ballot.serial, ballot.serial.length);

  return {
    logsToG: concat([xi0, xi, u0, u]),
    // On the real branch m − j is zero, so b = u·K whatever its challenge turns out to be.
    logsToK: concat([
      field.add(sn, xi0),
      field.add(m, xi),
      field.add(u, field.mul(field.sub(byBranch(m), shape.j), d)),
    ]),
    respond(multiplesOfG, multiplesOfK) {
      const [alphas, betas] = [multiplesOfG, multiplesOfK].map((points) => items(points, POINT, 0, 1 + options));
      const ciphertexts = interleave(alphas, betas, POINT);
      const commitments = concat([items(multiplesOfG, POINT, 1 + options), items(multiplesOfK, POINT, 1 + options)]);
      const challenge = ballotChallenge(group, setting, ballot.context, group.sha256([ciphertexts]), commitments);

      // The real branch takes up whatever makes its statement's challenges add up to the ballot's.
      const excess = gather(field.sub(field.sumRuns(d, branchCounts), challenge), SCALAR, statementOf);
      const c = field.sub(d, field.mul(excess, realBranches(shape, ballot.marks)));
      const v = field.sub(u, field.mul(c, byBranch(xi)));
      return concat([ciphertexts, commitments, field.sub(u0, field.mul(challenge, xi0)), c, v]);
    },
  };
}

/** Each ballot's ciphertexts and proof, as stored. */
export function encryptBallots(
  group: Group,
  job: { setting: Setting; styles: readonly Contests[]; ballots: readonly PlainBallot[]; entropy: Entropy },
): Bytes[] {
  const random = randomFrom(job.entropy);
  const shapes = job.styles.map(shapeOf);
  const started = job.ballots.map((ballot) => commit(group, job.setting, shapes[ballot.style], ballot, random));
  const multiples = (base: Points, logs: Scalars[]): Points[] =>
    split(
      group.mulBase(base, concat(logs)),
      logs.map(({ length }) => (length / SCALAR) * POINT),
    );
  const ofG = multiples(
    G,
    started.map(({ logsToG }) => logsToG),
  );
  const ofK = multiples(
    job.setting.K,
    started.map(({ logsToK }) => logsToK),
  );
  return started.map((commitment, i) => commitment.respond(ofG[i], ofK[i]));
}

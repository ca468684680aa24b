import { leadOf, pairsAgainstRest, type Pair, type Reported } from './pairs';

/** The logarithms of the factors that a vote for the winner, and one for the loser, put on a pair's likelihood ratio. */
function weights(votes: readonly number[], { winner, loser }: Pair): { forWinner: number; forLoser: number } {
  const share = votes[winner] / (votes[winner] + votes[loser]);
  return { forWinner: Math.log(2 * share), forLoser: Math.log(2 - 2 * share) };
}

function logRatio(votes: readonly number[], pair: Pair, seen: readonly number[]): number {
  const { forWinner, forLoser } = weights(votes, pair);
  // A loser without reported votes weighs −∞, and 0·∞ is not a number.
  return seen[pair.winner] * forWinner + (seen[pair.loser] === 0 ? 0 : seen[pair.loser] * forLoser);
}

/**
 * Ballot polling with replacement, as Arlo runs it. `sampled` holds the votes on the papers drawn; count a missing
 * paper as a vote for every loser.
 */
export function measureBravo(
  { votes, winners }: Reported,
  sampled: readonly number[],
  riskLimit: number,
): { pairs: (Pair & { risk: number })[]; confirmed: boolean } {
  const pairs = pairsAgainstRest(winners, votes.length).map((pair) => ({
    ...pair,
    risk: leadOf(votes, pair) > 0 ? Math.min(1, Math.exp(-logRatio(votes, pair, sampled))) : 1,
  }));
  return { pairs, confirmed: pairs.every(({ risk }) => risk <= riskLimit) };
}

/** The average sample number: the draws expected if the reported votes are right. Infinity for a tie. */
export function bravoSampleSize({ votes, winners, cards }: Reported, riskLimit: number): number {
  const sizes = pairsAgainstRest(winners, votes.length).map((pair) => {
    if (leadOf(votes, pair) <= 0) return Infinity;
    const overshoot = weights(votes, pair).forWinner / 2;
    return Math.ceil((overshoot - Math.log(riskLimit)) / (logRatio(votes, pair, votes) / cards));
  });
  return Math.max(0, ...sizes);
}

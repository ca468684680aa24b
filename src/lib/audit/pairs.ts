export interface Pair {
  winner: number;
  loser: number;
}

/** A plurality contest's reported result. A card may mark as many options as there are winners. */
export interface Reported {
  votes: readonly number[];
  winners: readonly number[];
  cards: number;
}

/** Each of `winners` against each of `losers`, in that order. */
export const everyPair = (winners: readonly number[], losers: readonly number[]): Pair[] =>
  winners.flatMap((winner) => losers.map((loser) => ({ winner, loser })));

/** Each of `winners` against every other option. */
export function pairsAgainstRest(winners: readonly number[], options: number): Pair[] {
  const losers = [...Array(options).keys()].filter((option) => !winners.includes(option));
  return everyPair(winners, losers);
}

export const leadOf = (votes: readonly number[], { winner, loser }: Pair): number => votes[winner] - votes[loser];

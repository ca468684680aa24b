/** Scores the marks on a card. Its assertion is that the mean score of all papers exceeds 1/2. */
export interface Assorter {
  /** The highest score, u. The lowest is 0. */
  upper: number;
  /** `marks` lists distinct options. */
  score(marks: readonly number[]): number;
}

/** The score of a card that favours nobody: blank, overvoted or a phantom. */
export const NEUTRAL = 1 / 2;

/** Asserts that more cards mark `winner` than mark any of `rivals`, in a contest that allows `voteFor` marks. */
export function pluralityOver(winner: number, rivals: readonly number[], voteFor: number): Assorter {
  const isRival = (option: number): boolean => rivals.includes(option);
  return {
    upper: 1,
    score: (marks) =>
      marks.length > voteFor ? NEUTRAL : (1 + Number(marks.includes(winner)) - Number(marks.some(isRival))) / 2,
  };
}

/** Asserts that `winner` has more votes than `loser`. */
export const plurality = (winner: number, loser: number, voteFor: number): Assorter =>
  pluralityOver(winner, [loser], voteFor);

/** Asserts that `winner` has more than `share` of the valid votes, in a contest that allows one mark. */
export function supermajority(winner: number, share: number): Assorter {
  if (!(share > 0 && share < 1)) throw new RangeError(`A required share lies between 0 and 1, not ${share}`);
  const upper = 1 / (2 * share);
  return { upper, score: (marks) => (marks.length !== 1 ? NEUTRAL : marks[0] === winner ? upper : 0) };
}

export const meanOf = (scores: readonly number[]): number =>
  scores.reduce((sum, score) => sum + score, 0) / scores.length;

/** The margin v, from the scores of all N records. */
export const marginOf = (scores: readonly number[]): number => 2 * meanOf(scores) - 1;

/** The same margin from totals, so that no record needs decrypting. */
export const pluralityMargin = (votes: readonly number[], winner: number, loser: number, cards: number): number =>
  (votes[winner] - votes[loser]) / cards;

export function supermajorityMargin(votes: readonly number[], winner: number, share: number, cards: number): number {
  const valid = votes.reduce((sum, count) => sum + count, 0);
  return (votes[winner] / share - valid) / cards;
}

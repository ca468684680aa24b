// Counting cards by the contests that they carry.
import { sum } from '../base/lists';

/** Some cards that all carry these contests. */
export interface Cards {
  contests: readonly number[];
  cards: number;
}

export const cardsIn = (groups: readonly Pick<Cards, 'cards'>[]): number => sum(groups.map(({ cards }) => cards));

export const cardsWith = (groups: readonly Cards[], contest: number): number =>
  cardsIn(groups.filter(({ contests }) => contests.includes(contest)));

export const isRising = (indices: readonly number[], below: number): boolean =>
  indices.every((value, i) => Number.isInteger(value) && value < below && value > (i === 0 ? -1 : indices[i - 1]));

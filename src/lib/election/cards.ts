import type { Ballots } from './definition';
import type { Marks } from './marks';

/** Where a paper is stored: the paper's `pos`. */
export interface Position {
  batch: string;
  /** Its place in the batch's stack, from 1. */
  index: number;
}

/** A scanner's reading of one sheet: a cast vote record. Its marks may hold overvotes. */
export interface Card {
  position: Position;
  style: number;
  marks: Marks;
}

/** A county's cast vote records, with the contests and styles that their indices refer to. */
export interface CastVotes extends Ballots {
  cards: { readonly length: number; at(index: number): Card | undefined } & Iterable<Card>;
}

/** One line of a ballot manifest. */
export interface Batch {
  batch: string;
  cards: number;
}

export const positionKey = ({ batch, index }: Position): string => `${index}/${batch}`;

import type { Bytes } from '../base/bytes';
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

/** Cards that are made as they are asked for. An array is one too. */
export type CardList = { readonly length: number; at(index: number): Card | undefined } & Iterable<Card>;

/** The cards at these places in the list. */
export const someCards = (cards: CardList, chosen: readonly number[]): CardList => ({
  length: chosen.length,
  at: (i) => cards.at(chosen.at(i) ?? cards.length),
  *[Symbol.iterator]() {
    for (const card of chosen) yield cards.at(card) as Card;
  },
});

/** A county's cast vote records, with the contests and styles that their indices refer to. */
export interface CastVotes extends Ballots {
  cards: CardList;
}

/** One line of a ballot manifest. */
export interface Batch {
  batch: string;
  cards: number;
}

export const positionKey = ({ batch, index }: Position): string => `${index}/${batch}`;

/** Many cards as plain data, with one bit for each mark. Each typed array but the last two has one entry for each card. */
export interface CardColumns {
  batchNames: string[];
  /** By style: the length of its marks. */
  widths: number[];
  batch: Uint32Array;
  index: Uint32Array;
  style: Uint32Array;
  /** Where the card's marks begin in `bits`, in bytes. */
  start: Uint32Array;
  /** Where its imprinted ID ends in `labels`. */
  labelEnd: Uint32Array;
  bits: Bytes;
  labels: Bytes;
}

export function marksAt({ widths, style, start, bits }: CardColumns, card: number): Marks {
  const marks = new Uint8Array(widths[style[card]]);
  for (let i = 0, from = start[card]; i < marks.length; i++) marks[i] = (bits[from + (i >> 3)] >> (i & 7)) & 1;
  return marks;
}

export const labelBytesAt = ({ labelEnd, labels }: CardColumns, card: number): Bytes =>
  labels.subarray(card > 0 ? labelEnd[card - 1] : 0, labelEnd[card]);

const decoder = new TextDecoder();

/** The ID that the scanner printed on the card, or empty. */
export const labelAt = (columns: CardColumns, card: number): string => decoder.decode(labelBytesAt(columns, card));

/** All the cards, or those that `chosen` numbers. */
export function cardList(columns: CardColumns, chosen?: Uint32Array): CardList {
  const { batchNames, batch, index, style } = columns;
  const { length } = chosen ?? style;
  const cardAt = (i: number): Card => {
    const card = chosen ? chosen[i] : i;
    const position = { batch: batchNames[batch[card]], index: index[card] };
    return { position, style: style[card], marks: marksAt(columns, card) };
  };
  return {
    length,
    at: (i) => (Number.isInteger(i) && i >= -length && i < length ? cardAt((i + length) % length) : undefined),
    *[Symbol.iterator]() {
      for (let i = 0; i < length; i++) yield cardAt(i);
    },
  };
}

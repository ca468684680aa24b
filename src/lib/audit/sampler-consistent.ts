import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8 } from '../base/bytes';

export interface ManifestBatch {
  /** Jurisdiction, tabulator (null if there is none) and batch name. */
  batch: readonly (string | null)[];
  size: number;
}

export interface Ticket {
  /** A decimal fraction, compared as a string. */
  ticket: string;
  /** The index of the batch in the manifest. */
  batch: number;
  /** From 1. */
  position: number;
  /** How many times the card has been drawn, this draw included. */
  generation: number;
}

const SHOWN_DIGITS = 18;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', ' ': ' ' };

const hashHex = (text: string): string => toHex(sha256(utf8(text)));

/** Reversed, because the leading decimal digits of a digest are not uniform. */
const digitsOf = (text: string): string =>
  [
    ...BigInt(`0x${hashHex(text)}`)
      .toString()
      .padStart(64, '0'),
  ]
    .reverse()
    .join('');

function pythonEscape(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  const [letter, width] = hex.length <= 2 ? ['x', 2] : hex.length <= 4 ? ['u', 4] : ['U', 8];
  return ESCAPES[character] ?? `\\${letter}${hex.padStart(width, '0')}`;
}

/** A name as Python's `repr` prints it. */
function pythonName(name: string | null): string {
  if (name === null) return 'None';
  const escaped = name.replace(/[\\\p{C}\p{Z}]/gu, pythonEscape);
  return name.includes("'") && !name.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

/** Arlo names a card by a printed Python tuple: `(('Clay', None, 'Box 1'), 7)`. */
export const arloCardId = (batch: ManifestBatch['batch'], position: number): string =>
  `((${batch.map(pythonName).join(', ')}${batch.length === 1 ? ',' : ''}), ${position})`;

/** "0." and the nines after it, which every larger ticket shares. */
const prefixOf = (ticket: string): string => ticket.slice(0, ticket.slice(2).search(/[^9]|$/) + 2);

function renewed(ticket: string): string {
  const prefix = prefixOf(ticket);
  for (let i = 1; ; i++) {
    const next = prefix + digitsOf(`${ticket}:${i}`);
    if (next > `${ticket}0`) return next;
  }
}

/** Tickets in a binary heap, with the smallest first. */
class Queue {
  readonly cards: Ticket[] = [];

  add(card: Ticket): void {
    const { cards } = this;
    let at = cards.length;
    for (; at > 0 && cards[(at - 1) >> 1].ticket > card.ticket; at = (at - 1) >> 1) cards[at] = cards[(at - 1) >> 1];
    cards[at] = card;
  }

  take(): Ticket {
    const { cards } = this;
    const [first, last] = [cards[0], cards[cards.length - 1]];
    const length = --cards.length;
    let at = 0;
    for (let child = 1; child < length; at = child, child = 2 * at + 1) {
      if (child + 1 < length && cards[child + 1].ticket < cards[child].ticket) child++;
      if (cards[child].ticket >= last.ticket) break;
      cards[at] = cards[child];
    }
    if (length > 0) cards[at] = last;
    return first;
  }
}

const LEADING_DIGITS = 12;

/** The first digits of `digitsOf`, as a number. No BigInt, as every card of the county needs them. */
function leadingDigits(text: string): number {
  let [rest, reversed] = [0, 0];
  for (const byte of sha256(utf8(text))) rest = (rest * 256 + byte) % 10 ** LEADING_DIGITS;
  for (let i = 0; i < LEADING_DIGITS; i++, rest = Math.floor(rest / 10)) reversed = reversed * 10 + (rest % 10);
  return reversed;
}

/** The manifest's cards, numbered through from 0, by rising first ticket; and that ticket for any of them. */
export function firstTickets(
  seed: string,
  manifest: readonly ManifestBatch[],
): { order: Uint32Array; ticketOf(card: number): Ticket } {
  const seedHash = hashHex(seed);
  const prefixes = manifest.map(({ batch }) => seedHash + arloCardId(batch, 0).slice(0, -'0)'.length));
  const batches = new Uint32Array(manifest.reduce((cards, { size }) => cards + size, 0));
  const keys = new Float64Array(batches.length);
  let next = 0;
  const starts = manifest.map(({ size }, batch) => {
    for (let position = 1; position <= size; position++) {
      batches[next] = batch;
      keys[next++] = leadingDigits(`${prefixes[batch]}${position})`);
    }
    return next - size;
  });
  const ticketOf = (card: number): Ticket => {
    const [batch, position] = [batches[card], card - starts[batches[card]] + 1];
    return { ticket: `0.${digitsOf(`${prefixes[batch]}${position})`)}`, batch, position, generation: 1 };
  };
  const order = batches.map((_, card) => card);
  order.sort((a, b) => keys[a] - keys[b] || (ticketOf(a).ticket < ticketOf(b).ticket ? -1 : 1));
  return { order, ticketOf };
}

/** Rivest's consistent sampler, as Arlo uses it: cards by rising ticket, each ticket cut as Arlo shows it. */
export function* consistentPicks(
  seed: string,
  manifest: readonly ManifestBatch[],
  { replace }: { replace: boolean },
): Generator<Ticket, void> {
  const { order, ticketOf } = firstTickets(seed, manifest);
  // It holds the renewed tickets, and the smallest first ticket not yet drawn.
  const queue = new Queue();
  let next = 0;
  if (order.length > 0) queue.add(ticketOf(order[next++]));
  while (queue.cards.length > 0) {
    const card = queue.take();
    yield { ...card, ticket: card.ticket.slice(0, prefixOf(card.ticket).length + SHOWN_DIGITS) };
    if (card.generation === 1 && next < order.length) queue.add(ticketOf(order[next++]));
    if (replace) queue.add({ ...card, ticket: renewed(card.ticket), generation: card.generation + 1 });
  }
}

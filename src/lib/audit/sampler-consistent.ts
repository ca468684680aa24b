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

/** Keeps `queue` in falling order of tickets. */
function insert(queue: Ticket[], card: Ticket): void {
  let low = 0;
  let high = queue.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (queue[middle].ticket > card.ticket) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, card);
}

/** Rivest's consistent sampler, as Arlo uses it: cards by rising ticket, each ticket cut as Arlo shows it. */
export function* consistentPicks(
  seed: string,
  manifest: readonly ManifestBatch[],
  { replace }: { replace: boolean },
): Generator<Ticket, void> {
  const seedHash = hashHex(seed);
  const queue = manifest.flatMap(({ batch: name, size }, batch) =>
    Array.from({ length: size }, (_, i): Ticket => {
      const position = i + 1;
      return { ticket: `0.${digitsOf(seedHash + arloCardId(name, position))}`, batch, position, generation: 1 };
    }),
  );
  queue.sort((a, b) => (a.ticket < b.ticket ? 1 : -1));

  for (let card = queue.pop(); card; card = queue.pop()) {
    yield { ...card, ticket: card.ticket.slice(0, prefixOf(card.ticket).length + SHOWN_DIGITS) };
    if (replace) insert(queue, { ...card, ticket: renewed(card.ticket), generation: card.generation + 1 });
  }
}

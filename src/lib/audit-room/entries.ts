// What the audit board enters for one paper, and what the protocol makes of it.
import { utf8 } from '../base/bytes';
import { InputError } from '../base/errors';
import { capitalised, counted, listed } from '../base/words';
import { positionKey, type Position } from '../election/cards';
import { LIMITS } from '../election/definition';
import { parseSerial } from '../election/serial';
import type { Retrieval } from '../protocol/audit-ledger';
import type { Reading, RoundEvidence } from '../protocol/packet';

/** The options marked, none for a blank; or why there is no reading, which then scores as the worst. */
export type Answer = number[] | 'absent' | 'disagreed';

export interface Entry {
  position: Position;
  /** A `draft` is unconfirmed, and never scored. */
  status: 'draft' | 'read' | 'not-found';
  /** Null until it is read, and on a local paper. Empty where it cannot be read. */
  serial: string | null;
  answers: Record<number, Answer>;
  /** In place of those, for a whole batch: its hand count as it was typed, by the names in `FIGURES`. */
  figures?: Record<string, string>;
  comment: string;
  /** Who was sitting when it was confirmed. */
  members: string[];
}

export const blankEntry = (position: Position): Entry => ({
  position,
  status: 'draft',
  serial: null,
  answers: {},
  comment: '',
  members: [],
});

export const isConfirmed = (entry: Entry | undefined): entry is Entry =>
  entry !== undefined && entry.status !== 'draft';

export const placeOf = ({ batch, index }: Position): string =>
  `${index > 0 ? `paper ${index} of ` : ''}batch “${batch}”`;

/** One more press on an option: a mark is added or taken away. Overvotes are entered as they stand. */
export function toggled(answer: Answer | undefined, option: number): Answer | undefined {
  const marked = Array.isArray(answer) ? answer : [];
  if (!marked.includes(option)) return [...marked, option].sort((a, b) => a - b);
  // Taking the last mark away must not say "blank" on the board's behalf.
  return marked.length > 1 ? marked.filter((other) => other !== option) : undefined;
}

function readingOf({ status, serial, answers }: Entry): Reading | null {
  if (status !== 'read') return null;
  // An object's whole-number keys come in rising order.
  const contests = Object.entries(answers).flatMap(([contest, marked]) =>
    Array.isArray(marked) ? [{ contest: Number(contest), marked }] : [],
  );
  return { serial: parseSerial(serial ?? ''), contests };
}

/** The board's comments and disagreements, a line for each paper, as far as the round's file has room. */
export function commentsIn(entries: readonly Entry[], names: readonly string[]): string {
  const lines = entries.flatMap(({ position, status, answers, comment }) => {
    const disputed = names.filter((_, contest) => status === 'read' && answers[contest] === 'disagreed');
    const words = [disputed.length > 0 && `The audit board disagreed on ${listed(disputed)}.`, comment.trim()].filter(
      Boolean,
    );
    return words.length > 0 ? [`${capitalised(placeOf(position))}: ${words.join(' ')}`.toWellFormed()] : [];
  });
  let room = LIMITS.wordingBytes - 100;
  const kept = lines.filter((line) => (room -= utf8(line).length + 1) >= 0);
  const rest = lines.length - kept.length;
  return [...kept, ...(rest > 0 ? [`There was no room for ${counted(rest, 'more comment')}.`] : [])].join('\n');
}

/** A paper that nobody has looked for is not a missing one, so a round with any such cannot close. */
export function papersFrom(
  retrievals: readonly Pick<Retrieval, 'positions' | 'contests'>[],
  entries: readonly Entry[],
): RoundEvidence['papers'] {
  const byPlace = new Map(entries.map((entry) => [positionKey(entry.position), entry]));
  const left = retrievals.flatMap(({ positions, contests }) =>
    positions.filter((position) => {
      const entry = byPlace.get(positionKey(position));
      return !isConfirmed(entry) || (entry.status === 'read' && contests.some((contest) => !entry.answers[contest]));
    }),
  );
  if (left.length > 0) {
    throw new InputError(
      `Still to be entered: ${counted(left.length, 'paper')}, namely ${listed(left.map(placeOf), 3)}.`,
    );
  }
  return retrievals.map(({ positions }) => positions.map((at) => readingOf(byPlace.get(positionKey(at)) as Entry)));
}

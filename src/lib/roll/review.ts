// What the clerk has still to decide, and where each voter stands.
import { groupBy } from '../base/lists';
import type { Definition } from '../election/definition';
import { looseName } from '../formats/names';
import { refusalsOf, type Match } from './approval';
import { approvedCards, styleIndices, type HeldCard, type HeldRequest, type RollDraft, type RollVoter } from './draft';
import { numbersAreCardIds } from './private-ids';

export interface UnknownStyle {
  spelling: string;
  voters: number;
  /** The one style that differs from it only in case or leading zeros. */
  near: string | null;
}

export interface Review {
  /** If so, nothing of this roll may go on the board. */
  numbersArePrivate: boolean;
  styles: Map<string, number>;
  unknownStyles: UnknownStyle[];
  /** By voter number. */
  approved: Map<string, HeldCard>;
  /** Numbers that have an approved card, and are no longer on the roll. */
  departed: string[];
  /** Good cards that nobody has decided on, and among them the first cards of voters whose DoD ID fits just one. */
  waiting: HeldCard[];
  certain: Match[];
  failed: HeldCard[];
  declined: HeldCard[];
  /** By thumbprint. */
  requests: Map<string, HeldRequest[]>;
  cautions: { caution: string; cards: number }[];
}

function unknownStylesOf(voters: RollVoter[], known: Map<string, number>, { styles }: Definition): UnknownStyle[] {
  const byLooseName = groupBy(styles, ({ id }) => looseName(id));
  const unknown = groupBy(
    voters.filter(({ style }) => !known.has(style)),
    ({ style }) => style,
  );
  return [...unknown].map(([spelling, { length }]) => {
    const near = byLooseName.get(looseName(spelling)) ?? [];
    return { spelling, voters: length, near: near.length === 1 ? near[0].id : null };
  });
}

function certainMatches(draft: RollDraft, waiting: HeldCard[], approved: Map<string, HeldCard>): Match[] {
  const voters = groupBy(draft.voters, ({ cardId }): string | null => cardId);
  const matches = [...groupBy(waiting, ({ cardId }) => cardId)].flatMap(([cardId, cards]): Match[] => {
    const same = voters.get(cardId) ?? [];
    return cards.length === 1 && same.length === 1 && !approved.has(same[0].id)
      ? [[same[0].id, cards[0].thumbprint]]
      : [];
  });
  const refusals = refusalsOf(draft, matches);
  return matches.filter((_, i) => refusals[i] === null);
}

export function reviewOf(draft: RollDraft, definition: Definition): Review {
  const [styles, approved] = [styleIndices(draft, definition), approvedCards(draft)];
  const [inUse, declined] = [new Set(approved.values()), new Set(draft.declined)];
  const numbers = new Set(draft.voters.map(({ id }) => id));
  const live = draft.certificates.filter(({ thumbprint }) => !declined.has(thumbprint));
  const waiting = live.filter((card) => !card.problem && !inUse.has(card));
  return {
    ...{ styles, approved, waiting, certain: certainMatches(draft, waiting, approved) },
    numbersArePrivate: numbersAreCardIds(draft.voters, draft.certificates),
    unknownStyles: unknownStylesOf(draft.voters, styles, definition),
    departed: [...approved.keys()].filter((id) => !numbers.has(id)),
    failed: live.filter(({ problem }) => problem),
    declined: draft.certificates.filter(({ thumbprint }) => declined.has(thumbprint)),
    requests: groupBy(draft.requests, ({ card }) => card),
    cautions: [...groupBy(live, ({ caution }) => caution)].flatMap(([caution, { length }]) =>
      caution ? [{ caution, cards: length }] : [],
    ),
  };
}

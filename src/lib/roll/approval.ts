// The clerk's decisions. Each function returns a new draft.
import { keyOf } from '../base/bytes';
import { InputError } from '../base/errors';
import { quote } from '../formats/messages';
import { approvedCards, type HeldCard, type RollDraft } from './draft';
import { DOD_NUMBERS, numbersAreCardIds, revealsCardId } from './private-ids';

export type Match = [voter: string, thumbprint: string];

/** A new certificate may hold an old key, and one person may hold two cards. */
const marksOf = ({ key, cardId }: HeldCard): string[] => [
  `id ${cardId}`,
  `key ${key ? keyOf(key.key.subarray(-64)) : ''}`,
];

/** Approves every match, or throws an InputError. A voter's earlier card is replaced. */
export function approve(draft: RollDraft, matches: readonly Match[]): RollDraft {
  const refusals = refusalsOf(draft, matches).filter((refusal) => refusal !== null);
  if (refusals.length > 0) throw new InputError(refusals[0]);
  const approvals = new Map([...draft.approvals, ...matches]);
  const inUse = new Set(approvals.values());
  const declined = [...draft.declined, ...draft.approvals.map(([, card]) => card)].filter((card) => !inUse.has(card));
  return { ...draft, approvals: [...approvals], declined };
}

/** For each match, why it cannot be approved after those before it, or null. */
export function refusalsOf(draft: RollDraft, matches: readonly Match[]): (string | null)[] {
  if (matches.length === 0) return [];
  if (numbersAreCardIds(draft.voters, draft.certificates)) return matches.map(() => DOD_NUMBERS);
  const voters = new Map(draft.voters.map((voter) => [voter.id, voter]));
  const cards = new Map(draft.certificates.map((card) => [card.thumbprint, card]));
  const holders = new Map<string, string>();
  const hold = (voter: string, card: HeldCard): void => marksOf(card).forEach((mark) => holders.set(mark, voter));
  for (const [voter, card] of approvedCards(draft)) hold(voter, card);

  return matches.map(([id, thumbprint]) => {
    const [voter, card] = [voters.get(id), cards.get(thumbprint)];
    if (!voter) return `There is no voter ${quote(id)} on the roll.`;
    if (!card) return 'That card is not loaded.';
    if (card.problem) return `This certificate cannot be used. ${card.problem}`;
    if (revealsCardId(id, card.cardId))
      return `This voter’s number holds their DoD ID, and would publish it. Give them another number.`;
    if (voter.cardId && voter.cardId !== card.cardId)
      return `The roll gives voter ${quote(id)} another DoD ID than this card’s.`;
    const other = marksOf(card)
      .map((mark) => holders.get(mark))
      .find((holder) => holder !== undefined && holder !== id);
    if (other !== undefined)
      return `This card, or another of the same person, is already approved for voter ${quote(other)}.`;
    hold(id, card);
    return null;
  });
}

/** The voter's card goes back among those that wait. */
export const withdraw = (draft: RollDraft, voter: string): RollDraft => ({
  ...draft,
  approvals: draft.approvals.filter(([id]) => id !== voter),
});

export const decline = (draft: RollDraft, thumbprint: string): RollDraft => ({
  ...draft,
  declined: [...draft.declined, thumbprint],
});

export const reconsider = (draft: RollDraft, thumbprint: string): RollDraft => ({
  ...draft,
  declined: draft.declined.filter((card) => card !== thumbprint),
});

export const matchStyles = (draft: RollDraft, matches: RollDraft['styleMatches']): RollDraft => ({
  ...draft,
  styleMatches: [...new Map([...draft.styleMatches, ...matches])],
});

// The roll as the county keeps it. Only `rollLinesOf` is for the board.
import type { Bytes } from '../base/bytes';
import type { CardKey } from '../crypto/card-signature';
import type { Definition } from '../election/definition';
import type { RollLine } from '../protocol/blobs';
import { numbersAreCardIds, revealsCardId } from './private-ids';
import type { Claim } from './registration';
import type { Standing } from './trust';

export const DRAFT_VERSION = 1;

export interface RollVoter {
  /** The county's voter number, which is published. */
  id: string;
  /** As the roll spells it. */
  style: string;
  name: string;
  /** The DoD ID, if the roll has it. */
  cardId: string;
}

/** An authority's certificate, or a revocation list. */
export interface TrustItem {
  /** The SHA-256 of `der`, in hex. */
  thumbprint: string;
  der: Bytes;
  name: string;
  /** When it expires or the next list is due, in milliseconds since 1970. */
  until: number;
}

/** A card's certificate, as last checked. */
export interface HeldCard extends TrustItem, Standing {
  /** The file that brought it. */
  source: string;
  cardId: string | null;
  key: CardKey | null;
}

export interface HeldRequest extends Claim {
  /** Its card's thumbprint. */
  card: string;
}

export interface RollDraft {
  version: number;
  voters: RollVoter[];
  /** Why each row of the roll's file was left out. */
  badRows: string[];
  /** The same for certificates, lists and requests, until the clerk clears them. */
  badFiles: string[];
  /** The election's style for a spelling in the roll, as the clerk has accepted it. */
  styleMatches: [spelling: string, style: string][];
  anchors: TrustItem[];
  intermediates: TrustItem[];
  revocationLists: TrustItem[];
  certificates: HeldCard[];
  requests: HeldRequest[];
  /** The SHA-256, in hex, of each request that has been fetched from the board. */
  fetched?: string[];
  /** One that names a voter who has left the roll still keeps its card from everybody else. */
  approvals: [voter: string, thumbprint: string][];
  /** Thumbprints of cards that the clerk turned down or replaced. */
  declined: string[];
  /** When all the cards were last checked, in milliseconds since 1970. */
  checked: number | null;
}

export const emptyRoll = (): RollDraft => ({
  ...{ version: DRAFT_VERSION, voters: [], badRows: [], badFiles: [], styleMatches: [] },
  ...{ anchors: [], intermediates: [], revocationLists: [], certificates: [], requests: [] },
  ...{ approvals: [], declined: [], checked: null },
});

/** By spelling in the roll: the style's index. */
export function styleIndices({ styleMatches }: RollDraft, { styles }: Definition): Map<string, number> {
  const exact = new Map(styles.map(({ id }, index) => [id, index]));
  const matched = styleMatches.flatMap(([spelling, style]): [string, number][] => {
    const index = exact.get(style);
    return index === undefined ? [] : [[spelling, index]];
  });
  return new Map([...matched, ...exact]);
}

/** By voter number. */
export function approvedCards({ approvals, certificates }: RollDraft): Map<string, HeldCard> {
  const cards = new Map(certificates.map((card) => [card.thumbprint, card]));
  return new Map(
    approvals.flatMap(([voter, thumbprint]): [string, HeldCard][] => {
      const card = cards.get(thumbprint);
      return card ? [[voter, card]] : [];
    }),
  );
}

/** The voters who have a known style, and an approved card that passed its last check. */
export function rollLinesOf(draft: RollDraft, definition: Definition): RollLine[] {
  if (numbersAreCardIds(draft.voters, draft.certificates)) return [];
  const [styles, cards] = [styleIndices(draft, definition), approvedCards(draft)];
  return draft.voters.flatMap(({ id, style: spelling }) => {
    const [style, card] = [styles.get(spelling), cards.get(id)];
    if (style === undefined || !card?.key || card.problem || revealsCardId(id, card.cardId)) return [];
    return [{ voter: id, style, card: { algorithm: card.key.algorithm, key: card.key.key } }];
  });
}

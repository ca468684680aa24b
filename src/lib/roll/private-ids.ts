// Voter numbers go on the board, so they must not be DoD IDs.

export const DOD_NUMBERS =
  'The voter numbers are DoD IDs. Voter numbers are published on the board, so use the county’s own numbers.';

/** Without the punctuation and leading zeros that typing and spreadsheets change. */
export const digitsOf = (id: string): string => id.replace(/\D/g, '').replace(/^0+/, '');

export const revealsCardId = (voter: string, cardId: string | null): boolean =>
  Boolean(cardId) &&
  digitsOf(voter)
    .padStart(10, '0')
    .includes(digitsOf(cardId ?? '').padStart(10, '0'));

/** Some states' voter numbers have ten digits too, so in a large roll a few equal a stranger's DoD ID by chance. */
const SHARE_BEYOND_CHANCE = 0.01;

export function numbersAreCardIds(
  voters: readonly { id: string }[],
  cards: readonly { cardId: string | null }[],
): boolean {
  const ids = new Set(cards.flatMap(({ cardId }) => (cardId ? [digitsOf(cardId)] : [])));
  if (ids.size === 0) return false;
  const shared = voters.filter(({ id }) => ids.has(digitsOf(id))).length;
  return shared > SHARE_BEYOND_CHANCE * Math.min(ids.size, voters.length);
}

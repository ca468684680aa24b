import type { HeldCard, HeldRequest, RollVoter } from './draft';
import { indexEntry, matching, wordsOf } from './word-search';

/** Finds voters by the words of their numbers and names. */
export class VoterSearch {
  #words: string[] | undefined;

  constructor(readonly voters: readonly RollVoter[]) {}

  /** Made at the first search, since most visits to a large roll make none. */
  get #index(): string[] {
    return (this.#words ??= this.voters.map(({ id, name }) => indexEntry(`${id} ${name}`)));
  }

  find(query: string): readonly RollVoter[] {
    return matching(this.voters, () => this.#index, query);
  }

  /** Whose card this may be, likeliest first: by DoD ID, by the number that the voter typed, then by name. */
  likely(card: HeldCard, requests: readonly HeldRequest[]): RollVoter[] {
    const names = [...new Set(wordsOf(card.name))].filter((word) => word.length > 1).map((word) => ` ${word} `);
    const index = this.#index;
    const scored = this.voters.flatMap((voter, i) => {
      const shared = names.filter((name) => index[i].includes(name)).length;
      const score =
        (voter.cardId === card.cardId ? 100 : 0) +
        (requests.some((request) => request.voter === voter.id) ? 10 : 0) +
        shared;
      return score >= 2 ? [{ voter, score }] : [];
    });
    return scored.sort((a, b) => b.score - a.score).map(({ voter }) => voter);
  }
}

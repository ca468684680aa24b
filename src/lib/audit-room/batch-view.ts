// What the screen shows of a batch audit's rounds.
import { counted, listed } from '../base/words';
import { sameNumbers } from '../base/lists';
import { distinctNames } from '../election/totals';
import { retrievalList, wholeBatch, type Shelves } from '../formats/audit/retrieval';
import type { BatchLedger } from '../protocol/batch-ledger';
import { papersDue } from '../protocol/batch-population';
import { cardsWith } from '../protocol/cards';
import type { Discrepancy, RoundView } from './view';

export function batchRound(ledger: BatchLedger, shelves: Shelves | undefined): RoundView {
  const wanted = ledger.retrievals().map(({ batch, name, contests }) => {
    const own = ledger.batches[batch];
    const due = contests.map((contest) => papersDue(own, contest));
    return { position: wholeBatch(name), isRemote: false, contests, box: { hasRemote: own.pool !== null, due } };
  });
  return { round: ledger.rounds, papers: retrievalList(shelves, wanted), paperless: 0, shares: null };
}

/** The round that first wanted this batch for the i-th audited contest. One that was never drawn is of a full count. */
function roundOf(ledger: BatchLedger, i: number, batch: number): number {
  const draw = ledger.drawsOf(i).indexOf(batch);
  const size = draw < 0 ? ledger.sizes()[i] : draw + 1;
  return ledger.audit.rounds.findIndex(({ sizes }) => sizes[i] >= size);
}

export function batchDiscrepancies(ledger: BatchLedger): Discrepancy[] {
  const { contests } = ledger.state.charter.definition;
  const names = distinctNames(contests);
  const rows = ledger.counted.flatMap((counts, i) =>
    [...counts].flatMap(([batch, { contest, votes, papers }]): Discrepancy[] => {
      const own = ledger.batches[batch];
      const [reported, missing] = [own.counts[contest], Math.max(0, cardsWith(own.held, contest) - papers)];
      const extra = Math.max(0, papers - papersDue(own, contest));
      if (missing === 0 && extra === 0 && sameNumbers(votes, reported)) return [];
      const lacks = [
        missing > 0 && `${counted(missing, 'paper')} missing`,
        extra > 0 && `${counted(extra, 'paper')} too many`,
      ].filter((words) => words !== false);
      const row = {
        round: roundOf(ledger, i, batch),
        ballot: `Batch “${own.name}”`,
        contest: names[contest],
        wasFetched: true,
      };
      // The box's public tally, less its hand count, would be the votes of the few whose mail is missing.
      if (own.pool !== null && missing > 0)
        return [{ ...row, record: 'Kept secret', paper: listed(lacks), overstatement: null }];
      const options = distinctNames(contests[contest].options);
      const inWords = (figures: readonly number[]): string[] => figures.map((n, option) => `${options[option]}: ${n}`);
      const errors = (ledger.macros[i]?.claims ?? []).map(
        ({ leadIn, low, high }) => (2 * (leadIn(reported) - leadIn(votes) - missing * low)) / (high - low),
      );
      return [
        {
          ...row,
          record: inWords(reported).join('; '),
          paper: [...inWords(votes), ...lacks].join('; '),
          overstatement: Math.max(...errors),
        },
      ];
    }),
  );
  return rows.sort((a, b) => a.round - b.round);
}

// "The hand count".
import { auditOf, isSealedRow, outcomesSoFar, possible } from './audit';
import { cardsWith, carrying, type Election, type Rules } from './election';
import { handCountBlob } from './entries';
import { must } from './fault';
import { mixedBallots } from './join';
import { count, last, range, rising, same, sum } from './lists';
import { papersIn } from './matching';
import { decode } from './notation';
import { assertionsOf, passes, ranked, type Rulebook } from './risk';

type Result = ReturnType<typeof handCountBlob>['results'][number];
type Count = NonNullable<Result['count']>;

export function resultOf(contest: Rulebook, { votes, papers }: Count, cards: number) {
  must(possible(contest, votes, papers), 'more votes than papers');
  const M = cards - papers;
  const passed = passes(contest, votes);
  const bestLoser = votes[ranked(votes)[contest.voteFor]] ?? -1;
  const winners = contest.threshold ? range(Number(passed)) : range(votes.length).filter((o) => votes[o] > bestLoser);
  const judged = M === 0 ? { ...contest, options: contest.options.map(() => ({ writeIn: false })) } : contest;
  const safe = assertionsOf(judged, votes).every(({ weigh, low }) => weigh(votes) + M * low >= (passed ? 0 : 1));
  if (M < 0) return { winners, standing: 'too-many-papers' };
  if (safe || (M === 0 && contest.threshold)) return { winners, standing: 'settled' };
  return { winners, standing: M === 0 ? 'tied' : 'missing-could-change' };
}

/** Whether the count must stay off the board. Without the count itself, that may be unknown. */
function isPrivate(e: Election, c: number, counted?: Count): boolean | undefined {
  const { strata } = auditOf(e);
  const matching = last(e.matchings);
  const styles = e.styles().filter((style) => e.charter.styles[style].contests.includes(c));
  const unseen = (style: number) =>
    sum(matching[style].rows, (papers, row) => Number(!papers.length || isSealedRow(e, style, row, Infinity)));
  const U1 = sum(styles, unseen);
  const U2 = sum(strata, ({ contests, cards, papers = cards }) => (contests.includes(c) ? cards - papers : 0));
  const K1 = carrying(mixedBallots(e), c) - U1;
  const K2 = count(e.counted(), (b) => b.contests.includes(c)) - K1 - U1 - U2;
  const extra = (style: number) =>
    e.isPooled(style) ? Math.max(0, papersIn(matching[style]) - e.counted(style).length) : matching[style].paperOnly;
  const [U, L] = [U1 + U2, carrying(e.admitted, c) + sum(styles, extra)];
  const small = (n: number) => n > 0 && n < e.minimumGroup();

  if (e.join && U > 0 && Math.min(K1 + K2, K1 + U2, U1 + K2) < e.minimumGroup()) return true;
  if (U + L === 0 || e.minimumGroup() === 1) return false;
  const real = strata.filter(({ kind }) => kind !== 'phantom');
  return small(U) || (counted && small(Math.abs(counted.papers - cardsWith(real, c))));
}

export function checkResult(e: Election, { contest, winners, standing, count: posted }: Result, counted = posted) {
  must(isPrivate(e, contest, counted) !== (posted !== undefined), 'the count is wrongly published or withheld');
  if (!counted) return;
  must(!posted || same(posted, counted), "the packet's count is not the board's");
  const due = resultOf(e.charter.contests[contest], counted, cardsWith(auditOf(e).strata, contest));
  must(same({ winners, standing }, due), 'the result does not follow from the count');
}

export function awaitingHandCount(e: Election) {
  const done = e.handCounts.flatMap(({ results }) => results.map(({ contest }) => contest));
  const sent = auditOf(e).audited.filter((_, i) => outcomesSoFar(e)[i] === 'hand-count');
  return sent.map(({ contest }) => contest).filter((contest) => !done.includes(contest));
}

export const handCount: Rules<'hand-count'> = {
  'hand-count'(e, { blob }) {
    const posted = decode(handCountBlob, e.blob(blob));
    must(posted.results.length > 0 && rising(posted.results.map(({ contest }) => contest)), 'a bad list of contests');
    for (const result of posted.results) {
      const c = result.contest;
      must(awaitingHandCount(e).includes(c), 'no hand count is due');
      must(rising(result.winners, e.options(c)), 'bad winners');
      checkResult(e, result);
    }
    e.handCounts.push(posted);
  },
};

// "The join".
import { carrying, type Election, type Encrypted, type Pool, type Rules } from './election';
import { joinBlob } from './entries';
import { inTurn, must } from './fault';
import { count, distinct, rising, same, sorted, sum } from './lists';
import { decode, fixed, frame, times, unhex } from './notation';
import { ballotShape, provedRow } from './voting';

type Run = ReturnType<typeof joinBlob>['vault'][number];

const pooledBallots = (e: Election) => e.styles().flatMap((style) => (e.isPooled(style) ? e.counted(style) : []));
export const mixedBallots = (e: Election) => e.styles().flatMap((style) => (e.isPooled(style) ? [] : e.counted(style)));
export const needsJoin = (e: Election) => e.charter.variant === 'vault' || pooledBallots(e).length > 0;
export const joinedCards = ({ join }: Election) =>
  join ? [...join.pools.flatMap(({ fillers }) => fillers), ...join.vault.flat()] : [];

function stacks(e: Election, ballots: Pool['ballots'], runs: Run[]) {
  const found: Pool['stacks'] = e.charter.styles
    .map(({ contests }, style) => ({ contests, style, ballots: count(ballots, (b) => b.style === style), fillers: 0 }))
    .filter((stack) => stack.ballots > 0);
  for (const { contests, cards } of runs) {
    const stack = found.find((other) => same(other.contests, contests));
    if (stack) stack.fillers += cards;
    else found.push({ contests, ballots: 0, fillers: cards });
  }
  return found;
}

export const joining: Rules<'join'> = {
  join(e, { blob }) {
    inTurn(needsJoin(e) && !e.join, 'no join is due');
    const posted = decode(joinBlob, e.blob(blob));
    const { whole, places } = posted;
    const [pooled, mixed] = [pooledBallots(e), mixedBallots(e)];
    must(rising(whole, e.contests().length), 'bad whole contests');
    must(e.charter.variant === 'vault' || posted.vault.length === 0, 'a vault is out of place');

    let number = 0;
    const cardsOf = ({ contests, cards, chunks }: Run): Encrypted[] => {
      must(cards > 0 && number + cards <= 1e7 && rising(contests, e.contests().length), 'a bad run');
      const { size } = ballotShape(e, contests);
      const each = Math.max(1, Math.floor(2 ** 21 / size));
      must(chunks.length === Math.ceil(cards / each), 'a run has the wrong number of chunks');
      return chunks
        .flatMap((name, i) => decode(times(Math.min(each, cards - i * each), fixed(size)), e.blob(name)))
        .map((card) => ({
          contests,
          row: provedRow(e, contests, frame('local-context', unhex(places), number++), card),
        }));
    };

    const listed = posted.pools.flatMap(({ ballots }) => ballots);
    must(distinct(listed) && same(sorted(listed), sorted(pooled.map((b) => b.entry))), 'not the pooled ballots');
    const pools = posted.pools.map((pool): Pool => {
      must(pool.ballots.length > 0 && rising(pool.ballots), 'a pool is empty or out of order');
      const ballots = pooled.filter(({ entry }) => pool.ballots.includes(entry));
      const entire = ballots.every(({ style }) => e.counted(style).every((b) => ballots.includes(b)));
      must(entire || e.charter.variant === 'batch', 'a style is split');
      const fillers = pool.fillers.flatMap(cardsOf);
      const stays = (c: number) => carrying([...ballots, ...fillers], c) && !(whole.includes(c) && carrying(mixed, c));
      return { ballots, fillers, stacks: stacks(e, ballots, pool.fillers), tallied: e.contests().filter(stays) };
    });
    const vault = posted.vault.map(cardsOf);

    const groups = [{ ballots: mixed, fillers: vault.flat() }, ...pools];
    for (const c of e.contests()) {
      const holders = count(groups, ({ ballots, fillers }) => carrying([...ballots, ...fillers], c));
      if (whole.includes(c)) must(carrying(mixed, c) > 0 || holders === 1, 'a whole contest is not in one group');
      else
        for (const { ballots, fillers } of e.charter.variant === 'vault' ? groups : pools) {
          const m = carrying(ballots, c);
          must(m === 0 || carrying(fillers, c) >= Math.max(1, e.minimumGroup() - m), 'too few fillers');
        }
    }
    const sums = e.width(e.contests()) + sum(pools, ({ tallied }) => e.width(tallied));
    must(128 * sums <= 2 ** 24, 'the encrypted tally would not fit');
    e.join = { pools, vault, whole, places };
  },
};

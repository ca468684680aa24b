// "Envelopes and matching".
import { allPrints, serialsAreOut } from './decryption';
import type { Election, Matching, Rules } from './election';
import { matchingBlob } from './entries';
import { inTurn, must } from './fault';
import { count, distinct, last, repeated, sum } from './lists';
import { decode, list, u32 } from './notation';

export const papersIn = ({ rows, paperOnly }: Matching[number]) => rows.flat().length + paperOnly;
export const place = ({ batch, index }: { batch: string; index: number }) => `${index} ${batch}`;
export const placesIn = (matching: Matching) => matching.flatMap(({ rows }) => rows.flat()).map(place);

const acceptedOf = (e: Election, style: number, accepted = e.accepted) =>
  count(e.counted(style), ({ entry }) => accepted.has(entry));
const allowed = (e: Election, style: number) => (e.charter.ballotBox ? e.counted(style).length : acceptedOf(e, style));

function accept(e: Election, entry: number) {
  must(e.counted().some((b) => b.entry === entry) && !e.accepted.has(entry), 'not a counted ballot that is awaited');
  e.accepted.add(entry);
}

function readMatching(e: Election, number: number, blob: string) {
  inTurn(number === e.matchings.length && serialsAreOut(e), 'out of turn, or before the serial numbers');
  const matching = decode(matchingBlob, e.blob(blob));
  const twice = repeated(allPrints(e));
  must(matching.length === e.tables.length, 'not an item for each style');
  matching.forEach(({ rows }, style) => {
    const prints = e.tables[style].prints ?? [];
    must(rows.length === prints.length, 'not a list for each row');
    rows.forEach((papers, i) => must(!papers.length || !twice.has(prints[i]), 'a repeated serial number has a paper'));
    for (const { batch, index } of rows.flat()) must(index >= 1 && !/^MERGE pool \d+$/.test(batch), 'a bad position');
  });
  must(matching.reduce((all, style) => all + papersIn(style), 0) <= 1_000_000, 'too many papers');
  must(distinct(placesIn(matching)), 'a position occurs twice');
  return matching;
}

export const matching: Rules<'envelopes' | 'correction' | 'admission' | 'matching' | 'rescan'> = {
  envelopes(e, { delivery, blob, rejected, eligibilityProblem }) {
    inTurn(delivery === e.deliveries++ && !e.charter.ballotBox, 'out of turn');
    for (const entry of decode(list(u32), e.blob(blob))) accept(e, entry);
    e.otherEnvelopes.rejected += rejected;
    e.otherEnvelopes['eligibility-problem'] += eligibilityProblem;
  },

  correction(e, { number, from, to, ballot }) {
    inTurn(number === e.corrections++ && !e.charter.ballotBox, 'out of turn');
    must(from !== to && (ballot !== undefined) === [from, to].includes('accepted'), 'a bad move');
    if (from !== 'accepted') must(e.otherEnvelopes[from]-- > 0, 'the stack is empty');
    else must(!e.acceptedAtMatching.has(ballot ?? -1) && e.accepted.delete(ballot ?? -1), 'not newly accepted');
    if (to !== 'accepted') e.otherEnvelopes[to]++;
    else accept(e, ballot ?? -1);
  },

  admission(e, body) {
    inTurn(!e.charter.ballotBox, 'there are no envelopes');
    const ballot = e.ballots.find(({ entry }) => entry === body.ballot);
    must(ballot?.status === 'late' && ballot.style !== undefined, "not a listed voter's late ballot");
    const voted = [...e.counted(), ...e.admitted].some(({ voter }) => voter === ballot.voter);
    must(!voted && !e.excluded.has(ballot.voter) && !e.isSpoiled(ballot), 'it may not be admitted');
    e.findings.expect(ballot.valid, 'an invalid ballot is admitted', 'admissions');
    e.admitted.push(ballot);
  },

  matching(e, { number, blob }) {
    const posted = readMatching(e, number, blob);
    for (const style of e.matchings.length > 0 ? e.styles() : []) {
      const added = acceptedOf(e, style) - acceptedOf(e, style, e.acceptedAtMatching);
      must(e.isPooled(style) || added === 0 || added >= e.minimumGroup(), 'too few envelopes since the last matching');
    }
    e.matchings.push(posted);
    e.acceptedAtMatching = new Set(e.accepted);
    e.excess = posted.map((item, style) => Math.max(0, papersIn(item) - allowed(e, style)));
    for (const excess of e.excess) e.stopIf(excess > 0, 'more papers than are allowed', 'matching');
  },

  rescan(e, { number, blob }) {
    inTurn(e.rounds.length > 0 && e.rounds.length === e.draws.length && e.charter.variant !== 'batch', 'out of turn');
    const [before, posted] = [last(e.matchings), readMatching(e, number, blob)];
    must(sum(posted, papersIn) <= sum(before, papersIn), 'more papers than before');
    for (const style of e.styles())
      must(papersIn(posted[style]) <= Math.max(papersIn(before[style]), allowed(e, style)), 'a style gains papers');
    e.matchings.push(posted);
  },
};

// docs/spec-directory.md: the counties' parts in a state's audit, and the state's packet.
import { possible } from './audit';
import { checkReading, marksIn, readCards, recordOf } from './cards';
import { contest, type Contest, plainName } from './charter';
import type { Directory, Part, Plan } from './directory';
import { cardsWith } from './election';
import { batches, NAMES, paperCounts, reading } from './entries';
import { Findings, must } from './fault';
import type { Files } from './files';
import { resultOf } from './hand-count';
import { count, distinct, last, range, rising, same, sorted, sum } from './lists';
import { leafHash, root } from './log';
import { place } from './matching';
import { bytes, decode, fingerprint, fraction, frame, hash, label, list, oneOf, optional, struct } from './notation';
import { text, u32 } from './notation';
import { packetFile } from './packet';
import type { Examined } from './record';
import { agrees, contestRisk, type Draw, withinLimit } from './risk';
import { first, SAMPLERS } from './samplers';
import { signedBy } from './signatures';

const numbers = list(u32);
const countyFile = struct({ batches, localStyles: list(struct({ contests: numbers, cards: u32 })), cards: bytes });
const kind = oneOf('marks', 'phantom', 'sealed', 'average', 'pooled');
const draw = struct({ kind, figures: numbers, cards: u32, papers: list(optional(numbers)) });
const roundFile = struct({
  answers: list(struct({ draws: list(list(draw)), signed: optional(bytes) })),
  risks: list(fraction),
});
const handCountFile = list(struct({ counts: paperCounts, signed: optional(bytes) }));
const auditReturn = struct({
  directory: hash,
  county: u32,
  round: optional(u32),
  contests: list(contest),
  papers: list(struct({ position: struct({ batch: text, index: u32 }), reading: optional(reading) })),
  counts: paperCounts,
  auditors: list(label),
  notes: text,
  key: hash,
});

/** What a county's own files give. */
interface Source {
  /** The first so many draws of each part, once this round's return is in. */
  draws(round: number, sizes: number[], signed?: Buffer): Draw[][];
  counts(parts: Part[], signed?: Buffer): unknown;
}

const moved = ({ options, votes }: Part, own: number[]) => votes.map((_, o) => own[options.indexOf(o)] ?? 0);

function checkNames(state: Contest, own: Contest, options: number[]) {
  const plain = ({ name }: { name: string }) => plainName(name);
  must(plainName(state.party) === plainName(own.party), 'the parties differ');
  const share = ({ threshold }: Contest) => threshold && threshold.numerator / threshold.denominator;
  must(state.voteFor === own.voteFor && share(state) === share(own), 'the contests differ');
  must(options.length === own.options.length && (!own.threshold || options[0] === 0), 'the options are not mapped');
  own.options.forEach((option, o) => {
    const target = state.options[options[o]];
    const namesake = state.options.some((other) => plain(other) === plain(option));
    must(option.writeIn === target.writeIn, 'a write-in line is mapped to a name');
    must(option.writeIn || !namesake || plain(target) === plain(option), "an option's votes go to another");
  });
}

function withMerge(d: Directory, plan: Plan, k: number, { e, entries, fromPacket }: Examined): Source | undefined {
  const { frozen, parts } = plan.counties[k];
  must(e?.audit && entries, 'the county has no freeze');
  const { statewide, audited, totals } = e.audit;
  const upToFreeze = entries.slice(0, 1 + entries.findIndex((entry) => NAMES[entry[0]] === 'freeze'));
  must(root(upToFreeze.map(leafHash)).toString('hex') === frozen, 'another freeze');
  must(
    same(statewide, { directory: fingerprint(d.D), contests: sorted(parts.map(({ own }) => own)) }),
    'other contests',
  );
  must(e.seed === '' || e.seed.split(',')[0] === d.dice, "the seed is not the state's");
  const slot = ({ own }: Part) => audited.findIndex(({ contest }) => contest === own);
  for (const part of parts) {
    checkNames(plan.contests[part.contest], e.charter.contests[part.own], part.options);
    must(part.cards === audited[slot(part)].cards && same(part.votes, moved(part, totals[part.own])), 'other totals');
    const [its, states] = [e.handCounts.flatMap(({ results }) => results), d.handCount?.results ?? []];
    const withheld = its.some(({ contest, count }) => contest === part.own && !count);
    must(!withheld || !states.some(({ contest, count }) => contest === part.contest && count), 'a count is given away');
  }
  const { draws, counts } = fromPacket ?? {};
  if (!draws || !counts) return undefined;
  const inStateTerms = (part: Part) => (it: Draw) => {
    const marks = (own: number[]) => sorted(own.map((o) => part.options[o]));
    const figures = it.cards > 0 ? moved(part, it.figures) : marks(it.figures);
    return { ...it, figures, papers: it.papers.map((paper) => paper && marks(paper)) };
  };
  return {
    draws(_, sizes, signed) {
      must(!signed, 'a county with MERGE has no return');
      return parts.map((part, i) => (draws[slot(part)] ?? []).slice(0, sizes[i]).map(inStateTerms(part)));
    },
    counts: (due) =>
      due.map((part) => {
        const own = counts.find(({ contest }) => contest === part.own);
        return own && { contest: part.contest, votes: moved(part, own.votes), papers: own.papers };
      }),
  };
}

function readReturn(d: Directory, county: number, round: number | undefined, signed?: Buffer) {
  const HEAD = 'merge-vote/audit-return/1\n';
  must(signed?.indexOf(HEAD) === 0, 'there is no return');
  const value = signed.subarray(HEAD.length, -64);
  const it = decode(auditReturn, value);
  must(signedBy(it.key, frame('audit-return', value), signed.subarray(-64)), 'the return is not signed');
  must(it.directory === d.D.toString('hex') && it.county === county && it.round === round, 'another return');
  must(same(it.contests, d.plan?.contests), 'a return of other contests');
  return it;
}

function withoutMerge(d: Directory, plan: Plan, k: number, packet: Files): Source {
  const { frozen, parts } = plan.counties[k];
  const file = packetFile(packet, `county-${k + 1}.bin`, frozen, countyFile, 'state-part');
  for (const { contests } of file.localStyles) must(rising(contests, plan.contests.length), 'bad contests');
  const { cards, totals } = readCards(plan.contests, file.batches, file.localStyles, file.cards);
  const size = (name: string) => file.batches.find(({ batch }) => batch === name)?.cards ?? 0;
  must(distinct(file.batches.map(({ batch }) => batch)) && distinct(cards.map(place)), 'a batch or position twice');
  for (const { batch, index } of cards) must(index >= 1 && index <= size(batch), 'a card is outside the manifest');
  const phantoms = sum(file.batches, (batch) => batch.cards) - cards.length;
  const due = totals.flatMap((votes, c) => {
    const carried = cardsWith(file.localStyles, c);
    return carried ? { contest: c, own: c, options: range(votes.length), cards: carried + phantoms, votes } : [];
  });
  must(same(parts, due), "the parts are not the county's");

  const sample = (c: number, length: number) => {
    const sequence = SAMPLERS.rivest(`${d.dice},county-${k + 1}`, [cards.length, phantoms], false);
    return first(length, sequence, (n) => cards[n]?.contests.includes(c) ?? true);
  };
  const read: ReturnType<typeof reading>[][] = [];
  return {
    draws(round, sizes, signed) {
      const samples = parts.map(({ contest }, i) => sample(contest, sizes[i]));
      const fresh = sorted(samples.flat()).filter((n) => cards[n] && !read[n]);
      const { papers } = signed || fresh.length > 0 ? readReturn(d, k, round, signed) : { papers: [] };
      for (const n of fresh) {
        const paper = papers.findLast(({ position }) => place(position) === place(cards[n]));
        must(paper, 'a paper is not in the return');
        read[n] = paper.reading ? [paper.reading] : [];
        for (const it of read[n]) checkReading(plan.contests, it);
      }
      return parts.map(({ contest: c }, i) =>
        samples[i].map((n) => ({
          ...(cards[n] ? recordOf('marks', cards[n].marked[c]) : recordOf('phantom')),
          papers: marksIn(read[n] ?? [], c),
        })),
      );
    },
    counts: (due, signed) => (due.length > 0 ? readReturn(d, k, undefined, signed).counts : []),
  };
}

function checkRounds(d: Directory, plan: Plan, packet: Files, sources: (Source | undefined)[], findings: Findings) {
  const { counties, contests, sums } = plan;
  const answered = counties.map(({ parts }) => parts.map((): Draw[] => []));
  d.rounds.forEach(({ sizes, evidence, outcomes }, round) => {
    const { answers, risks } = packetFile(packet, `state-round-${round + 1}.bin`, evidence, roundFile, 'state-risk');
    must(answers.length === counties.length && risks.length === contests.length, 'not an item for each');
    const picks = contests.map((_, c) => {
      const owners = counties.flatMap(({ parts }, k) =>
        range(parts.find((it) => it.contest === c)?.cards ?? 0).fill(k),
      );
      return first(sizes[c], SAMPLERS.rivest(d.dice ?? '', [owners.length], false)).map((n) => owners[n]);
    });
    answers.forEach(({ draws, signed }, k) => {
      const due = counties[k].parts.map(({ contest }) => count(picks[contest], (county) => county === k));
      must(draws.length === due.length, 'not a list for each part');
      draws.forEach((added, i) =>
        must(answered[k][i].push(...added) === due[i], "not the county's share of the draws"),
      );
      findings.passes('state-answers', `county ${k + 1}`, () =>
        must(same(sources[k]?.draws(round, due, signed) ?? answered[k], answered[k]), "not the county's own draws"),
      );
    });
    contests.forEach((contest, c) => {
      const queues = counties.map(({ parts }, k) => parts.flatMap((it, i) => (it.contest === c ? answered[k][i] : [])));
      const draws = picks[c].flatMap((k) => queues[k].splice(0, 1));
      const risk = contestRisk(plan.risk, contest, sums[c].votes, sums[c].N, plan.audited[c].assertions, draws);
      must(agrees(risks[c], risk), `the risk is ${risk}, not ${risks[c]}`);
      must(outcomes[c] !== 'confirmed' || withinLimit(risk, plan.riskLimit), 'confirmed above the risk limit');
    });
  });
}

function checkHandCount(d: Directory, plan: Plan, packet: Files, sources: (Source | undefined)[], findings: Findings) {
  if (!d.handCount) return;
  const items = packetFile(packet, 'state-hand-count.bin', d.handCount.evidence, handCountFile, 'state-risk');
  must(items.length === plan.counties.length, 'not an item for each county');
  items.forEach(({ counts, signed }, k) => {
    const due = plan.counties[k].parts.filter(
      ({ contest, cards }) => cards > 0 && d.outcomes[contest] === 'hand-count',
    );
    must(
      same(
        counts.map((it) => it.contest),
        due.map((it) => it.contest),
      ),
      'not the counts that are due',
    );
    for (const it of counts) must(possible(plan.contests[it.contest], it.votes, it.papers), 'more votes than papers');
    findings.passes('state-answers', `county ${k + 1}`, () =>
      must(same(sources[k]?.counts(due, signed) ?? counts, counts), "not the county's own count"),
    );
  });
  for (const { contest: c, winners, standing, count: posted } of d.handCount.results) {
    const counts = items.flatMap((item) => item.counts.filter(({ contest }) => contest === c));
    const votes = plan.contests[c].options.map((_, o) => sum(counts, (it) => it.votes[o]));
    const total = { votes, papers: sum(counts, ({ papers }) => papers) };
    must(same(posted ?? total, total), 'not the sum of the counts');
    const beyond = sum(
      items.flatMap(({ counts }, k) => {
        const cards = plan.counties[k].parts.find((part) => part.contest === c)?.cards ?? 0;
        return counts.flatMap((it) => (it.contest === c ? Math.max(0, it.papers - cards) : []));
      }),
      (papers) => papers,
    );
    const N = plan.sums[c].N + (total.papers > plan.sums[c].N ? 0 : beyond);
    must(same({ winners, standing }, resultOf(plan.contests[c], total, N)), 'a false result');
  }
}

export function checkState(
  d: Directory,
  records: Map<string, Examined>,
  packet: Files | undefined,
  findings: Findings,
) {
  const { plan } = d;
  for (const [election, { e }] of records) {
    if (e?.audit?.statewide?.directory !== fingerprint(d.D)) continue;
    const county = plan?.counties.find((it) => it.election === election);
    findings.expect(!plan || county, 'a county is left out', 'state-part');
    for (const own of e.audit.statewide.contests) {
      const claimed = last(e.rounds)?.outcomes[e.audit.audited.findIndex(({ contest }) => contest === own)];
      const actual = d.outcomes[county?.parts.find((part) => part.own === own)?.contest ?? -1];
      findings.expect(
        claimed !== 'confirmed' || actual === 'confirmed',
        'the state has not confirmed it',
        'state-part',
      );
    }
  }
  if (!plan) return;
  const sources = plan.counties.map(({ election }, k) =>
    findings.attempt('state-part', `county ${k + 1}`, () => {
      if (!election) return packet && withoutMerge(d, plan, k, packet);
      must(d.listed.has(election), 'the county is not listed', 'record');
      const record = records.get(election);
      return record?.whole ? withMerge(d, plan, k, record) : undefined;
    }),
  );
  if (!packet) return;
  const answers = new Findings();
  const sound = findings.passes('state-risk', "the state's packet", () => {
    checkRounds(d, plan, packet, sources, answers);
    checkHandCount(d, plan, packet, sources, answers);
  });
  for (const [check, why] of answers.failed) findings.expect(!sound, why, check);
}

// "Batch audits".
import { auditOf, outcomesSoFar, possible } from './audit';
import { cardsWith, carrying, type Election } from './election';
import { batchesFile, paperCounts } from './entries';
import { must } from './fault';
import type { Files } from './files';
import { count, distinct, range, rising, same, sum } from './lists';
import { papersIn } from './matching';
import { fraction, label, list, sha256, struct, text } from './notation';
import { checkRisks, joinedPlaces, packetFile, readManifest } from './packet';
import { assertionsOf } from './risk';
import { first } from './samplers';

const roundFile = struct({ counts: list(paperCounts), risks: list(fraction), auditors: list(label), notes: text });

/** By contest: the cards that carry it, those of them that are awaited, and the reported votes. */
type Batch = { b: number; a: number; votes: number[] }[];
type Count = ReturnType<typeof paperCounts>[number];

export function localBatches(e: Election, packet: Files): Batch[] {
  const { cvrs, localStyles, localCounts, localPhantoms } = auditOf(e);
  const { batches } = readManifest(e, packet);
  const size = (name: string) => batches.find(({ batch }) => batch === name)?.cards ?? -1;
  const lines = packetFile(packet, 'batches.bin', cvrs, batchesFile).map((it) => ({ ...it, cards: size(it.batch) }));
  const joined = joinedPlaces(e, packet).map(({ batch }) => batch);
  for (const name of joined) must(count(joined, (other) => other === name) <= size(name), 'too many joined cards');
  must(distinct([...new Set(joined), ...lines.map(({ batch }) => batch)]), 'a batch is reported twice');

  const styles: typeof localStyles = [];
  const local = lines.map((line) => {
    const { contests, cards, counts } = line;
    must(cards >= 0 && rising(contests, e.contests().length) && counts.length === e.contests().length, 'a bad line');
    const style = styles.find((other) => same(other.contests, contests));
    if (style) style.cards += cards;
    else styles.push({ contests, cards });
    return counts.map((votes, c) => {
      must(possible(e.charter.contests[c], votes, cardsWith([line], c)), 'more votes than cards');
      return { b: cardsWith([line], c), a: 0, votes };
    });
  });
  const totals = localCounts.map((votes, c) => votes.map((_, o) => sum(lines, ({ counts }) => counts[c][o])));
  const [all, reported] = [batches, lines].map((items) => sum<{ cards: number }>(items, ({ cards }) => cards));
  must(same(styles, localStyles) && same(totals, localCounts), "the lines do not give the freeze's figures");
  must(all <= 1e7 && localPhantoms === all - reported - joined.length, 'the wrong number of phantoms');
  return local;
}

function pools(e: Election): Batch[] {
  const matching = e.matchings[auditOf(e).matching];
  return (e.join?.pools ?? []).map(({ ballots, fillers }, p) => {
    const wholly = e.styles().filter((style) => e.counted(style).every((ballot) => ballots.includes(ballot)));
    const awaited = e.charter.ballotBox
      ? wholly.flatMap((style) => e.counted(style).slice(papersIn(matching[style])))
      : ballots.filter(({ entry }) => !e.accepted.has(entry));
    const votes = e.groupTallies?.[1 + p] ?? [];
    return e
      .contests()
      .map((c) => ({ b: carrying([...ballots, ...fillers], c), a: carrying(awaited, c), votes: votes[c] }));
  });
}

function bounds(e: Election, batches: Batch[], c: number) {
  const { strata, totals } = auditOf(e);
  const F = cardsWith(
    strata.filter(({ kind }) => kind === 'phantom'),
    c,
  );
  const assertions = assertionsOf(e.charter.contests[c], totals[c]).map((it) => {
    const R = batches.map((batch) => it.weigh(batch[c].votes));
    return { ...it, R, V: sum(R) + F * it.low };
  });
  const hopeless = assertions.some(({ V }) => V <= 0);
  const u = batches.map((batch, p) => Math.max(0, ...assertions.map(({ R, V, low }) => (R[p] - batch[c].b * low) / V)));
  const U = sum(u);
  const holders = range(batches.length).filter((p) => batches[p][c].b > 0);
  return { c, F, assertions, hopeless, u, U, holders, q: u.map((bound) => (hopeless ? 0 : bound / U)) };
}

function* offers(seed: string, w: number[]) {
  const W = sum(w);
  for (let i = 1; ; i++) {
    const [r, s] = [0, 6].map((at) => sha256(`${seed},${i}`).readUIntBE(at, 6) / 2 ** 48);
    let running = 0;
    const p = w.findIndex((share) => (running += share / W) > r);
    yield { p: p >= 0 ? p : w.findLastIndex((share) => share > 0), s };
  }
}

export function auditBatches(e: Election, packet: Files, local: Batch[]) {
  const batches = [...local, ...pools(e)];
  const contests = auditOf(e).audited.map(({ contest }) => bounds(e, batches, contest));
  const w = batches.map((_, p) => Math.max(0, ...contests.map(({ q }) => q[p])));
  const counted: Count[][] = batches.map(() => []);
  const spoilt = new Set<number>();

  e.rounds.forEach(({ evidence }, round) => {
    const file = packetFile(packet, `round-${round + 1}.bin`, evidence, roundFile);
    const { sizes } = e.draws[round];
    const samples = contests.map(({ hopeless, holders, q }, i) => {
      if (hopeless) return [];
      if (sizes[i] >= holders.length) return holders;
      return first(sizes[i], offers(e.seed, w), ({ p, s }) => s * w[p] < q[p]).map(({ p }) => p);
    });

    const due = batches
      .map((_, p) => ({ p, fresh: contests.filter(({ c }, i) => samples[i].includes(p) && !counted[p][c]) }))
      .filter(({ fresh }) => fresh.length > 0);
    const listed = file.counts.map((counts) => counts.map(({ contest }) => contest));
    must(
      same(
        listed,
        due.map(({ fresh }) => fresh.map(({ c }) => c)),
      ),
      'not the counts that are due',
      'discrepancies',
    );
    due.forEach(({ p }, i) => {
      for (const item of file.counts[i]) {
        must(possible(e.charter.contests[item.contest], item.votes, item.papers), 'too many votes', 'discrepancies');
        counted[p][item.contest] = item;
        if (item.papers <= batches[p][item.contest].b - batches[p][item.contest].a) continue;
        for (const [j, { c }] of contests.entries())
          if (batches[p][c].b > 0 && outcomesSoFar(e, round)[j] === 'open') spoilt.add(c);
      }
    });

    const risks = contests.map(({ c, F, assertions, hopeless, u, U, holders }, i) => {
      if (hopeless || spoilt.has(c)) return 1;
      // What the batch's papers give an assertion, with each zombie at its worst.
      const found = (p: number, { weigh, low }: (typeof assertions)[number]) =>
        weigh(counted[p][c].votes) + Math.max(0, batches[p][c].b - counted[p][c].papers) * low;
      if (sizes[i] >= holders.length)
        return assertions.every((it) => sum(holders, (p) => found(p, it)) + F * it.low > 0) ? 0 : 1;
      const taints = samples[i].map(
        (p) => Math.max(0, ...assertions.map((it) => (it.R[p] - found(p, it)) / it.V)) / u[p],
      );
      return taints.some((t) => t >= 1)
        ? 1
        : Math.min(
            1,
            taints.reduce((P, t) => (P * (1 - 1 / U)) / (1 - t), 1),
          );
    });
    checkRisks(e, round, file.risks, risks);
  });
}

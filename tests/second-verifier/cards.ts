// The audit of cards, from the packet: local records, the sample, private decryptions and risks.
import { auditOf, isSealedRow } from './audit';
import { decrypt, provedPart, type Target } from './decryption';
import { carrying, type Election, type Encrypted, type Shares, type Stratum } from './election';
import { reading, share } from './entries';
import { must, under } from './fault';
import type { Files } from './files';
import { addUp, expand, G, logarithm, mul, type Point, print } from './group';
import { count, cut, distinct, range, rising, same, sorted, sum } from './lists';
import { place, placesIn } from './matching';
import { bytes, decode, fixed, fraction, frame, integer, label, list, optional, struct, text } from './notation';
import { type Take, times, u32 } from './notation';
import { checkRisks, joinedPlaces, packetFile, readManifest } from './packet';
import { contestRisk, type Draw, type Rulebook } from './risk';
import { first, SAMPLERS } from './samplers';
import { chunks, packing } from './seal';
import { signedBy } from './signatures';

const roundFile = struct({
  shares: list(share),
  papers: list(list(optional(reading))),
  openings: list(fixed(32)),
  risks: list(fraction),
  auditors: list(label),
  notes: text,
});
type Round = ReturnType<typeof roundFile>;
type Reading = ReturnType<typeof reading>;

/** A card of the population. `i` is its place in its stratum, and `nth` among the cards of its kind. */
type Card = Stratum & { i: number; nth: number };

/** A card's record in each contest. */
type Record = (contest: number) => Omit<Draw, 'papers'>;

const marked = (marks: number[]) => range(marks.length).filter((o) => marks[o] === 1);
export const recordOf = (kind: Draw['kind'], figures: number[] = [], cards = 0) => ({ kind, figures, cards });
const ofMarks = (e: Election, contests: number[], marks: number[]) => (c: number) =>
  recordOf('marks', marked(e.byContest(contests, marks)[c]));

/** Reads local cards. Each has a list of marked options for every contest of the election. */
export function readCards(
  contests: Rulebook[],
  batches: { batch: string }[],
  localStyles: { contests: number[]; cards: number }[],
  data: Buffer,
) {
  const card = (carried: number[]) => (take: Take) => {
    const widths = contests.map(({ options }, c) => (carried.includes(c) ? options.length : 0));
    const [batch, index, n] = [batches[u32(take)]?.batch, u32(take), sum(widths)];
    const bits = [...take(Math.ceil(n / 8))].flatMap((byte) => range(8).map((bit) => (byte >> bit) & 1));
    must(!bits.slice(n).includes(1), "a card's padding is not zero");
    return { contests: carried, batch, index, marked: cut(bits, widths).map(marked) };
  };
  const cards = decode((take) => localStyles.flatMap((it) => times(it.cards, card(it.contests))(take)), data);
  const totals = contests.map(({ voteFor, options }, c) =>
    options.map((_, o) => count(cards, ({ marked }) => marked[c].length <= voteFor && marked[c].includes(o))),
  );
  return { cards, totals };
}

/** Checks the manifest and the local cards, and gives each card's marked options. */
export function localCards(e: Election, packet: Files): number[][][] {
  const { cvrs, localStyles, localCounts, localPhantoms, admitted: isAdmitted, matching } = auditOf(e);
  const { batches, admitted } = readManifest(e, packet);
  const data = packetFile(packet, 'cvrs.bin', cvrs, bytes);
  const { cards, totals } = readCards(e.charter.contests, batches, localStyles, data);
  must(same(totals, localCounts), 'the cards do not give the local counts');

  const size = (name: string) => sum([...batches, ...admitted], ({ batch, cards }) => (batch === name ? cards : 0));
  const placed = [...cards, ...joinedPlaces(e, packet)];
  const remote = new Set(e.matchings.slice(matching).flatMap(placesIn));
  for (const card of placed) must(card.index >= 1 && card.index <= size(card.batch), 'a card is outside the manifest');
  must(distinct([...remote, ...placed.map(place)]), 'two cards have one position');
  must(localPhantoms === sum(batches, ({ batch }) => size(batch)) - placed.length, 'the wrong number of phantoms');

  const named = admitted.map(({ batch }) => batch);
  for (const name of named)
    must(
      batches.some(({ batch }) => batch === name),
      'an admitted batch is unknown',
    );
  must(isAdmitted === named.length > 0, 'the freeze and the manifest differ on admitted ballots');
  if (isAdmitted) must(sum(admitted, (line) => line.cards) >= e.admitted.length, 'too few cards are added');
  const cover = cards.filter(({ batch }) => named.includes(batch));
  for (const c of e.contests().filter((c) => isAdmitted && carrying(e.admitted, c)))
    must(carrying(cover, c) >= Math.max(carrying(e.admitted, c), e.minimumGroup()), 'admitted ballots are not hidden');
  return cards.map(({ marked }) => marked);
}

function averagedRows(e: Election, style: number) {
  const { rows } = e.matchings[auditOf(e).matching][style];
  const unmatched = range(rows.length).filter((row) => rows[row].length === 0);
  return e.charter.variant === 'oneaudit' && unmatched.length >= e.minimumGroup() ? unmatched : [];
}

/** The options' figures in a decrypted row, or in a sum of so many rows. */
function figures(e: Election, style: number, points: Point[], rows: number) {
  if (!e.charter.pack) return points.map((P) => logarithm(P, e.K, rows));
  const { n, b, s } = packing(e, style);
  const segments = points.map((P) => logarithm(P, e.K, 2 ** (b * Math.ceil(n / s)) - 1));
  return range(n).map((i) => Math.floor(segments[i % s] / 2 ** (b * Math.floor(i / s))) % 2 ** b);
}

/** Decrypts these rows, and then the sums of these styles' averaged rows. */
function open(e: Election, round: number, posted: Round['shares'], rows: Card[], sums: number[]) {
  const parts = e.tables.flatMap((table, style) => {
    const wanted = rows.filter((card) => card.style === style).map(({ i }) => table.rows[i]);
    return chunks(table.rows).map((chunk) => chunk.flatMap((row) => (wanted.includes(row) ? row.slice(1) : [])));
  });
  for (const style of sums) {
    const group = averagedRows(e, style).map((i) => e.tables[style].rows[i].slice(1));
    parts.push(group[0].map((_, column) => addUp(group.map((row) => row[column]))));
  }
  const target: Target = { kind: 'sample', which: round, parts: parts.filter((part) => part.length > 0) };
  must(posted.length === (target.parts.length > 0 ? e.charter.quorum : 0), 'the wrong number of shares');
  if (posted.length === 0) return [];

  const shares: Shares = new Map();
  for (const { guardian, parts: blobs, signature } of posted) {
    must(guardian < e.charter.guardians.length && !e.out.has(guardian), 'no such guardian');
    const message = frame('sample-share', e.E, round, ...blobs);
    must(signedBy(e.charter.guardians[guardian].key, message, signature), 'a share is not signed');
    must(blobs.length === target.parts.length, 'a share has the wrong number of parts');
    const check = (p: number) => (p < blobs.length - sums.length ? 'sample-decryption' : 'unmatched-sum');
    shares.set(
      guardian,
      blobs.map((blob, p) => under(check(p), () => provedPart(e, target, guardian, p, blob))),
    );
  }
  const styles = [...rows.map(({ style = 0 }) => style), ...sums];
  const points = decrypt(e, target, sorted(shares.keys()), shares).flat();
  return cut(
    points,
    styles.map((style) => e.tables[style].rows[0].length - 1),
  ).map((row, i) => figures(e, styles[i], row, i < rows.length ? 1 : averagedRows(e, styles[i]).length));
}

function openVault(e: Election, { row }: Encrypted, seed: Buffer) {
  return row.slice(1).map(({ alpha, beta }, i) => {
    must(alpha.equals(mul(expand(seed, i), G)), "a vault card's opening is false");
    return logarithm(beta.subtract(mul(expand(seed, i), e.K)), e.K, 1);
  });
}

/** The record of each fresh card. `averages` keeps each style's opened sum from round to round. */
function records(e: Election, round: number, file: Round, fresh: Card[], local: number[][][], averages: number[][]) {
  const rows = fresh.filter(({ kind }) => kind === 'row');
  const toOpen = rows.filter(({ style = 0, i }) => !isSealedRow(e, style, i, e.draws[round].matching));
  const isAveraged = ({ style = 0, i }: Card) => averagedRows(e, style).includes(i);
  const sums = sorted(rows.filter(isAveraged).map(({ style = 0 }) => style)).filter((style) => !averages[style]);
  const opened = open(e, round, file.shares, toOpen, sums);
  sums.forEach((style, i) => (averages[style] = opened[toOpen.length + i]));
  const vault = fresh.filter(({ kind }) => kind === 'vault');
  must(file.openings.length === vault.length, "not an opening for each of the vault's cards");

  return fresh.map((card): Record => {
    const { kind, contests, nth, style = 0, pool = 0 } = card;
    if (kind === 'phantom') return () => recordOf('phantom');
    if (kind === 'local') return (c) => recordOf('marks', local[nth][c]);
    if (toOpen.includes(card)) return ofMarks(e, contests, opened[toOpen.indexOf(card)]);
    if (kind === 'row' && isAveraged(card))
      return (c) => recordOf('average', e.byContest(contests, averages[style])[c], averagedRows(e, style).length);
    if (kind === 'row' || !e.join) return () => recordOf('sealed');
    if (kind === 'vault')
      return ofMarks(e, contests, openVault(e, e.join.vault.flat()[nth], file.openings[vault.indexOf(card)]));
    const { ballots, fillers, tallied } = e.join.pools[pool];
    const votes = e.groupTallies?.[1 + pool] ?? [];
    return (c) =>
      tallied.includes(c) ? recordOf('pooled', votes[c], carrying([...ballots, ...fillers], c)) : recordOf('sealed');
  });
}

export function checkReading(known: Rulebook[], { contests }: Reading) {
  must(
    rising(
      contests.map(({ contest }) => contest),
      known.length,
    ),
    'a reading has bad contests',
  );
  for (const { contest, marked } of contests) must(rising(marked, known[contest].options.length), 'bad marks');
}

export const marksIn = (papers: Reading[], c: number) =>
  papers.map(({ contests }) => contests.find(({ contest }) => contest === c)?.marked);

/** The papers that count for a card: those that were there, less any with the wrong serial number. */
function papersOf(e: Election, round: number, card: Card, items: (Reading | undefined)[]) {
  const { kind, style = 0, i, cards, papers = cards } = card;
  const { matching } = e.draws[round];
  let positions = Number(kind !== 'phantom' && i < papers);
  if (kind === 'row') positions = isSealedRow(e, style, i, matching) ? 0 : e.matchings[matching][style].rows[i].length;
  must(items.length === positions, 'not a reading for each position');
  return items
    .filter((item) => item !== undefined)
    .filter(({ serial, contests }) => {
      checkReading(e.charter.contests, { serial, contests });
      const right = kind !== 'row' || (serial && print(mul(integer(serial), e.K)) === e.tables[style].prints?.[i]);
      e.findings.expect(right, `round ${round}: a paper has the wrong serial number`, 'serial-errors');
      return right;
    });
}

/** Checks each round, and gives its draws for each audited contest. */
export function auditCards(e: Election, packet: Files, local: number[][][]): Draw[][][] {
  const { strata, audited, method, totals } = auditOf(e);
  const seen = { local: 0, phantom: 0, row: 0, stack: 0, vault: 0 };
  const cards = strata.flatMap((it) => range(it.cards).map((i): Card => ({ ...it, i, nth: seen[it.kind]++ })));
  const sequence = () =>
    SAMPLERS[method.sampler](
      e.seed,
      strata.map((it) => it.cards),
      method.risk === 'kaplan-markov',
    );
  const scored: { record: Record; papers: Reading[] }[] = [];
  const averages: number[][] = [];

  return e.rounds.map(({ evidence }, round) => {
    const file = packetFile(packet, `round-${round + 1}.bin`, evidence, roundFile);
    const samples = audited.map(({ contest }, i) =>
      first(e.draws[round].sizes[i], sequence(), (n) => cards[n].contests.includes(contest)),
    );
    const fresh = sorted(samples.flat()).filter((n) => !scored[n]);
    must(file.papers.length === fresh.length, 'not a list of papers for each fresh card', 'discrepancies');
    const found = under('sample-decryption', () =>
      records(
        e,
        round,
        file,
        fresh.map((n) => cards[n]),
        local,
        averages,
      ),
    );
    under('discrepancies', () => {
      fresh.forEach((n, i) => (scored[n] = { record: found[i], papers: papersOf(e, round, cards[n], file.papers[i]) }));
    });

    const draws = audited.map(({ contest: c }, i) =>
      samples[i].map((n): Draw => ({ ...scored[n].record(c), papers: marksIn(scored[n].papers, c) })),
    );
    const risks = audited.map(({ contest: c, cards: N, assertions }, i) =>
      contestRisk(method.risk, e.charter.contests[c], totals[c], N, assertions, draws[i]),
    );
    checkRisks(e, round, file.risks, risks);
    return draws;
  });
}

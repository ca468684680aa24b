// "Tally and decryption".
import { publicShare } from './ceremony';
import type { Election, Encrypted, Row, Rules, Shares } from './election';
import { counts, hashes } from './entries';
import { faultIn, inTurn, must } from './fault';
import { addUp, combine, encode, encodeRows, equalLogs, equalLogsProof, mul, point, print, Zq } from './group';
import { mixedBallots, needsJoin } from './join';
import { distinct, rising, same } from './lists';
import { decode, frame, H, hashOf, struct, times, weight } from './notation';
import { chunks } from './seal';
import { isMixed, mixedStyles } from './shuffle';

export interface Target {
  kind: 'tally' | 'serials' | 'sample';
  which: number;
  parts: Row[];
}

export function provedPart(e: Election, { kind, which, parts }: Target, guardian: number, p: number, blob: Buffer) {
  const { M, proof } = decode(struct({ M: times(parts[p].length, point), proof: equalLogsProof }), blob);
  const [P, alphas] = [publicShare(e, guardian), parts[p].map(({ alpha }) => alpha)];
  const context = frame('share-context', kind, which, p);
  const d = H('decryption', e.E, encode(e.K), context, encode(P), encode(...alphas), encode(...M));
  const weights = alphas.map((_, i) => weight(d, i));
  must(equalLogs(d, P, combine(weights, alphas), combine(weights, M), proof), "a share's proof fails");
  return M;
}

/** Each ciphertext's `m·K`, part by part. */
export function decrypt(e: Election, { parts }: Target, guardians: number[], shares: Shares) {
  must(guardians.length === e.charter.quorum && rising(guardians), 'not a quorum in rising order');
  const M = guardians.map((j) => {
    const share = shares.get(j);
    must(share, `guardian ${j} has no good share`);
    return share;
  });
  const factor = (j: number, l: number) => (l === j ? 1n : Zq.div(BigInt(l + 1), Zq.create(BigInt(l - j))));
  const lambda = guardians.map((j) => guardians.reduce((product, l) => Zq.mul(product, factor(j, l)), 1n));
  return parts.map((part, p) =>
    part.map(({ beta }, i) =>
      beta.subtract(
        combine(
          lambda,
          M.map((share) => share[p][i]),
        ),
      ),
    ),
  );
}

function takeShare(e: Election, target: Target, guardian: number, blob: string, shares: Shares) {
  const blobs = decode(hashes, e.blob(blob)).map(e.blob);
  const fault = faultIn(() => {
    must(blobs.length === target.parts.length, 'a share has the wrong number of parts');
    shares.set(
      guardian,
      blobs.map((part, p) => provedPart(e, target, guardian, p, part)),
    );
  });
  const check = target.kind === 'tally' ? 'tally-decryption' : 'serial-decryption';
  e.findings.expect(!fault, `guardian ${guardian}: ${fault?.message}`, check);
}

function tallyTarget(e: Election) {
  inTurn(e.encryptedTally && !e.groupTallies, 'the tally is not being decrypted');
  const items = e.encryptedTally;
  return { kind: 'tally' as const, which: 0, parts: [items.flatMap(({ sums }) => sums)], items };
}

function serialsTarget(e: Election, style: number): Target {
  inTurn(isMixed(e, style) && !e.tables[style].prints, 'these serial numbers are not being decrypted');
  return {
    kind: 'serials',
    which: style,
    parts: chunks(e.tables[style].rows).map((rows) => rows.map((row) => row[0])),
  };
}

export const allPrints = (e: Election) => e.tables.flatMap(({ prints }) => prints ?? []);
export const serialsAreOut = (e: Election) => mixedStyles(e).every((style) => e.tables[style].prints);

export const decryption: Rules<'encrypted-tally' | 'tally-share' | 'tally' | 'serial-share' | 'serials'> = {
  'encrypted-tally'(e, { blob }) {
    const { variant, pack, styles } = e.charter;
    inTurn(!e.encryptedTally && (e.join || !needsJoin(e)), 'a second time, or before the join');
    inTurn(variant !== 'vault' || mixedStyles(e).every((style) => isMixed(e, style)), 'before the last mix');
    const outputs = e.tables.flatMap(({ rows }, style) => rows.map((row) => ({ ...styles[style], row })));
    const main = [...(variant === 'vault' && !pack ? outputs : mixedBallots(e)), ...(e.join?.vault.flat() ?? [])];
    const pools = (e.join?.pools ?? []).map((pool) => ({ ...pool, cards: [...pool.ballots, ...pool.fillers] }));
    const item = (group: number, contest: number, cards: Encrypted[]) => {
      const marks = cards.map(({ contests, row }) => e.byContest(contests, row.slice(1))[contest]);
      const sums = e.charter.contests[contest].options.map((_, o) => addUp(marks.flatMap((card) => card[o] ?? [])));
      return { group, contest, sums };
    };
    const movedToMain = (c: number) => pools.flatMap(({ tallied, cards }) => (tallied.includes(c) ? [] : cards));
    const items = [
      ...e.contests().map((c) => item(0, c, [...main, ...movedToMain(c)])),
      ...pools.flatMap(({ tallied, cards }, p) => tallied.map((c) => item(1 + p, c, cards))),
    ];
    must(e.blob(blob).equals(encodeRows(items.map(({ sums }) => sums))), 'not the sum of the ballots');
    e.encryptedTally = items;
  },

  'tally-share': (e, { blob }, { index }) => takeShare(e, tallyTarget(e), index, blob, e.tallyShares),

  tally(e, { guardians, blob }) {
    const target = tallyTarget(e);
    const [points] = decrypt(e, target, guardians, e.tallyShares);
    const figures = decode(counts, e.blob(blob));
    must(
      same(
        figures.map((votes) => votes.length),
        target.items.map(({ sums }) => sums.length),
      ),
      'the wrong shape',
    );
    figures.flat().forEach((m, i) => must(mul(m, e.K).equals(points[i]), 'a figure is not the decrypted one'));
    const groups: number[][][] = [0, ...(e.join?.pools ?? [])].map(() => e.contests().map(() => []));
    target.items.forEach(({ group, contest }, i) => (groups[group][contest] = figures[i]));
    e.groupTallies = groups;
  },

  'serial-share'(e, { style, blob }, { index }) {
    const target = serialsTarget(e, style);
    takeShare(e, target, index, blob, e.tables[style].shares);
  },

  serials(e, { style, guardians, blob }) {
    const parts = decrypt(e, serialsTarget(e, style), guardians, e.tables[style].shares);
    const posted = decode(hashes, e.blob(blob));
    posted.forEach(e.blob);
    must(
      same(
        posted,
        parts.map((points) => hashOf(encode(...points))),
      ),
      'not the decrypted serial numbers',
    );
    e.tables[style].prints = parts.flat().map(print);
    e.stopIf(serialsAreOut(e) && !distinct(allPrints(e)), 'a serial number is repeated', 'distinct-serials');
  },
};

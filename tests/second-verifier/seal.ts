// "The seal", with packing, stops and phantoms.
import type { Ballot, Election, Row, Rules } from './election';
import { sealBlob } from './entries';
import { inTurn, must } from './fault';
import { addUp, encodeRows, mul, print } from './group';
import { count, range, repeated, same, sum } from './lists';
import { decode, hashOf } from './notation';
import { checkSticker } from './voting';

export function chunks(rows: Row[]): Row[][] {
  const N = rows.length;
  const m = N && Math.ceil(N / Math.floor(2 ** 21 / (128 * rows[0].length)));
  return range(m).map((i) => rows.slice(Math.floor((i * N) / m), Math.floor(((i + 1) * N) / m)));
}

export const chunkHashes = (rows: Row[]) => chunks(rows).map((chunk) => hashOf(encodeRows(chunk)));

/** Option `i` of a packed row is digit `⌊i/s⌋`, in base `2^b`, of segment `i mod s`. */
export function packing(e: Election, style: number) {
  const n = e.width(e.charter.styles[style].contests);
  const b = e.charter.variant === 'oneaudit' ? e.counted(style).length.toString(2).length : 1;
  return { n, b, s: Math.ceil(n / Math.max(1, Math.floor(16 / b))) };
}

function pack([serial, ...options]: Row, { b, s }: { b: number; s: number }): Row {
  const digits = (j: number) => options.filter((_, i) => i % s === j);
  const shifted = ({ alpha, beta }: Row[0], d: number) => ({
    alpha: mul(2 ** (b * d), alpha),
    beta: mul(2 ** (b * d), beta),
  });
  return [serial, ...range(s).map((j) => addUp(digits(j).map(shifted)))];
}

function fullCount(e: Election, style: number) {
  const workers = e.devices('poll-worker');
  const staffed = [...e.centres.values()].every((key) => workers.some(({ centre }) => centre === key));
  if (e.revoked.size > 0 || !staffed || e.pollCounts.size < workers.length) return undefined;
  return sum([...e.pollCounts.values()].flat(), (line) => (line.style === style ? line.votes : 0));
}

export function phantoms(e: Election, style: number, admitted: boolean) {
  const styleOf = (voter: string) =>
    [...e.counted(), ...e.admitted, ...e.ballots].find((b) => b.voter === voter && b.style !== undefined)?.style ??
    e.line(voter)?.style;
  const voters = [...new Set(e.rolls.flat().map(({ voter }) => voter))].filter((voter) => styleOf(voter) === style);
  const named = new Set([...e.ballots, ...e.stickers, ...e.spoils].map(({ voter }) => voter));
  const full = fullCount(e, style);
  const known = count(voters, (voter) => !e.excluded.has(voter) && (full === undefined || named.has(voter)));
  const X = count(voters, (voter) => e.ballots.some((b) => b.voter === voter && b.status === 'excluded'));
  const A = admitted ? count(e.admitted, (b) => b.style === style) : 0;
  const missing = Math.max(known, Math.min(full ?? 0, voters.length) - X) - e.counted(style).length - A;
  return e.charter.ballotBox ? Math.max(missing, e.excess[style]) : missing + e.excess[style];
}

function statuses(e: Election) {
  const prints = (ballot: Ballot) => ballot.row.map(({ alpha }) => print(alpha));
  const shared = repeated(e.ballots.flatMap(prints));
  const voted = new Set<string>();
  const first = (ballot: Ballot) => {
    if (!ballot.valid) return 'invalid';
    if (e.isSpoiled(ballot)) return 'spoiled';
    if (e.excluded.has(ballot.voter)) return 'excluded';
    if (voted.has(ballot.voter)) return 'withheld';
    voted.add(ballot.voter);
    return 'counted';
  };
  return e.ballots.map(first).map((status, i) => (prints(e.ballots[i]).some((p) => shared.has(p)) ? 'shared' : status));
}

export const seal: Rules<'seal' | 'decision'> = {
  seal(e, { blob }) {
    for (const { key, centre } of e.devices('kiosk')) {
      const done = count(e.ballots, ({ kiosk }) => kiosk === key) >= (e.signOffs.get(key) ?? Infinity);
      inTurn(done || e.writtenOff.has(key) || e.revoked.has(centre), 'a kiosk is still awaited');
    }
    const posted = decode(sealBlob, e.blob(blob));
    must(same(posted.statuses, statuses(e)), 'a status is wrong');
    [...posted.tables, ...posted.packed].flat().forEach(e.blob);
    e.ballots.forEach((ballot, i) => (ballot.status = posted.statuses[i]));

    const sealed = e.styles().map((style) => e.counted(style).map(({ row }) => row));
    const inputs = sealed.map((rows, style) => {
      if (e.isPooled(style)) return [];
      return e.charter.pack ? rows.map((row) => pack(row, packing(e, style))) : rows;
    });
    must(same(posted.tables, sealed.map(chunkHashes)), 'a table is wrong');
    must(same(posted.packed, e.charter.pack ? inputs.map(chunkHashes) : []), 'a packed table is wrong');
    e.tables = inputs.map((rows) => ({ rows, nextMixer: 0, shares: new Map() }));
    e.phase = 'sealed';

    e.stopIf(posted.statuses.includes('shared'), 'ballots share a ciphertext', 'distinct-ciphertexts');
    for (const style of e.styles())
      e.stopIf(sealed[style].length > (fullCount(e, style) ?? Infinity), 'more ballots than voters', 'voter-count');
    for (const sticker of e.stickers) checkSticker(e, sticker);
  },

  decision(e, { stop }) {
    must(e.stops[stop] === false, 'no such stop awaits a decision');
    e.stops[stop] = true;
  },
};

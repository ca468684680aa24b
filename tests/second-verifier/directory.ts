// docs/spec-directory.md: the directory's own log.
import { checkAssertions, possible } from './audit';
import { checkContest, contest, plainName } from './charter';
import { assertions, handCountBlob, outcome } from './entries';
import { type Findings, must, under } from './fault';
import type { Files } from './files';
import { resultOf } from './hand-count';
import { distinct, last, range, rising, same, sum } from './lists';
import { checkAuthentic, readBlob, readLog } from './log';
import { decode, H, hash, label, list, oneOf, optional, struct, text, type Type, u32 } from './notation';
import { assertionsOf, MAX_BET } from './risk';
import { validKey } from './signatures';

const HEAD = 'merge-vote/directory/1\n';
const numbers = list(u32);
const founding = struct({ mode: oneOf('rehearsal', 'live'), title: label, office: label, origin: label, key: hash });
const part = struct({ contest: u32, own: u32, options: numbers, cards: u32, votes: numbers });
const losses = struct({
  phantoms: u32,
  sealed: u32,
  unmatched: u32,
  remoteCards: u32,
  remoteVotes: numbers,
  pools: list(struct({ cards: u32, zombies: u32, votes: numbers })),
});
const planBlob = struct({
  riskLimit: u32,
  risk: oneOf('betting', 'alpha'),
  contests: list(contest, 2000),
  counties: list(struct({ name: label, election: optional(hash), frozen: hash, parts: list(part) }), 5000),
  audited: list(struct({ assertions, losses })),
});

export type Part = ReturnType<typeof part>;
export type Plan = ReturnType<typeof readPlan>;

export class Directory {
  listed = new Map<string, { name: string; folder: string }>();
  withdrawn = new Set<string>();
  /** The election that has had each folder, by its name in lower case. */
  folders = new Map<string, string>();
  /** Each centre's code by its key, or nothing once it is withdrawn. */
  centres = new Map<string, string | undefined>();
  plan?: Plan;
  dice?: string;
  drawn?: number[];
  outcomes: ReturnType<typeof outcome>[] = [];
  rounds: { sizes: number[]; evidence: string; outcomes: string[] }[] = [];
  handCount?: ReturnType<typeof handCountBlob>;

  constructor(
    readonly D: Buffer,
    readonly mode: string,
    readonly files: Files,
  ) {}

  sizeSoFar = (c: number) => last(this.rounds)?.sizes[c] ?? 0;
}

function readPlan(blob: Buffer) {
  const plan = decode(planBlob, blob);
  const { riskLimit, contests, counties, audited } = plan;
  must(riskLimit >= 1 && riskLimit <= 500 && contests.length > 0 && audited.length === contests.length, 'a bad plan');
  must(sum(contests, ({ options }) => options.length) <= 20_000, 'too many options');
  contests.forEach(checkContest);
  must(
    distinct(counties.map(({ name }) => name)) && distinct(counties.flatMap((it) => it.election ?? [])),
    'a county twice',
  );
  for (const { parts } of counties) {
    must(
      rising(
        parts.map((it) => it.contest),
        contests.length,
      ) && distinct(parts.map(({ own }) => own)),
      'bad parts',
    );
    for (const { contest: c, options, votes, cards } of parts) {
      must(distinct(options) && options.every((o) => o < contests[c].options.length), 'bad options');
      must(possible(contests[c], votes, cards), 'more votes than cards');
    }
  }
  must(distinct(contests.map(({ name, party }) => `${plainName(name)} ${plainName(party)}`)), 'a contest twice');
  for (const { options } of contests)
    must(distinct(options.flatMap(({ name, writeIn }) => (writeIn ? [] : plainName(name)))), 'an option twice');
  const sums = contests.map((it, c) => {
    const parts = counties.flatMap(({ parts }) => parts.filter((other) => other.contest === c));
    const [N, votes] = [sum(parts, ({ cards }) => cards), it.options.map((_, o) => sum(parts, (p) => p.votes[o]))];
    must(N <= 2e8, 'too many cards');
    checkAssertions(audited[c].assertions, assertionsOf(it, votes), MAX_BET);
    return { N, votes };
  });
  return { ...plan, sums };
}

function isAddress(url: string) {
  if (!URL.canParse(url)) return false;
  const { protocol, hostname, origin, pathname } = new URL(url);
  const safe = protocol === 'https:' || (protocol === 'http:' && ['localhost', '127.0.0.1'].includes(hostname));
  return safe && url === origin + pathname && url.endsWith('/');
}

const rule =
  <T extends object>(fields: { [K in keyof T]: Type<T[K]> }, apply: (d: Directory, body: T) => void) =>
  (d: Directory, data: Buffer) => {
    const body = under('directory', () => decode(struct<T>(fields), data));
    for (const [name, value] of Object.entries(body))
      must(!['name', 'code', 'reason'].includes(name) || value.trim(), `no ${name} is given`);
    apply(d, body);
  };

/** In the order of their type numbers. */
const RULES = [
  rule({ election: hash, name: label, folder: label, url: text }, (d, { election, name, folder, url }) => {
    must(/^(?!(checkpoint|tile|blob|index|submit)$)[a-z\d][\w-]{0,99}$/i.test(folder), 'a bad folder');
    must((d.folders.get(folder.toLowerCase()) ?? election) === election, "another election's folder");
    must(!d.withdrawn.has(election) && (url === '' || isAddress(url)), 'it was withdrawn, or has a bad address');
    d.folders.set(folder.toLowerCase(), election);
    must(d.listed.set(election, { name, folder }).size <= 5000, 'too many elections');
  }),
  rule({ election: hash, reason: text }, (d, { election }) => {
    must(d.listed.delete(election), 'it is not listed');
    d.withdrawn.add(election);
  }),
  rule({ code: label, key: hash }, (d, { code, key }) => {
    const codes = [...d.centres.values()].filter((other) => other !== undefined);
    must(!d.centres.has(key) && !codes.includes(code) && codes.length < 5000, 'the centre may not be listed');
    d.centres.set(key, code);
  }),
  rule({ key: hash, reason: text }, (d, { key }) => {
    must(d.centres.get(key), 'the centre is not listed');
    d.centres.set(key, undefined);
  }),
  rule({ blob: hash }, (d, { blob }) => {
    must(!d.plan, 'a second plan');
    d.plan = readPlan(readBlob(d.files, blob, 'state-plan'));
    d.outcomes = d.plan.contests.map(() => 'open');
  }),
  rule({ dice: label }, (d, { dice }) => {
    must(d.plan && !d.dice && /^\d{20,}$/.test(dice), 'a bad seed, or out of turn');
    d.dice = dice;
  }),
  rule({ round: u32, sizes: numbers }, (d, { round, sizes }) => {
    must(d.plan && d.dice && !d.drawn && round === d.rounds.length && d.outcomes.includes('open'), 'out of turn');
    must(sizes.length === d.outcomes.length, 'not a size for each contest');
    for (const [c, { N }] of d.plan.sums.entries())
      must(sizes[c] >= d.sizeSoFar(c) && sizes[c] <= (d.outcomes[c] === 'open' ? N : d.sizeSoFar(c)), 'a bad size');
    d.drawn = sizes;
  }),
  rule({ round: u32, evidence: hash, outcomes: list(outcome) }, (d, { round, evidence, outcomes }) => {
    must(d.drawn && round === d.rounds.length && outcomes.length === d.outcomes.length, 'out of turn');
    d.outcomes.forEach((before, c) => must(before === 'open' || before === outcomes[c], 'an outcome has changed'));
    d.rounds.push({ sizes: d.drawn, evidence, outcomes });
    [d.outcomes, d.drawn] = [[...outcomes], undefined];
  }),
  rule({ contests: numbers, reason: text }, (d, { contests }) => {
    must(
      contests.length > 0 && rising(contests) && contests.every((c) => d.outcomes[c] === 'open'),
      'not open contests',
    );
    for (const c of contests) d.outcomes[c] = 'hand-count';
    const sizes = d.drawn?.map((size, c) => (contests.includes(c) ? d.sizeSoFar(c) : size));
    d.drawn = d.outcomes.includes('open') ? sizes : undefined;
  }),
  rule({ blob: hash }, (d, { blob }) => {
    must(d.plan && !d.handCount && !d.outcomes.includes('open'), 'out of turn');
    const posted = decode(handCountBlob, readBlob(d.files, blob, 'state-plan'));
    const due = range(d.outcomes.length).filter((c) => d.outcomes[c] === 'hand-count');
    must(
      due.length > 0 &&
        same(
          posted.results.map((it) => it.contest),
          due,
        ),
      'not the contests that are due',
    );
    for (const { contest: c, winners, standing, count } of posted.results) {
      must(rising(winners, d.plan.contests[c].options.length), 'bad winners');
      if (!count) continue;
      const due = resultOf(d.plan.contests[c], count, d.plan.sums[c].N);
      const lessSure = standing === 'missing-could-change' && due.standing !== 'too-many-papers';
      must(same(winners, due.winners) && (standing === due.standing || lessSure), 'a false result');
    }
    d.handCount = posted;
  }),
];

export const isDirectory = (files: Files) =>
  [...files].some(([path, data]) => /^tile\/entries\/000(\.p\/\d+)?$/.test(path) && data.indexOf(HEAD) === 2);

export function readDirectory(files: Files, findings: Findings) {
  const { checkpoint, entries } = readLog(files);
  must(entries[0]?.indexOf(HEAD) === 0 && entries.length <= 100_000, 'not a directory');
  const { mode, origin, key } = decode(founding, entries[0].subarray(HEAD.length));
  must(validKey(key), 'an invalid key');
  checkAuthentic(checkpoint, { board: { origin, key }, witnesses: [], witnessQuorum: 0 });
  const d = new Directory(H('directory', entries[0]), mode, files);
  const whole = entries.slice(1).every((entry, i) =>
    findings.passes(entry[0] >= 4 && entry[0] <= 9 ? 'state-plan' : 'directory', `entry ${i + 1}`, () => {
      must(entry[0] < RULES.length, 'an unknown type');
      RULES[entry[0]](d, entry.subarray(1));
    }),
  );
  return { d, whole };
}

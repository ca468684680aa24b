// What the entries so far have established. The rules in the other files read it and add to it.
import type { Charter } from './charter';
import type { Body, freezeBlob, handCountBlob, matchingBlob, Name, Phase, Role, rollBlob, sealBlob } from './entries';
import type { Findings } from './fault';
import type { Files } from './files';
import { type Ciphertext, O, type Point } from './group';
import { count, cut, range, sum } from './lists';
import { readBlob } from './log';

export type Row = Ciphertext[];

/** Something with a ciphertext for a serial number, and then one for each option of its contests. */
export interface Encrypted {
  contests: number[];
  row: Row;
}

export interface Ballot extends Body<'ballot'>, Encrypted {
  entry: number;
  kiosk: string;
  style?: number;
  valid: boolean;
  status?: ReturnType<typeof sealBlob>['statuses'][number] | 'late';
}

export interface Signer {
  key: string;
  role: Role;
  /** A guardian's or a mixer's place in the charter. */
  index: number;
  centre?: string;
}

export interface Pool {
  ballots: Ballot[];
  fillers: Encrypted[];
  stacks: { contests: number[]; style?: number; ballots: number; fillers: number }[];
  /** The contests that it has a tally of. */
  tallied: number[];
}

export interface Stratum {
  kind: 'local' | 'phantom' | 'row' | 'stack' | 'vault';
  contests: number[];
  cards: number;
  style?: number;
  pool?: number;
  /** How many of a stack's cards are not zombies. */
  papers?: number;
}

export type Matching = ReturnType<typeof matchingBlob>;
export type Shares = Map<number, Point[][]>;
export type Rules<N extends Name> = { [K in N]: (e: Election, body: Body<K>, signer: Signer, entry: number) => void };

export class Election {
  phase: Phase = 'setup';
  signers = new Map<string, Signer>();

  dealings = new Map<number, { A: Point[]; R: Point; masked: bigint[] }>();
  out = new Set<number>();
  confirmed = new Set<number>();
  K = O;

  rolls: ReturnType<typeof rollBlob>[] = [];
  centres = new Map<string, string>();
  revoked = new Set<string | undefined>();
  ballots: Ballot[] = [];
  stickers: (Body<'sticker'> & { kiosk: string })[] = [];
  spoils: Body<'spoil'>[] = [];
  excluded = new Set<string>();
  signOffs = new Map<string, number>();
  writtenOff = new Set<string>();
  pollCounts = new Map<string, Body<'count'>['completed']>();

  /** Whether each stop has had its decision. */
  stops: boolean[] = [];
  /** Each style's latest table, and who may shuffle it next. It is empty for a pooled style. */
  tables: { rows: Row[]; nextMixer: number; shares: Shares; prints?: string[] }[] = [];
  skips: [guardian: number, mixer: number][] = [];
  join?: { pools: Pool[]; vault: Encrypted[][]; whole: number[]; places: string };
  encryptedTally?: { group: number; contest: number; sums: Ciphertext[] }[];
  tallyShares: Shares = new Map();
  /** Votes by group, contest and option. The main group comes first. */
  groupTallies?: number[][][];

  accepted = new Set<number>();
  acceptedAtMatching = new Set<number>();
  otherEnvelopes = { rejected: 0, 'eligibility-problem': 0 };
  deliveries = 0;
  corrections = 0;
  admitted: Ballot[] = [];
  matchings: Matching[] = [];
  /** By style, the papers that the last matching had beyond those allowed. */
  excess: number[] = [];

  audit?: ReturnType<typeof freezeBlob> & { strata: Stratum[]; totals: number[][]; matching: number };
  seed = '';
  draws: { sizes: number[]; matching: number }[] = [];
  rounds: Body<'round'>[] = [];
  handCounts: ReturnType<typeof handCountBlob>[] = [];

  constructor(
    readonly E: Buffer,
    readonly charter: Charter,
    readonly files: Files,
    readonly findings: Findings,
  ) {
    this.signers.set(charter.official, { key: charter.official, role: 'official', index: 0 });
    charter.guardians.forEach(({ key }, index) => this.signers.set(key, { key, role: 'guardian', index }));
    charter.mixers.forEach(({ key }, index) => this.signers.set(key, { key, role: 'mixer', index }));
  }

  blob = (name: string) => readBlob(this.files, name);
  styles = () => range(this.charter.styles.length);
  contests = () => range(this.charter.contests.length);
  options = (contest: number) => this.charter.contests[contest].options.length;
  width = (contests: number[]) => sum(contests, this.options);
  minimumGroup = () => (this.charter.waiveMinimumGroup ? 1 : this.charter.minimumGroup);
  devices = (role: Role) => [...this.signers.values()].filter((signer) => signer.role === role);
  counted = (style?: number) =>
    this.ballots.filter((b) => b.status === 'counted' && (style === undefined || b.style === style));

  /** Sorts one figure for each option of these contests by contest. A contest that is not among them gets none. */
  byContest<T>(contests: number[], figures: T[]): T[][] {
    const lengths = this.contests().map((c) => (contests.includes(c) ? this.options(c) : 0));
    return cut(figures, lengths);
  }

  /** A voter's line on a version of the roll. */
  line(voter: string, version = this.rolls.length) {
    if (version > this.rolls.length) return undefined;
    return this.rolls
      .slice(0, version)
      .flat()
      .findLast((line) => line.voter === voter);
  }

  isPooled(style: number) {
    const ballots = this.counted(style).length;
    const unnumbered = this.charter.variant === 'batch' || this.charter.styles[style].sub;
    return unnumbered || (ballots > 0 && ballots < this.minimumGroup());
  }

  isSpoiled = (it: { voter: string; kiosk: string; attempt: number }) =>
    this.spoils.some(({ voter, kiosk, attempt }) => voter === it.voter && kiosk === it.kiosk && attempt === it.attempt);

  stopIf(raised: boolean, why: string, check: string) {
    this.findings.expect(!raised, why, check);
    if (raised) this.stops.push(false);
  }

  /** The sum over all groups. */
  tally() {
    const groups = this.groupTallies;
    return groups?.[0].map((votes, c) => votes.map((_, o) => sum(groups, (group) => group[c][o] ?? 0)));
  }
}

export const carrying = (cards: { contests: number[] }[], contest: number) =>
  count(cards, (card) => card.contests.includes(contest));
export const cardsWith = (strata: { contests: number[]; cards: number }[], contest: number) =>
  sum(strata, ({ contests, cards }) => (contests.includes(contest) ? cards : 0));

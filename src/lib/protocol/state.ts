// What a replay knows after some number of entries. It holds digests and small facts, never ciphertexts.
import { keyOf, type Bytes } from '../base/bytes';
import type { CardKey } from '../crypto/card-signature';
import type { Setting } from '../crypto/elgamal';
import type { Ceremony, Dealing, JointKey } from '../crypto/key-ceremony';
import type { Table } from '../crypto/table';
import { layoutsOf, type Layout } from '../election/marks';
import type { Counts } from '../election/totals';
import type { Freeze, HandCount, Join, Run, SealedStatus } from './blobs';
import type { Charter } from './charter';
import type { CONTEST_OUTCOMES, Role, STOP_KINDS } from './entries';
import type { Finding } from './findings';

export const PHASES = ['setup', 'open', 'closed', 'sealed', 'frozen', 'seeded', 'finished'] as const;
export type Phase = (typeof PHASES)[number];

export interface Actor {
  role: Role;
  /** Its place among those of its role. */
  index: number;
  /** For blame, such as `kiosk 2 of centre "A"`. */
  name: string;
  key: Bytes;
}

export interface Kiosk {
  actor: Actor;
  centre: number;
  ballots: number;
  /** How many ballots it says that it made. */
  signedOff: number | null;
  writtenOff: boolean;
}

export interface PollWorker {
  centre: number;
  count: { style: number; votes: number }[] | null;
}

/** One line of the roll, from the version that brought it. */
export interface Enrolment {
  version: number;
  style: number;
  card: CardKey;
}

export interface Ballot {
  entry: number;
  voter: string;
  kiosk: number;
  attempt: number;
  blob: Bytes;
  /** Null if the voter is not on the roll version that the ballot names. */
  style: number | null;
  /** Until the seal, for a ballot proved valid: its ciphertexts' hash, then each one's print. */
  digests: Bytes | null;
  status: SealedStatus | 'provisional' | 'late';
  /** Whether its envelope has been accepted. */
  received: boolean;
}

/** By guardian: the chunks of its share. */
export type Shares = Map<number, Bytes[]>;

export interface StyleProgress {
  /** The counted ballots as sealed. */
  sealed: Table;
  /** Whether they are decrypted only in a pool, with no mix and no serial numbers. */
  pooled: boolean;
  /** The same, packed if the election packs, after the mixes so far. A pooled style has no rows here. */
  mixed: Table;
  mixedBy: number[];
  shares: Shares;
  /** The chunks of each row's K^sn, and each one's print. */
  serials: { chunks: Bytes[]; prints: Bytes } | null;
  /** Rows whose serial number is not unique. */
  sharedRows: Set<number>;
  /** By row: how many papers are matched to it. */
  papers: number[];
  /** All papers of the style, the paper-only ones included. */
  found: number;
  /** How many envelopes had been accepted at that matching. */
  envelopes: number;
}

/** The papers of one pool that carry the same contests. */
export interface Stack {
  /** Null if it has no remote ballot. */
  style: number | null;
  contests: readonly number[];
  /** Remote ballots and fillers, whether or not their papers came. */
  cards: number;
  remote: number;
  /** What is written on its box. */
  batch: string;
}

/** Remote ballots and local fillers that have one tally between them. */
export interface Pool {
  /** Entries. */
  ballots: number[];
  fillers: Run[];
  stacks: Stack[];
  /** Those in which it has a tally of its own. */
  contests: number[];
  /** By the election's contest, once decrypted. Empty for any other contest. */
  counts: Counts | null;
}

/** Sets hold ballots' entries. */
export interface Mail {
  deliveries: number;
  corrections: number;
  /** Rescans included. */
  matchings: number;
  /** How many envelopes are in each of the stacks that stay closed. */
  unopened: { rejected: number; 'eligibility-problem': number };
  /** Accepted since the last matching. */
  unmatched: Set<number>;
  /** Late ballots whose papers count as local ones. */
  admitted: Set<number>;
  /** Late ballots that are not valid, as far as this replay has examined them. */
  faulty: Set<number>;
}

export interface Stop {
  kind: (typeof STOP_KINDS)[number];
  finding: Finding;
  decided: boolean;
}

/** Consecutive cards of the audit's population. */
export type Stratum = { cards: number; contests: readonly number[] } & (
  | { kind: 'local' | 'phantom' }
  | { kind: 'remote'; style: number }
  /** `first` numbers the join's cards. */
  | { kind: 'vault'; first: number }
  | { kind: 'pool'; pool: number; stack: number }
);

export interface Round {
  /** By audited contest: the size of its whole sample so far. */
  sizes: number[];
  /** The matching and the sealed rows as they were when it was drawn. */
  matching: Bytes;
  sealed: Audit['sealed'];
  result: { entry: number; evidence: Bytes; outcomes: (typeof CONTEST_OUTCOMES)[number][] } | null;
}

export interface Audit {
  /** The freeze's place in the log. */
  entry: number;
  freeze: Freeze;
  strata: Stratum[];
  dice: string | null;
  seedEntry?: number;
  /** What the sampler is given. */
  seed: string | null;
  /** The one that was frozen, then each rescan. */
  matchings: Bytes[];
  /** By style: the rows that are never decrypted one by one. */
  sealed: readonly ReadonlySet<number>[];
  /** By style, under ONEAudit: those of them that are decrypted as one sum. The freeze fixes them. */
  averaged: readonly ReadonlySet<number>[];
  rounds: Round[];
  handCounts: (HandCount & { entry: number })[];
}

export interface State {
  readonly election: Bytes;
  readonly charter: Charter;
  readonly layouts: Layout[];
  /** Entries applied. */
  size: number;
  phase: Phase;
  /** By `keyOf` the signing key. */
  actors: Map<string, Actor>;
  /** Checks that failed without stopping the replay, such as a ballot or a share that was set aside. */
  findings: Finding[];
  stops: Stop[];

  dealings: Map<number, Dealing>;
  disqualified: Set<number>;
  confirmed: Set<number>;
  /** Once every guardian has dealt. */
  jointKey: JointKey | null;

  rollVersion: number;
  /** By voter number, oldest first. */
  roll: Map<string, Enrolment[]>;
  centres: Actor[];
  /** Indices into `centres`. */
  revokedCentres: Set<number>;
  kiosks: Kiosk[];
  pollWorkers: PollWorker[];
  /** The signed entries that enrolled or revoked each centre and kiosk, by which a phone checks a sticker without the log. */
  kioskEntries: Bytes[];

  ballots: Ballot[];
  stickers: { entry: number; voter: string; kiosk: number; attempt: number; ballot: Bytes }[];
  /** The voter of each spoiled attempt, by `attemptKey`. */
  spoils: Map<string, string>;
  excluded: Set<string>;

  /** From the seal on. */
  styles: StyleProgress[];
  join: (Omit<Join, 'pools'> & { pools: Pool[] }) | null;
  /** `counts` are of every encrypted ballot, the joined ones included. */
  tally: { encrypted: Bytes; shares: Shares; counts: Counts | null } | null;
  /** By mixer: the guardians who consent to going on without it. */
  skipConsents: Set<number>[];
  mail: Mail;
  matching: Bytes | null;
  audit: Audit | null;
}

export function initialState(election: Bytes, charter: Charter): State {
  const actors: Actor[] = [
    { role: 'official', index: 0, name: 'the county', key: charter.official },
    ...charter.guardians.map(({ name, key }, index): Actor => ({
      role: 'guardian',
      index,
      name: `guardian "${name}"`,
      key,
    })),
    ...charter.mixers.map(({ name, key }, index): Actor => ({ role: 'mixer', index, name: `mixer "${name}"`, key })),
  ];
  return {
    ...{ election, charter, layouts: layoutsOf(charter.definition), size: 1, phase: 'setup' },
    ...{ actors: new Map(actors.map((actor) => [keyOf(actor.key), actor])), findings: [], stops: [] },
    ...{ dealings: new Map(), disqualified: new Set(), confirmed: new Set(), jointKey: null },
    ...{ rollVersion: 0, roll: new Map() },
    ...{ centres: [], revokedCentres: new Set(), kiosks: [], pollWorkers: [], kioskEntries: [] },
    ...{ ballots: [], stickers: [], spoils: new Map(), excluded: new Set() },
    ...{
      styles: [],
      join: null,
      tally: null,
      skipConsents: charter.mixers.map(() => new Set()),
      matching: null,
      audit: null,
    },
    mail: {
      ...{ deliveries: 0, corrections: 0, matchings: 0, unopened: { rejected: 0, 'eligibility-problem': 0 } },
      ...{ unmatched: new Set(), admitted: new Set(), faulty: new Set() },
    },
  };
}

export const hasReached = (state: State, phase: Phase): boolean => PHASES.indexOf(state.phase) >= PHASES.indexOf(phase);

export const actorOf = (state: State, key: Bytes): Actor | undefined => state.actors.get(keyOf(key));

export function kioskOf(state: State, key: Bytes): Kiosk | undefined {
  const actor = actorOf(state, key);
  return actor?.role === 'kiosk' ? state.kiosks[actor.index] : undefined;
}

/** Whether this is a revoked centre, or a device of one. */
export function isRevoked({ revokedCentres, kiosks, pollWorkers }: State, { role, index }: Actor): boolean {
  if (role === 'kiosk') return revokedCentres.has(kiosks[index].centre);
  if (role === 'poll-worker') return revokedCentres.has(pollWorkers[index].centre);
  return role === 'centre' && revokedCentres.has(index);
}

/** The ballot that this entry posted, if it is one. The ballots are in log order. */
export function ballotAt({ ballots }: State, entry: number): Ballot | undefined {
  let [low, high] = [0, ballots.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ballots[middle].entry < entry) low = middle + 1;
    else high = middle;
  }
  return ballots[low]?.entry === entry ? ballots[low] : undefined;
}

export const attemptKey = ({ voter, kiosk, attempt }: Pick<Ballot, 'voter' | 'kiosk' | 'attempt'>): string =>
  `${kiosk}/${attempt}/${voter}`;

/** The voter's line on the given version of the roll; by default the latest. */
export const enrolmentOf = (state: State, voter: string, version = state.rollVersion): Enrolment | undefined =>
  version > state.rollVersion ? undefined : state.roll.get(voter)?.findLast((line) => line.version <= version);

export const openStop = (state: State): Stop | undefined => state.stops.find(({ decided }) => !decided);

export const ceremonyOf = ({ election, charter }: State): Ceremony => ({
  election,
  quorum: charter.quorum,
  exchangeKeys: charter.guardians.map(({ exchangeKey }) => exchangeKey),
});

/** For a part of the state that the phase guarantees. */
export function known<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw new Error(`The election has no ${what} yet.`);
  return value;
}

export const settingOf = (state: State): Setting => ({ election: state.election, K: known(state.jointKey, 'key').K });

export const styleName = (state: State, style: number): string =>
  `ballot style "${state.charter.definition.styles[style].id}"`;

/** Every guardian who is still in has checked its shares and signed the key, and they make a quorum. */
export const isKeyReady = ({ charter, confirmed, disqualified }: State): boolean =>
  confirmed.size + disqualified.size === charter.guardians.length && confirmed.size >= charter.quorum;

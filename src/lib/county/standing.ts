// Where the election stands, as plain data for the clerk's screen.
import { equal, type Bytes } from '../base/bytes';
import { groupBy, sum } from '../base/lists';
import { counted, figure } from '../base/words';
import type { Definition } from '../election/definition';
import { fingerprintOf } from '../election/fingerprint';
import type { Counts } from '../election/totals';
import { combinedCounts, tallyAwaits } from '../protocol/aggregation';
import type { RollLine } from '../protocol/blobs';
import { cardsIn } from '../protocol/cards';
import type { Charter } from '../protocol/charter';
import { allowedDecryptions, type Target } from '../protocol/decryption';
import type { Finding } from '../protocol/findings';
import { countIsHeld, hasAllSerials, isSkipped, nextMixer } from '../protocol/mixing';
import { joinedCards, needsJoin, poolsOf } from '../protocol/pools';
import { awaitedKiosks, statusesOf } from '../protocol/sealing';
import {
  attemptKey,
  hasReached,
  isKeyReady,
  type Ballot,
  type Phase,
  type Shares,
  type State,
  type Stop,
} from '../protocol/state';
import { auditStandingOf, type AuditStanding } from './audit-standing';

export interface CentreStanding {
  code: string;
  key: Bytes;
  revoked: boolean;
  kiosks: number;
  /** On the board and not spoiled. */
  ballots: number;
  /** The poll workers' count of completed votes, once all of them have posted it. */
  count: number | null;
}

export interface Standing {
  election: Bytes;
  fingerprint: string;
  charter: Charter;
  size: number;
  phase: Phase;
  /** Why the board as others see it may differ from this. */
  trouble: string | null;
  readAt: number | null;
  findings: Finding[];
  stops: Stop[];
  /** Why nothing may be mixed or decrypted now. */
  held: string | null;
  keyIsReady: boolean;
  guardians: { name: string; dealt: boolean; confirmed: boolean; out: boolean; owesShares: boolean }[];
  mixers: { name: string; mixed: boolean; isNext: boolean; skipped: boolean; consents: number }[];
  /** Each voter's latest line, and every card key that the voter has had. */
  roll: Map<string, Omit<RollLine, 'voter'> & { keys: Bytes[] }>;
  excluded: Set<string>;
  centres: CentreStanding[];
  awaited: { name: string; key: Bytes; ballots: number; signedOff: number | null }[];
  ballots: number;
  spoiled: number;
  /** By style: the voters whose ballots count, or would if the board were sealed now. */
  counted: string[][];
  /** From the seal on: the ballots that go through the mix. The others are pooled. */
  mixedRows: number;
  /** From the seal on, where local ballots must join the remote ones. */
  join: { isPosted: boolean; cards: number; pools: number } | null;
  /** Whether the ballots can be added up now, and are not yet. */
  canAddUp: boolean;
  isAddedUp: boolean;
  /** Decryptions that are open, and how many of them have a quorum of good shares. */
  decryptions: { open: number; ready: number };
  /** Of the remote ballots, and the local ones that joined them. */
  counts: Counts | null;
  /** From the audit's freeze on: of all the county's ballots, each once. */
  countyCounts: Counts | null;
  hasSerials: boolean;
  /** Whether the papers have been matched, with no envelope accepted since. */
  isMatched: boolean;
  /** Null until the freeze. */
  audit: AuditStanding | null;
}

/** The decryptions that go on the board, each with its good shares. */
export const publicDecryptions = (state: State): { target: Target; shares: Shares }[] =>
  allowedDecryptions(state).flatMap((target) => {
    const shares = target.kind === 'serials' ? state.styles[target.style].shares : state.tally?.shares;
    return shares && target.kind !== 'sample' ? [{ target, shares }] : [];
  });

const statusesNow = (state: State): Ballot['status'][] =>
  hasReached(state, 'sealed') ? state.ballots.map(({ status }) => status) : statusesOf(state);

function countedVoters(state: State, statuses: readonly Ballot['status'][]): string[][] {
  const voters = state.layouts.map((): string[] => []);
  statuses.forEach((status, i) => {
    const { voter, style } = state.ballots[i];
    if (status === 'counted' && style !== null) voters[style].push(voter);
  });
  return voters;
}

/** Such as "5 ballots (1 spoiled)". */
export const ballotWords = ({ ballots, spoiled }: Standing): string =>
  counted(ballots, 'ballot') + (spoiled > 0 ? ` (${figure(spoiled)} spoiled)` : '');

/** The styles whose ballots are too few to be decrypted without local ones. */
export const smallGroups = (definition: Definition, sizes: readonly number[]): { style: number; size: number }[] =>
  sizes.flatMap((size, style) =>
    size > 0 && size < definition.minimumGroup && !definition.waiveMinimumGroup ? [{ style, size }] : [],
  );

/** One row for each voter with a ballot on the board: of the ballot that counts, or else of the last. */
export function whoVoted(state: State): { voter: string; style: string; status: string }[] {
  const statuses = statusesNow(state);
  const ballots = state.ballots.map((ballot, i) => ({ ...ballot, status: statuses[i] }));
  return [...groupBy(ballots, ({ voter }) => voter)].map(([voter, own]) => {
    const { style, status } = own.find((ballot) => ballot.status === 'counted') ?? own[own.length - 1];
    return {
      voter,
      style: style === null ? '' : state.charter.definition.styles[style].id,
      status: status === 'counted' && !hasReached(state, 'sealed') ? 'cast but not sealed yet' : status,
    };
  });
}

function centresOf(state: State): CentreStanding[] {
  const unspoiled = state.ballots.filter((ballot) => !state.spoils.has(attemptKey(ballot)));
  const ballots = groupBy(unspoiled, ({ kiosk }) => state.kiosks[kiosk].centre);
  return state.centres.map(({ name, key, index }) => {
    const counts = state.pollWorkers.filter(({ centre }) => centre === index).map(({ count }) => count);
    const isCounted = counts.length > 0 && !counts.includes(null);
    return {
      code: name.slice(name.indexOf('"') + 1, -1),
      key,
      revoked: state.revokedCentres.has(index),
      kiosks: state.kiosks.filter(({ centre }) => centre === index).length,
      ballots: ballots.get(index)?.length ?? 0,
      count: isCounted ? sum(counts.flatMap((count) => count ?? []).map(({ votes }) => votes)) : null,
    };
  });
}

export function standingOf(state: State, trouble: string | null, readAt: number | null = null): Standing {
  const { election, charter, size, phase, findings, stops, excluded } = state;
  const open = publicDecryptions(state);
  const short = open.filter(({ shares }) => shares.size < charter.quorum);
  const isSealed = hasReached(state, 'sealed');
  const statuses = statusesNow(state);
  const turns = new Set(state.styles.map((_, style) => nextMixer(state, style)));
  return {
    ...{ election, charter, size, phase, findings, stops, excluded, trouble, readAt },
    fingerprint: fingerprintOf(election),
    held: countIsHeld(state),
    keyIsReady: isKeyReady(state),
    guardians: charter.guardians.map(({ name }, i) => ({
      name,
      dealt: state.dealings.has(i),
      confirmed: state.confirmed.has(i),
      out: state.disqualified.has(i),
      owesShares: !state.disqualified.has(i) && open.some(({ shares }) => !shares.has(i)),
    })),
    mixers: charter.mixers.map(({ name }, i) => ({
      name,
      mixed: state.styles.some(({ mixedBy }) => mixedBy.includes(i)),
      isNext: turns.has(i),
      skipped: isSkipped(state, i),
      consents: state.skipConsents[i].size,
    })),
    roll: new Map(
      [...state.roll].map(([voter, lines]) => [
        voter,
        { ...lines[lines.length - 1], keys: lines.map(({ card }) => card.key) },
      ]),
    ),
    centres: centresOf(state),
    awaited: awaitedKiosks(state).map(({ actor: { name, key }, ballots, signedOff }) => ({
      name: name.replace(/"(.*)"/, '“$1”'),
      key,
      ballots,
      signedOff,
    })),
    ballots: state.ballots.length,
    spoiled: statuses.filter((status) => status === 'spoiled').length,
    counted: countedVoters(state, statuses),
    mixedRows: sum(state.styles.map(({ mixed }) => mixed.rows)),
    join:
      isSealed && needsJoin(state)
        ? { isPosted: state.join !== null, cards: cardsIn(joinedCards(state)), pools: poolsOf(state).length }
        : null,
    canAddUp: isSealed && !state.tally && !countIsHeld(state) && !tallyAwaits(state),
    isAddedUp: state.tally !== null,
    decryptions: { open: open.length, ready: open.length - short.length },
    counts: state.tally?.counts ?? null,
    countyCounts: state.audit && combinedCounts(state, state.audit.freeze),
    hasSerials: hasAllSerials(state),
    isMatched: state.matching !== null && state.mail.unmatched.size === 0,
    audit: auditStandingOf(state),
  };
}

/** The lines that the board lacks, or has with another card or style. An old backup must not bring a replaced card back. */
export const unposted = (lines: readonly RollLine[], roll: Standing['roll']): RollLine[] =>
  lines.filter(({ voter, style, card }) => {
    const posted = roll.get(voter);
    if (!posted) return true;
    return equal(posted.card.key, card.key) ? posted.style !== style : !posted.keys.some((key) => equal(key, card.key));
  });

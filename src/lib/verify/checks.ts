// Every named check: what it is, and what to say when it has found nothing wrong.
import { sum } from '../base/lists';
import { counted, figure, listed } from '../base/words';
import { distinctNames } from '../election/totals';
import { countedBallots } from '../protocol/aggregation';
import { unauditedContests } from '../protocol/audit-plan';
import type { HandCount } from '../protocol/blobs';
import { cardsIn } from '../protocol/cards';
import type { ReplayCheck } from '../protocol/findings';
import { awaitedHandCounts } from '../protocol/hand-counts';
import { usesBallotBox, zombiesOf } from '../protocol/mail';
import { hasAllSerials, isMixed } from '../protocol/mixing';
import { joinedCards, mixedCards, needsJoin, usesBatches } from '../protocol/pools';
import { independentCount, phantomsOf } from '../protocol/voter-count';
import { hasReached, isKeyReady, type State } from '../protocol/state';
import type { EyesCheck } from './observed';
import { isFinished } from './stage';

export type LogCheck = 'log' | 'checkpoint' | 'fingerprint';
export const PACKET_CHECKS = [
  'packet',
  'local-ballots',
  'sample-decryption',
  'unmatched-sum',
  'serial-errors',
  'discrepancies',
  'risk',
] as const;
export type PacketCheck = (typeof PACKET_CHECKS)[number];
export type CheckId = LogCheck | ReplayCheck | 'uploaded-stickers' | PacketCheck | EyesCheck;
/** With the two that a report has only if they were asked for. */
export type ReportCheck = CheckId | 'history' | 'receipt';

export const TITLES: Record<CheckId, string> = {
  log: 'The log is whole and unchanged',
  checkpoint: 'The board signed this log',
  fingerprint: 'This is the election that you expect',
  charter: "The election's set-up is sound",
  blobs: 'Every file that the log names is there and unchanged',
  entries: 'Every entry is signed by the right role, at the right time',
  'key-ceremony': 'The guardians made the election key properly',
  roll: 'The voter roll is well formed',
  'ballot-signatures': "Every ballot is signed by a listed voter's card",
  'ballot-proofs': 'Every ballot proves that it holds a valid vote',
  'distinct-ciphertexts': 'No two ballots share an encryption',
  seal: "Exactly each voter's first valid ballot is counted",
  'uploaded-stickers': 'Every uploaded sticker has its ballot',
  'voter-count': 'No more ballots are counted than poll workers saw cast',
  'joined-ballots': 'Enough valid local ballots hide each group that needs them',
  'tally-aggregation': 'The encrypted total is the sum of the counted ballots',
  'tally-decryption': 'The published tally is the decrypted total',
  'mix-proofs': 'Every shuffle keeps the same ballots',
  'serial-decryption': 'The serial numbers are correctly decrypted',
  'distinct-serials': 'No serial number is repeated',
  matching: 'The lists of envelopes and papers add up',
  admissions: 'No late ballot is admitted for a voter who is already counted',
  'audit-plan': 'The audit was fixed before the dice, and tests each winner of its contests',
  'audit-coverage': 'Every opposed contest is audited',
  packet: "The observer's packet is the one that the board names",
  'local-ballots': 'The local ballots give the local totals, and none is also in the remote tally',
  'sample-decryption': 'The ballots drawn are correctly decrypted',
  'unmatched-sum': 'Ballots without a paper are correctly added up and decrypted (ONEAudit)',
  'serial-errors': 'Each paper drawn bears the expected serial number',
  discrepancies: 'Each ballot drawn is compared with its paper, or scored as missing',
  risk: "The audit's risks and outcomes follow from the papers drawn",
  'hand-count': "Each hand count's result follows from its totals",
  'wrong-papers': 'No ballot counts whose paper the voter rejected',
  'sticker-signature': "A voter's sticker is signed by a kiosk, for that voter",
  'sticker-inclusion': "That sticker's ballot is on the board, and counts",
  'sticker-upload': 'A sticker that was uploaded is on the board',
  'envelope-stickers': "Each envelope's sticker has its ballot, and no voter has two",
  'accepted-stack': 'The accepted envelopes are those that the board lists',
  'eligibility-stack': "The eligibility problem stack holds voters' second envelopes, and no others",
  'rejected-stack': 'The rejected stack holds the envelopes that are not valid, and no others',
  'ballot-box': 'The ballot box holds no more papers than the board has ballots',
  'announced-totals': 'The announced results are the remote tally added to the local totals',
  dice: "The audit's seed is the dice roll that you saw",
  'paper-readings': 'The packet has what the papers drawn really show',
};

const isSealed = (state: State): boolean => hasReached(state, 'sealed');

function sealDetail(state: State): string {
  const statuses = new Map<string, number>([['counted', 0]]);
  for (const { status } of state.ballots) statuses.set(status, (statuses.get(status) ?? 0) + 1);
  return `Ballots: ${listed([...statuses].map(([status, ballots]) => `${figure(ballots)} ${status}`))}.`;
}

const unaccounted = (state: State): string => `${counted(sum(phantomsOf(state)), 'voter')} unaccounted for`;

function voterCountDetail(state: State): string | false {
  const count = independentCount(state);
  return !!count && `Poll workers counted ${counted(sum(count), 'vote')}, which leaves ${unaccounted(state)}.`;
}

/** Why a sealed record's ballots were compared with no count. */
export const withoutCount = (state: State): string =>
  `Poll workers posted no full count, so the roll stands in for it, which leaves ${unaccounted(state)}.`;

function joinDetail(state: State): string | false {
  const { join } = state;
  if (!join) return isSealed(state) && !needsJoin(state) && 'No group needs any.';
  const places = [
    ...(join.pools.length > 0 ? [counted(join.pools.length, 'pool')] : []),
    ...(join.vault.length > 0 ? ['the combined tally'] : []),
  ];
  const whole = ` The county says that it has no more ballots with ${contestNames(state, join.whole)}.`;
  const proved = `${counted(cardsIn(joinedCards(state)), 'local ballot')} proved, in ${listed(places) || 'no group'}.`;
  return join.whole.length > 0 ? proved + whole : proved;
}

function matchingDetail(state: State): string {
  const { ballots, styles, mail } = state;
  const papers = styles.flatMap((style) => style.papers);
  const rows = (test: (count: number) => boolean): string => figure(papers.filter(test).length);
  const types = `${rows((n) => n === 1)} one-to-one, ${rows((n) => n > 1)} duplicated, ${rows((n) => n === 0)} not matching`;
  const source = usesBallotBox(state)
    ? `${counted(sum(styles.map(({ found }) => found)), 'paper')} in the ballot box`
    : `${counted(ballots.filter(({ received }) => received).length, 'envelope')} accepted`;
  const rescans = (state.audit?.matchings.length ?? 1) - 1;
  const corrected = mail.corrections > 0 ? `, after ${counted(mail.corrections, 'correction')}` : '';
  const pooled = styles.filter((style) => style.pooled);
  const inPools = ` Pools: ${counted(sum(pooled.map(({ found }) => found)), 'paper')}, ${counted(sum(pooled.map(zombiesOf)), 'zombie')}.`;
  const matched = ` Rows${rescans > 0 ? `, after ${counted(rescans, 'rescan')}` : ''}: ${types}.`;
  return `${source}${corrected}.${pooled.length < styles.length ? matched : ''}${pooled.length > 0 ? inPools : ''}`;
}

function admissionsDetail({ mail, audit }: State): string {
  const admitted = `${counted(mail.admitted.size, 'late ballot')} admitted as local.`;
  if (!audit || mail.admitted.size === 0) return admitted;
  return `${admitted} The audit has ${audit.freeze.admitted ? 'a card beyond the manifest' : 'a phantom'} for each.`;
}

const contestNames = ({ charter }: State, contests: readonly number[]): string => {
  const names = distinctNames(charter.definition.contests);
  return listed(contests.map((contest) => `"${names[contest]}"`));
};

/** What the audit leaves unchecked, or null. */
export function leftOut(state: State): string | null {
  const contests = unauditedContests(state);
  if (contests.length === 0) return null;
  return `The audit says nothing about ${contestNames(state, contests)}. The county's reason: ${state.audit?.freeze.reason}`;
}

/** Why the board alone does not show every hand count to be right, or null. */
export function unprovedCounts(state: State): string | null {
  const awaited = awaitedHandCounts(state);
  if (awaited.length > 0) return `The county has not yet posted a hand count of ${contestNames(state, awaited)}.`;
  const withheld = handResults(state).flatMap(({ contest, count }) => (count ? [] : [contest]));
  if (withheld.length === 0) return null;
  return `The totals of ${contestNames(state, withheld)} are not on the board. This needs the observer's packet.`;
}

const handResults = ({ audit }: State): HandCount['results'] =>
  audit?.handCounts.flatMap(({ results }) => results) ?? [];

/** `withPacket` says that the packet's counts have been checked. */
export function handCountDetail(state: State, withPacket: boolean): string | false {
  if (!isFinished(state) || (!withPacket && unprovedCounts(state))) return false;
  const { length } = handResults(state);
  return length === 0 ? 'No contest needed one.' : `${counted(length, 'contest')} counted by hand.`;
}

const RISK_NAMES = { betting: 'a betting martingale', alpha: 'ALPHA', 'kaplan-markov': 'Kaplan-Markov' };
const SAMPLER_NAMES = { rivest: "Rivest's SHA-256 sampler", arlo: "Arlo's sampler", shangrla: "SHANGRLA's sampler" };

function planDetail(state: State): string | false {
  const { audit } = state;
  if (!audit?.dice) return false;
  const { audited, method } = audit.freeze;
  const tools = usesBatches(state)
    ? 'batch comparison (MACRO)'
    : `${RISK_NAMES[method.risk]} and ${SAMPLER_NAMES[method.sampler]}`;
  return `${counted(audited.length, 'contest')} audited, with the seed ${audit.dice}, by ${tools}.`;
}

/**
 * What each check of the replay covered, or false while the record has not come that far. `whole` is whether the replay
 * reached the record's end, which the checks that apply to every entry need.
 */
export const COVERED: Record<ReplayCheck | 'uploaded-stickers', (state: State, whole: boolean) => string | false> = {
  charter: ({ charter: { definition, guardians, quorum, mixers } }) =>
    `${counted(definition.contests.length, 'contest')} in ${counted(definition.styles.length, 'ballot style')}, ` +
    `${quorum} of ${counted(guardians.length, 'guardian')}, ${counted(mixers.length, 'mixer')}.`,
  blobs: (_, whole) => whole && 'Each file has the SHA-256 that its entry gives.',
  entries: ({ size }, whole) => whole && `${counted(size, 'entry', 'entries')}.`,
  'key-ceremony': (state) => isKeyReady(state) && `${counted(state.confirmed.size, 'guardian')} proved and signed it.`,
  roll: (state, whole) =>
    (whole || isSealed(state)) && state.rollVersion > 0 && `${counted(state.roll.size, 'voter')}.`,
  'ballot-signatures': (state, whole) =>
    (whole || isSealed(state)) && hasReached(state, 'open') && `${counted(state.ballots.length, 'signature')}.`,
  'ballot-proofs': (state, whole) =>
    (whole || isSealed(state)) && hasReached(state, 'open') && `${counted(state.ballots.length, 'ballot')}.`,
  'distinct-ciphertexts': (state) => isSealed(state) && 'Every encryption on a valid ballot differs from every other.',
  seal: (state) => isSealed(state) && sealDetail(state),
  'uploaded-stickers': (state) => isSealed(state) && `${counted(state.stickers.length, 'sticker')} uploaded.`,
  'voter-count': (state) => isSealed(state) && voterCountDetail(state),
  'joined-ballots': joinDetail,
  'tally-aggregation': (state) => state.tally !== null && `${counted(countedBallots(state), 'ballot')} added up again.`,
  'tally-decryption': ({ tally }) =>
    !!tally?.counts && `${counted(tally.shares.size, 'share')} proved, and combined again.`,
  'mix-proofs': (state) =>
    isSealed(state) &&
    isMixed(state) &&
    `${counted(sum(state.styles.map(({ mixedBy }) => mixedBy.length)), 'shuffle')} proved.`,
  'serial-decryption': (state) => hasAllSerials(state) && `${counted(cardsIn(mixedCards(state)), 'serial number')}.`,
  'distinct-serials': (state) => hasAllSerials(state) && 'Every row has a serial number of its own.',
  matching: (state) => state.matching !== null && matchingDetail(state),
  admissions: (state) => isSealed(state) && admissionsDetail(state),
  'audit-plan': planDetail,
  'audit-coverage': (state) =>
    !!state.audit && !leftOut(state) && `${counted(state.audit.freeze.audited.length, 'contest')}.`,
  'hand-count': (state) => handCountDetail(state, false),
};

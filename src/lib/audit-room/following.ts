// A county that leaves contests to a state's audit, and follows it through the state's directory.
import { winnersOf } from '../audit/claims';
import { InputError } from '../base/errors';
import type { Source } from '../board/store';
import { readDirectory } from '../directory/read';
import { fingerprintOf, parseFingerprint } from '../election/fingerprint';
import { asInput } from '../exchange/taking';
import type { ContestSummary } from '../protocol/audit-summary';
import { blobsIn } from '../protocol/blobs';
import { awaitedHandCounts } from '../protocol/hand-counts';
import type { Head } from '../protocol/head';
import type { Sheet, StateAsk } from '../protocol/sheet';
import { known, type State } from '../protocol/state';
import type { View } from '../protocol/view';
import { spansIn } from '../statewide/ledger';
import { askOf, countyIn } from '../statewide/merge-county';
import { isSettled, readStateAudit, roundUnderWay, type StateAudit } from '../statewide/progress';
import { checkMergeCounty } from '../verify/state-county';
import type { Shelf } from './shelf';

/** The directory as it was last read. */
export interface Followed {
  title: string;
  office: string;
  head: Head;
  /** Empty until it has been read from an address. */
  address: string;
  audit: StateAudit | null;
  /** Why the plan does not hold for this county. A plan cannot be changed, so the county then goes on alone. */
  fault: string | null;
  /** What the check of the plan found, with any names that the state has changed. */
  checked: string;
}

export interface StateView extends Pick<Followed, 'title' | 'office' | 'address' | 'fault' | 'checked'> {
  fingerprint: string;
  hasPlan: boolean;
  dice: string | null;
  /** Whether no dice of the state's will serve this county. */
  mayRoll: boolean;
  /** Those drawn. */
  rounds: number;
  /** `winners` are the whole state's: as reported, or by hand once `isCounted`. */
  contests: {
    name: string;
    winners: string[];
    isCounted: boolean;
    asked: number;
    outcome: ContestSummary['outcome'];
  }[];
  /** Whether the county can do nothing more until the directory has grown. */
  isAwaited: boolean;
  /** Whether all that is left is to post the state's outcomes. */
  isClosing: boolean;
  /** What the state lacks a packet for. It changes whenever another is due. */
  owed: string | null;
}

/** Reads the directory and keeps what it says. Before the freeze, `typed` pins it. Gives its fingerprint. */
export async function follow(shelf: Shelf, view: View, source: Source, typed: string, address = ''): Promise<string> {
  const { state } = view;
  if (state.audit && !state.audit.freeze.statewide) throw new InputError('The freeze left no contest to a state.');
  const fingerprint = state.audit?.freeze.statewide?.directory ?? parseFingerprint(typed);
  const before = await shelf.get('directory', fingerprint);
  const { directory, log } = await readDirectory(source, { fingerprint, head: before?.head }).catch(
    asInput(source.name),
  );
  const audit = await readStateAudit(directory, blobsIn(source)).catch(asInput(source.name));
  const { title, office, mode } = directory.charter;
  if (!state.audit) {
    if (!directory.elections.has(fingerprintOf(state.election))) {
      throw new InputError(`${source.name} does not list this election. Ask ${office} to add it, and load it again.`);
    }
    if (mode !== state.charter.mode) {
      throw new InputError('One of this election and the directory is a rehearsal, and the other is not.');
    }
    if (audit) throw new InputError('The state has fixed its plan already, so it is too late to leave it a contest.');
  }
  const [part] = audit ? await checkMergeCounty(fingerprint, audit, { view, ledger: null }, null) : [];
  const fault = part?.status === 'fail' ? part.detail : null;
  const hasGoneAlong = audit?.dice && audit.dice === state.audit?.dice && countyIn(audit, state.election) >= 0;
  if (fault && hasGoneAlong && !before?.fault) throw new InputError(`${source.name} cannot be used. ${fault}`);
  await shelf.put('directory', fingerprint, {
    ...{ title, office, audit, fault, checked: part?.detail ?? '' },
    ...{ head: { size: log.size, root: log.root }, address: address || (before?.address ?? '') },
  });
  return fingerprint;
}

export async function followedBy(shelf: Shelf, { audit }: State): Promise<Followed | undefined> {
  const left = audit?.freeze.statewide;
  return left ? shelf.get('directory', left.directory) : undefined;
}

/** A county that the plan has failed can only count its part by hand. */
export function askIn({ audit, election }: State, followed: Followed | undefined): StateAsk | undefined {
  if (!followed?.audit) return undefined;
  if (!followed.fault) return askOf(followed.audit, countyIn(followed.audit, election));
  return new Map(audit?.freeze.statewide?.contests.map((contest) => [contest, { size: 0, outcome: 'hand-count' }]));
}

export const mayRoll = (followed: Followed | undefined): boolean =>
  Boolean(followed?.fault ?? (followed?.audit && !followed.audit.dice && isSettled(followed.audit)));

function owedBy(state: State, audit: StateAudit | null, isAnswered: boolean): string | null {
  if (!audit) return 'the freeze';
  const [county, round] = [countyIn(audit, state.election), roundUnderWay(audit)];
  if (round === null) {
    const left = known(state.audit?.freeze.statewide, 'such contest').contests;
    const isDone = state.phase === 'finished' && !awaitedHandCounts(state).some((contest) => left.includes(contest));
    return isDone ? 'the end' : null;
  }
  // The first packet also shows that the county has posted the dice.
  const isAsked = round === 0 || spansIn(audit, round)[county].some(([from, to]) => to > from);
  return isAsked && isAnswered ? `round ${round + 1}` : null;
}

function contestsIn(audit: StateAudit, county: number, ask: StateAsk | undefined): StateView['contests'] {
  return audit.plan.counties[county].parts.map(({ contest, own }) => {
    const [{ name, options }, plan] = [audit.plan.contests[contest], audit.plans[contest]];
    const count = audit.handCount?.results.find((result) => result.contest === contest);
    const winners = (count?.winners ?? winnersOf(plan, plan.votes)).map((option) => options[option].name);
    const asked = ask?.get(own)?.size ?? 0;
    return { name, winners, isCounted: count !== undefined, asked, outcome: audit.outcomes[contest] };
  });
}

/** Null unless the freeze leaves a contest to a state. `followed` is missing on a computer that has taken over. */
export function stateViewOf(ledger: Sheet, followed: Followed | undefined): StateView | null {
  const { state, audit: own } = ledger;
  if (!own.freeze.statewide) return null;
  const { title = '', office = '', address = '', fault = null, checked = '', audit = null } = followed ?? {};
  const [ask, drawn] = [askIn(state, followed), ledger.sizes()];
  const outcomes = own.rounds[ledger.rounds - 1]?.result?.outcomes;
  const open = own.freeze.audited.flatMap(({ contest }, i) => {
    const { size = 0, outcome = 'open' } = ask?.get(contest) ?? {};
    const standing = { isOwn: !ledger.isStatewide(i), isShort: size > drawn[i], isDecided: outcome !== 'open' };
    return (outcomes?.[i] ?? 'open') === 'open' ? [standing] : [];
  });
  const isIdle = own.rounds.length === ledger.rounds && !open.some(({ isOwn, isShort }) => isOwn || isShort);
  const isClosing = own.dice !== null && isIdle && open.some(({ isDecided }) => isDecided);
  const isAnswered = own.dice !== null && !open.some(({ isShort }) => isShort);
  const dice = fault ? null : (audit?.dice ?? null);
  return {
    ...{ fingerprint: own.freeze.statewide.directory, title, office, address, fault, checked, dice, isClosing },
    ...{ hasPlan: audit !== null, mayRoll: mayRoll(followed), rounds: audit?.rounds.length ?? 0 },
    contests: audit && !fault ? contestsIn(audit, countyIn(audit, state.election), ask) : [],
    isAwaited: own.dice ? isIdle && open.length > 0 && !isClosing : !dice && !mayRoll(followed),
    owed: fault || !followed ? null : owedBy(state, audit, isAnswered),
  };
}

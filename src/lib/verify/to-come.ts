// What an election still has to do, and whom each step waits for.
import { range } from '../base/lists';
import { counted, listed } from '../base/words';
import { distinctNames } from '../election/totals';
import { tallyAwaits } from '../protocol/aggregation';
import { awaitedHandCounts } from '../protocol/hand-counts';
import { usesBallotBox } from '../protocol/mail';
import { hasAllSerials, isMixed, nextMixer } from '../protocol/mixing';
import { awaitsJoin } from '../protocol/pools';
import { awaitedKiosks } from '../protocol/sealing';
import { hasReached, isKeyReady, openStop, type Shares, type State } from '../protocol/state';
import { namesIn } from './entry-words';

export type Period = 'setup' | 'voting' | 'closing' | 'counting' | 'audit' | 'after';

export interface Step {
  period: Period;
  what: string;
  who: string;
  /** Whether nothing else has to come first. */
  isDue: boolean;
}

type Pending = Omit<Step, 'period'> | false;

const COUNTY = 'the county';
const step = (what: string, who: string, isDue: boolean): Pending => ({ what, who, isDue });

/** Those who are still in, and have not yet acted. */
const idle = ({ charter, disqualified }: State, done: { has(guardian: number): boolean }): number[] =>
  range(charter.guardians.length).filter((guardian) => !disqualified.has(guardian) && !done.has(guardian));

const guardians = (state: State, places: number[]): string =>
  `${places.length === 1 ? 'guardian' : 'guardians'} ${namesIn(state).guardians(places)}`;

/** Any quorum will do, and then the county combines their shares. */
function decrypters(state: State, shares: Shares | undefined): string {
  const lacking = state.charter.quorum - (shares?.size ?? 0);
  return lacking > 0 ? `${lacking} of the ${guardians(state, idle(state, shares ?? new Set()))}` : COUNTY;
}

function setup(state: State): Pending[] {
  const [undealt, unsigned] = [idle(state, state.dealings), idle(state, state.confirmed)];
  const isReady = isKeyReady(state);
  return [
    undealt.length > 0 && step('Make the parts of the election key', guardians(state, undealt), true),
    unsigned.length > 0 && step('Check and sign the election key', guardians(state, unsigned), undealt.length === 0),
    unsigned.length === 0 && !isReady && step('Found a new election, as too few guardians are left', COUNTY, true),
    state.rollVersion === 0 && step('Post the voter roll', COUNTY, true),
    step('Open the voting', COUNTY, isReady),
  ];
}

function closing(state: State): Pending[] {
  const isClosed = state.phase === 'closed';
  const kiosks = awaitedKiosks(state).map(({ actor }) => actor.name);
  const workers = [...state.actors.values()].flatMap(({ role, index, name }) => {
    const worker = role === 'poll-worker' && state.pollWorkers[index];
    return worker && !worker.count && !state.revokedCentres.has(worker.centre) ? [name] : [];
  });
  return [
    kiosks.length > 0 && step('Send every ballot, and sign off', listed(kiosks, 4), isClosed),
    workers.length > 0 && step('Post a count of the votes cast', listed(workers, 4), isClosed),
    step('Seal the list of ballots', COUNTY, isClosed && kiosks.length === 0),
  ];
}

function counting(state: State): Pending[] {
  const { styles, tally, matching } = state;
  const isSealed = state.phase === 'sealed';
  const isFree = isSealed && !openStop(state);
  const turns = styles.map((_, style) => nextMixer(state, style));
  const mixers = [...new Set(turns)].flatMap((mixer) => (mixer === null ? [] : [namesIn(state).mixer(mixer)]));
  const unread = styles.find(({ mixed, serials }, style) => mixed.rows > 0 && !serials && turns[style] === null);
  const byMail = !usesBallotBox(state);
  return [
    !!openStop(state) && step('Decide in public whether the stopped count goes on', COUNTY, true),
    awaitsJoin(state) && step('Add local ballots to hide the remote ones', COUNTY, isFree),
    !tally && step('Add up the encrypted ballots', COUNTY, isFree && tallyAwaits(state) === null),
    !tally?.counts && step('Decrypt the total', decrypters(state, tally?.shares), isFree && !!tally),
    !(isSealed && isMixed(state)) && step('Shuffle the ballots', listed(mixers) || 'the mixers', isFree),
    !hasAllSerials(state) && step('Decrypt the serial numbers', decrypters(state, unread?.shares), isFree && !!unread),
    byMail && !matching && state.mail.deliveries === 0 && step('List the envelopes that came', COUNTY, isSealed),
    !matching && step('Match the papers to the ballots', COUNTY, isFree && hasAllSerials(state)),
    step('Freeze the totals and the plan of the audit', COUNTY, isFree && !!tally?.counts && !!matching),
  ];
}

function audit({ phase, audit }: State): Pending[] {
  const rounds = audit?.rounds ?? [];
  const isDrawn = rounds.at(-1)?.result === null;
  const number = isDrawn ? rounds.length : rounds.length + 1;
  return [
    phase !== 'seeded' && step('Roll the dice in public', COUNTY, phase === 'frozen'),
    !isDrawn && step(`Draw the sample for round ${number}`, COUNTY, phase === 'seeded'),
    step(`Compare the sample with its papers, and report round ${number}`, "the county's audit board", isDrawn),
  ];
}

function after(state: State): Pending[] {
  const names = distinctNames(state.charter.definition.contests);
  const awaited = awaitedHandCounts(state).map((contest) => `"${names[contest]}"`);
  const what = `Count ${counted(awaited.length, 'contest')} by hand: ${listed(awaited)}`;
  return [awaited.length > 0 && step(what, COUNTY, state.phase === 'finished')];
}

export function toCome(state: State): Step[] {
  const pending: Record<Period, Pending[]> = {
    setup: hasReached(state, 'open') ? [] : setup(state),
    voting: hasReached(state, 'closed') ? [] : [step('Close the voting', COUNTY, state.phase === 'open')],
    closing: hasReached(state, 'sealed') ? [] : closing(state),
    counting: hasReached(state, 'frozen') ? [] : counting(state),
    audit: hasReached(state, 'finished') ? [] : audit(state),
    after: after(state),
  };
  return (Object.keys(pending) as Period[]).flatMap((period) =>
    pending[period].flatMap((each) => (each ? [{ ...each, period }] : [])),
  );
}

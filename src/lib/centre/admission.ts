// Whether a card may vote at this kiosk, which is settled before its voter marks anything.
import { equal } from '../base/bytes';
import type { CardKey } from '../crypto/card-signature';
import type { Definition } from '../election/definition';
import { enrolmentOf, known, type State } from '../protocol/state';
import { endOf, holderOf } from './card-index';
import type { Held } from './device';
import { unheld } from './following';
import type { Kiosk } from './kiosk';
import { writeRequest } from './spoil-request';

export interface Offer {
  fingerprint: string;
  definition: Definition;
  voter: string;
  style: number;
}

/** An election that a voter may be looking for. */
export interface Jurisdiction {
  fingerprint: string;
  title: string;
  jurisdiction: string;
  requested: boolean;
  /** Why it takes no registration request here. */
  bar: 'closed' | 'unavailable' | null;
}

export type Bar = 'not-open' | 'closed' | 'unavailable' | 'not-set-up' | 'no-tracking' | 'excluded';

export type Admission =
  /** More than one if the card is on several rolls. */
  | { is: 'ballot'; offers: Offer[] }
  /** `help` asks a poll worker to spoil the earlier ballot. Only the centre where it was cast can. */
  | { is: 'unfinished'; help: string; mayHaveSticker: boolean; isLast: boolean }
  /** `isLast` tells that no new ballot could follow a spoil. */
  | { is: 'voted'; help: string | null; isLast: boolean }
  | { is: Bar }
  | { is: 'unknown' | 'replaced'; jurisdictions: Jurisdiction[] };

export interface Options {
  ignoreClock?: boolean;
}

/** Why nobody can vote in this election here and now. */
export function barTo(kiosk: Kiosk, held: Held, state: State, { ignoreClock }: Options = {}): Bar | undefined {
  const { closes, ballotBox } = state.charter.definition;
  const isLate = !ignoreClock && closes !== undefined && kiosk.device.means.now() >= closes * 1000;
  if (kiosk.device.withdrawalOf(held) !== undefined) return 'unavailable';
  if (state.phase === 'setup' && !isLate) return 'not-open';
  if (state.phase !== 'open' || isLate || kiosk.hasSignedOff(held)) return 'closed';
  if (kiosk.device.enrolmentIn(state) !== 'enrolled') return 'unavailable';
  // Until the centre has signed for this kiosk, nothing says that the board will ever take its ballots.
  if (!kiosk.device.isSignedFor(held)) return 'not-set-up';
  return !ballotBox && !kiosk.nextNumber ? 'no-tracking' : undefined;
}

function earlierBallot(kiosk: Kiosk, held: Held, state: State, voter: string, bar?: Bar): Admission | undefined {
  const isLast = bar !== undefined && bar !== 'no-tracking' && bar !== 'not-set-up';
  const own = kiosk.standingIn(held).find((attempt) => attempt.voter === voter);
  if (own) {
    const help = kiosk.helpCode(own);
    if (own.stage === 'finished') return { is: 'voted', help, isLast };
    return { is: 'unfinished', help, mayHaveSticker: own.stage === 'labelling', isLast };
  }
  const isSpoiled = kiosk.device.spoilsIn(held);
  const posted = state.ballots
    .filter((ballot) => ballot.voter === voter)
    .map(({ kiosk, attempt }) => ({ voter, attempt, kiosk: state.kiosks[kiosk].actor.key }))
    .find((attempt) => !isSpoiled(attempt));
  if (!posted) return undefined;
  const isOurs = kiosk.device.isColleague({ role: 'kiosk', key: posted.kiosk }, state);
  const help = isOurs ? writeRequest(kiosk.device, { election: held.election, ...posted }, true) : null;
  return { is: 'voted', help, isLast };
}

/** With every listed election, so that a voter whose county takes no votes from this centre is told so. */
function jurisdictionsFor(kiosk: Kiosk, card: CardKey, held: [Held, State][], options: Options): Jurisdiction[] {
  const { device } = kiosk;
  const own = held.map(([one, state]): Jurisdiction => {
    const { title, jurisdiction } = state.charter.definition;
    const listed = device.directory?.view?.directory.elections.get(one.fingerprint)?.name;
    const isShut = device.withdrawalOf(one) !== undefined || device.enrolmentIn(state) === 'revoked';
    return {
      ...{ fingerprint: one.fingerprint, title, jurisdiction: listed ?? jurisdiction },
      requested: kiosk.hasRequested(one, card),
      bar: barTo(kiosk, one, state, options) === 'closed' ? 'closed' : isShut ? 'unavailable' : null,
    };
  });
  const others = unheld(device).map(({ fingerprint, name }): Jurisdiction => ({
    fingerprint,
    title: '',
    jurisdiction: name,
    requested: false,
    bar: 'unavailable',
  }));
  return [...own, ...others];
}

/** The most useful answer comes first. */
const PRIORITY = [
  'unfinished',
  'ballot',
  'no-tracking',
  'not-set-up',
  'unavailable',
  'not-open',
  'voted',
  'excluded',
  'closed',
];

export function admit(kiosk: Kiosk, card: CardKey, options: Options = {}): Admission {
  const found: Admission[] = [];
  const others: [Held, State][] = [];
  let isReplaced = false;
  for (const held of kiosk.device.elections) {
    const state = held.copy.view?.state;
    if (!state) continue;
    const { fingerprint } = held;
    const { definition } = state.charter;
    const voter = holderOf(state, endOf(card));
    const line = voter === undefined ? undefined : known(enrolmentOf(state, voter), 'such voter');
    if (voter !== undefined && line && equal(line.card.key, card.key)) {
      const bar = state.excluded.has(voter) ? 'excluded' : barTo(kiosk, held, state, options);
      const offers = [{ fingerprint, definition, voter, style: line.style }];
      found.push(earlierBallot(kiosk, held, state, voter, bar) ?? (bar ? { is: bar } : { is: 'ballot', offers }));
    } else {
      isReplaced ||= line !== undefined;
      others.push([held, state]);
    }
  }
  const [first] = found.sort((a, b) => PRIORITY.indexOf(a.is) - PRIORITY.indexOf(b.is));
  if (first?.is === 'ballot')
    return { is: 'ballot', offers: found.flatMap((one) => ('offers' in one ? one.offers : [])) };
  if (first) return first;
  const jurisdictions = jurisdictionsFor(kiosk, card, others, options);
  if (jurisdictions.every(({ bar }) => bar === 'closed')) return { is: 'closed' };
  return { is: isReplaced ? 'replaced' : 'unknown', jurisdictions };
}

// What a poll worker sees of the count, as plain data.
import { equal } from '../base/bytes';
import { shortFingerprint } from '../exchange/enrolment';
import { isType } from '../protocol/entries';
import type { State } from '../protocol/state';
import type { Held } from './device';
import { enrolmentOf } from './lead';
import { overviewOf, type ElectionOverview, type Overview } from './overview';
import type { PollDesk } from './poll-desk';

export interface StyleCount {
  style: number;
  id: string;
  scanned: number;
  byHand: number;
  /** What this poll worker posted, or would. */
  own: number;
  /** The same with the other poll workers' posted counts. */
  centre: number;
  /** Voters with an unspoiled ballot on the board from this centre's kiosks. */
  board: number;
}

export interface PollElection extends ElectionOverview {
  styles: StyleCount[];
  posted: boolean;
  /** This centre's kiosks whose ballots may not all be on the board, and its other poll workers with no count there. */
  awaited: { kiosks: number; pollWorkers: number };
}

export interface PollStatus extends Overview {
  elections: PollElection[];
  /** What the county reads back when it enrols the centre. Null unless this is the lead device. */
  enrolment: string | null;
}

function countsIn(desk: PollDesk, held: Held, state: State): Pick<PollElection, 'styles' | 'awaited'> {
  const { identity, self } = desk.device;
  const centre = state.centres.findIndex(({ key }) => identity.centre && equal(key, identity.centre.key));
  const styles = state.charter.definition.styles.map(({ id }, style): StyleCount => ({
    style,
    id,
    scanned: 0,
    byHand: 0,
    own: 0,
    centre: 0,
    board: 0,
  }));
  for (const { style, attempt } of desk.ticksIn(held)) styles[style][attempt ? 'scanned' : 'byHand']++;
  const posted = desk.postedIn(held);
  for (const { style, votes } of posted ?? []) styles[style].own = votes;
  for (const one of styles) one.centre = one.own = posted ? one.own : one.scanned + one.byHand;

  const others = [...state.actors.values()]
    .filter(({ role, key }) => role === 'poll-worker' && !equal(key, self.key))
    .map(({ index }) => state.pollWorkers[index])
    .filter((other) => other.centre === centre);
  for (const { style, votes } of others.flatMap(({ count }) => count ?? [])) styles[style].centre += votes;

  const isSpoiled = desk.device.spoilsIn(held);
  const voters = new Set<string>();
  for (const { voter, kiosk, attempt, style } of state.ballots) {
    const { centre: its, actor } = state.kiosks[kiosk];
    if (its !== centre || style === null || voters.has(voter) || isSpoiled({ voter, attempt, kiosk: actor.key }))
      continue;
    voters.add(voter);
    styles[style].board++;
  }
  const kiosks = state.kiosks.filter((kiosk) => kiosk.centre === centre);
  const whole = kiosks.filter(({ signedOff, ballots }) => signedOff !== null && ballots >= signedOff).length;
  // A device that joined after this county's deadline has no part in its election.
  const signed = desk.device.outbox
    .entries(held.election)
    .flatMap((entry) => (isType(entry, 'device') ? entry.body : []));
  const expected = identity.directory && desk.device.isOver(state) ? signed : identity.members;
  const members = (role: string): number => expected.filter((member) => member.role === role).length;
  return {
    styles,
    awaited: {
      kiosks: Math.max(members('kiosk'), kiosks.length) - whole,
      pollWorkers: Math.max(members('poll-worker') - 1, others.length) - others.filter(({ count }) => count).length,
    },
  };
}

export function statusOf(desk: PollDesk): PollStatus {
  const { device } = desk;
  const overview = overviewOf(device, desk.lastEntry);
  const elections = device.elections.map((held, i): PollElection => {
    const state = held.copy.view?.state;
    const counts = state ? countsIn(desk, held, state) : { styles: [], awaited: { kiosks: 0, pollWorkers: 0 } };
    return { ...overview.elections[i], ...counts, posted: desk.postedIn(held) !== null };
  });
  const enrolment = device.identity.centre?.seed ? shortFingerprint(enrolmentOf(device)) : null;
  return { ...overview, elections, enrolment };
}

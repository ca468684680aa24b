// What the poll worker sees on a kiosk, as plain data.
import { languagesOf } from '../election/wording';
import { barTo, type Bar } from './admission';
import { cardsOn } from './card-index';
import type { Kiosk } from './kiosk';
import type { Attempt, Settings } from './kiosk-data';
import { overviewOf, type ElectionOverview, type Overview } from './overview';

export interface Unfinished extends Pick<Attempt, 'voter' | 'stage' | 'tracking'> {
  id: number;
  help: string;
}

export interface KioskElection extends ElectionOverview {
  /** Why it takes no voters now. */
  bar: Bar | 'no-record' | null;
  finished: number;
  spoiled: number;
  unfinished: Unfinished[];
  /** Registration requests: all that were signed here, and those whose card is not on the roll yet. */
  requests: number;
  openRequests: number;
  /** Those of the open ones that the board is known to have. */
  sentRequests: number;
  /** False once the board has turned one away. */
  takesRequests: boolean;
  signedOff: boolean;
}

export interface KioskStatus extends Overview {
  elections: KioskElection[];
  settings: Settings;
  /** The version of the app that the polls were opened with, or null while they are closed. */
  openWith: string | null;
  /** In milliseconds since 1970. */
  openedAt: number;
  trackingLeft: number;
  nextTracking: string | null;
  /** Those that any of its ballots come in. */
  languages: string[];
}

export function statusOf(kiosk: Kiosk): KioskStatus {
  const { device } = kiosk;
  const overview = overviewOf(device, kiosk.lastEntry);
  const elections = device.elections.map((held, i): KioskElection => {
    const state = held.copy.view?.state;
    // Made now, so that no voter waits for it.
    if (state) cardsOn(state);
    const standing = kiosk.standingIn(held);
    const unfinished = standing
      .filter(({ stage }) => stage !== 'finished')
      .map((one) => ({
        id: one.id,
        voter: one.voter,
        stage: one.stage,
        tracking: one.tracking,
        help: kiosk.helpCode(one),
      }));
    return {
      ...overview.elections[i],
      ...{ unfinished, finished: standing.length - unfinished.length, signedOff: kiosk.hasSignedOff(held) },
      bar: state ? (barTo(kiosk, held, state) ?? null) : 'no-record',
      spoiled: kiosk.attemptsIn(held).length - standing.length,
      requests: device.requests.in(held.election).length,
      sentRequests: device.sentRequests(held).length,
      ...{ openRequests: device.openRequests(held).length, takesRequests: held.takesRequests ?? true },
    };
  });
  const { openWith, openedAt } = kiosk.day.value;
  const numbers = kiosk.unusedNumbers;
  const definitions = device.elections.flatMap(({ copy }) => copy.view?.state.charter.definition ?? []);
  return {
    ...{ ...overview, elections, settings: kiosk.settings.value, openWith, openedAt: openedAt * 1000 },
    ...{ trackingLeft: numbers.length, nextTracking: numbers.at(0) ?? null },
    languages: [...new Set(definitions.flatMap(languagesOf))],
  };
}

// Which stations there are, and which of them the lead is still waiting for.
import { InputError } from '../base/errors';
import { range } from '../base/lists';
import { listed } from '../base/words';
import { ownWords } from './codes';
import type { Ledger } from './ledger';
import { LEAD, MOST_STATIONS, stationName } from './names';
import type { Station } from './station';

export type Work = 'envelopes' | 'papers';

/** A journal from before the last plan says nothing of the work since. The lead's own is always up to date. */
export function hasFinished(ledger: Ledger, station: number, work: Work): boolean {
  const { uncounted, finished } = ledger.member(station);
  if (station !== LEAD) return finished[work] === ledger.plan;
  return work === 'envelopes' ? uncounted.length === 0 : !ledger.papers.openAt(LEAD);
}

export const awaited = (ledger: Ledger, work: Work): string[] =>
  range(ledger.stations)
    .filter((station) => ledger.member(station).retired === null && !hasFinished(ledger, station, work))
    .map(stationName);

export const stationsCalled = (names: string[]): string => `station${names.length > 1 ? 's' : ''} ${listed(names)}`;

export function requireAllIn(ledger: Ledger, work: Work): void {
  const late = awaited(ledger, work);
  if (late.length > 0) throw new InputError(`The ${work} of ${stationsCalled(late)} are not yet counted and merged.`);
}

export async function addStation(lead: Station, label: string): Promise<void> {
  if (lead.ledger.stations >= MOST_STATIONS) throw new InputError(`There can be at most ${MOST_STATIONS} stations.`);
  await lead.write({ kind: 'station', label: ownWords(label, 'the station’s place or its clerk’s name') });
}

/** What has been merged from it stands. */
export async function retireStation(lead: Station, station: number, reason: string): Promise<void> {
  if (station === LEAD || station >= lead.ledger.stations) throw new InputError('That station cannot be closed.');
  await lead.write({ kind: 'retire', station, reason: ownWords(reason, 'a reason') });
}

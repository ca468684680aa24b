// All that the state has gathered before its plan, and the plan that it comes to.
import { utf8 } from '../base/bytes';
import { InputError } from '../base/errors';
import { listed } from '../base/words';
import type { Premises } from '../county/board';
import { systemRandom } from '../crypto/random';
import type { Directory } from '../directory/directory';
import { localBallotsOf } from '../formats/audit/ballots';
import { known } from '../protocol/state';
import { planStateAudit, type Step } from '../statewide/auditor';
import { mapContests, type NamedCounty } from '../statewide/contest-map';
import { figuresOf, type Plan } from '../statewide/plan';
import { reckonPlain } from './plain-inputs';
import { mapView } from './renaming';
import { hashOf } from './scored';
import type { StateShelf } from './shelf';
import type { DraftView, ListedView, TotalsView } from './view';

export interface Draft {
  shown: DraftView;
  counties: NamedCounty[];
  /** Empty while no county is here, or the map is refused. */
  contests: Plan['contests'];
}

export const totalsOf = (contests: Plan['contests'], counties: TotalsView['counties']): TotalsView => ({
  ...{ contests, counties: counties.map(({ name, parts }) => ({ name, parts })) },
  ...figuresOf({ contests, counties }),
});

export async function draftOf(shelf: StateShelf, directory: Directory, tell: Premises['tell']): Promise<Draft> {
  const { renames, plain, riskLimit, risk } = await shelf.notes();
  const [all, counties]: [ListedView[], NamedCounty[]] = [[], []];
  for (const { name, fingerprint, url } of directory.elections.values()) {
    const { frozen = null, faults = [] } = (await shelf.get('county', fingerprint)) ?? {};
    all.push({ name, fingerprint, url, faults, contests: frozen && frozen.contests.length });
    if (frozen) counties.push({ name, ...frozen });
  }
  const shown: DraftView = { listed: all, map: mapView(counties, renames), problem: null, plain: [], ready: null };
  let mapped: ReturnType<typeof mapContests>;
  try {
    mapped = mapContests(counties, renames);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { shown: { ...shown, problem: error.message }, counties, contests: [] };
  }
  const { contests } = mapped;
  if (contests.length === 0) return { shown, counties, contests };

  const parts = counties.map(({ name }, county) => ({ name, parts: mapped.parts[county] }));
  const keys: string[] = [];
  for (const county of plain) {
    const reckoning = await reckonPlain(shelf, county, contests, tell);
    shown.plain.push(reckoning.shown);
    keys.push(reckoning.key);
    if (reckoning.shown.parts) parts.push({ name: county.name, parts: reckoning.shown.parts });
  }
  if (parts.length === counties.length + plain.length) {
    const all = [shown.listed, counties.map(({ frozen }) => frozen.join()), contests, parts, keys, riskLimit, risk];
    shown.ready = { ...totalsOf(contests, parts), basis: hashOf(utf8(JSON.stringify(all))) };
  }
  return { shown, counties, contests };
}

/** `basis` is that of the view which the official reviewed, and `mayLeaveOut` their word on the missing counties. */
export async function planFrom(
  shelf: StateShelf,
  { shown, counties }: Draft,
  basis: string,
  mayLeaveOut: boolean,
): Promise<Step> {
  if (shown.ready?.basis !== basis) {
    throw new InputError('The counties or the choices have changed since you reviewed them. Review them again.');
  }
  const missing = shown.listed.flatMap(({ name, contests }) => (contests === null ? [name] : []));
  if (missing.length > 0 && !mayLeaveOut) throw new InputError(`The plan would leave out ${listed(missing)}.`);
  const { renames, riskLimit, risk } = await shelf.notes();
  const plain = [];
  for (const { name } of shown.plain) {
    plain.push({ name, local: localBallotsOf(known(await shelf.get('ballots', name), 'such county')) });
  }
  return planStateAudit({ counties, renames, plain, riskLimit, risk }, systemRandom);
}

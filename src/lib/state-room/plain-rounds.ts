// A county without MERGE after the plan: its draw list, and its return.
import { canHold } from '../audit/hand-count';
import { toHex, type Bytes } from '../base/bytes';
import { decode } from '../base/codec';
import { InputError } from '../base/errors';
import { sameNumbers } from '../base/lists';
import type { Directory } from '../directory/directory';
import { firstEntryOf } from '../directory/entries';
import { retrievalList } from '../formats/audit/retrieval';
import { handCountsDue } from '../statewide/ledger';
import { CARDS, MOST_RETURN_BYTES, type Answer } from '../statewide/packet';
import { PlainCounty } from '../statewide/plain-county';
import { isReadAs, readReturn, type DrawList, type Return } from '../statewide/plain-files';
import { isSettled, roundUnderWay, sentToHandCount, type StateAudit } from '../statewide/progress';
import { keptFile, type Scored } from './scored';
import type { StateShelf } from './shelf';
import type { PlannedView } from './view';

/** A hand count is asked for only once no contest is open, as a MERGE county cannot post one sooner. */
export function askingOf(audit: StateAudit): PlannedView['asking'] {
  const isCounting = isSettled(audit) && sentToHandCount(audit).length > 0 && !audit.handCount;
  return isCounting ? 'hand-count' : roundUnderWay(audit);
}

/** With the papers of every round that is scored. */
async function openPlain(shelf: StateShelf, { audit, answers }: Scored, county: number): Promise<PlainCounty> {
  const { name, frozen } = audit.plan.counties[county];
  const plain = PlainCounty.open(audit, county, decode(CARDS, await keptFile(shelf, toHex(frozen))));
  if (typeof plain === 'string') throw new InputError(`The cards of ${name} cannot be audited: ${plain}.`);
  for (const { [county]: answer } of answers) {
    plain.enter(answer.signed ? (await readReturn(name, answer.signed, audit.directory.hash)).papers : []);
  }
  return plain;
}

/** What the county is asked for now. It is kept, as making it takes all the county's cards. */
export async function drawListOf(
  shelf: StateShelf,
  directory: Directory,
  scored: Scored,
  county: number,
): Promise<DrawList> {
  const [{ audit }, size] = [scored, directory.audit.length];
  const last = await shelf.get('list', String(county));
  if (last?.size === size) return last.list;
  const [{ name }, round] = [audit.plan.counties[county], roundUnderWay(audit)];
  const wanted = round === null ? [] : (await openPlain(shelf, scored, county)).toFetch();
  const papers = retrievalList(wanted.length > 0 ? await shelf.get('ballots', name) : undefined, wanted);
  const byHand = askingOf(audit) === 'hand-count' ? handCountsDue(audit)[county] : [];
  const { contests } = audit.plan;
  const list = { founding: firstEntryOf(directory.charter), county, round, name, contests, papers, byHand };
  await shelf.put('list', String(county), { size, list });
  return list;
}

export const asksAnything = ({ papers, byHand }: DrawList): boolean => papers.length + byHand.length > 0;

/** For the round under way. A county with no paper to fetch needs no return. */
export async function plainDraws(
  shelf: StateShelf,
  scored: Scored,
  county: number,
  filled?: Return,
): Promise<Answer['draws']> {
  const draws = (await openPlain(shelf, scored, county)).enter(filled?.papers ?? []);
  if (typeof draws !== 'string') return draws;
  throw new InputError(`The return of ${scored.audit.plan.counties[county].name} cannot be scored: ${draws}.`);
}

function fitsHandCount(audit: StateAudit, { county, counts }: Return): boolean {
  const listed = counts.map(({ contest }) => contest);
  if (!sameNumbers(listed, handCountsDue(audit)[county])) return false;
  return counts.every(({ contest, votes, papers }) => {
    const { options, voteFor } = audit.plan.contests[contest];
    return votes.length === options.length && canHold(papers, voteFor, votes);
  });
}

/** Until it is scored, a later return replaces an earlier one. Says what was taken, or throws an InputError. */
export async function takeReturn(shelf: StateShelf, scored: Scored, file: File): Promise<string> {
  const { audit } = scored;
  if (file.size > MOST_RETURN_BYTES) throw new InputError(`${file.name} is too large to be a county’s return.`);
  const bytes: Bytes = new Uint8Array(await file.arrayBuffer());
  const filled = await readReturn(file.name, bytes, audit.directory.hash);
  const county = audit.plan.counties.at(filled.county);
  if (!county || county.election) throw new InputError(`${file.name} is not from one of the counties without MERGE.`);
  if (!isReadAs(filled, audit.plan.contests))
    throw new InputError(`${file.name} answers other contests than the plan’s.`);
  const what = filled.round === null ? 'the hand count' : `round ${filled.round + 1}`;
  if (askingOf(audit) !== (filled.round ?? 'hand-count')) {
    throw new InputError(`${file.name} is ${county.name}’s return for ${what}, which is not under way.`);
  }
  if (filled.round !== null) await plainDraws(shelf, scored, filled.county, filled);
  else if (!fitsHandCount(audit, filled)) {
    throw new InputError(`${county.name}’s hand count does not fit the contests asked for, or its papers.`);
  }
  await shelf.put(`return ${filled.round}`, String(filled.county), bytes);
  return `${county.name}’s return for ${what} is here.`;
}

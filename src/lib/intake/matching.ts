// The lead's part of step 7: the types, the paper-only stack, and telling the board.
import { InputError } from '../base/errors';
import { groupBy, sum } from '../base/lists';
import { counted, listed } from '../base/words';
import { positionKey, type Position } from '../election/cards';
import type { Matching } from '../protocol/blobs';
import { matchingProblem, papersAllowed } from '../protocol/mail';
import { hasAllSerials } from '../protocol/mixing';
import { awaitsJoin } from '../protocol/pools';
import { matchPapers, postMatching, postRescan } from '../protocol/roles/paper-matching';
import { known, type State } from '../protocol/state';
import { writeInBalance, type WriteInTotal } from '../protocol/write-ins';
import { boxOfStyle } from './box-labels';
import { boxedPapers, boxesOf } from './boxes';
import { ownWords } from './codes';
import type { Ledger } from './ledger';
import { acceptedElsewhere, isPosted, type Board } from './opening';
import { missingPages, type Paper } from './paper-book';
import { isPaperTime, paperFactsOf, type PaperFacts } from './paper-desk';
import { awaited, stationsCalled } from './roster';
import type { Station } from './station';
import { writeInTotals } from './write-ins';

export interface Types {
  oneToOne: number;
  /** For each such electronic ballot, its papers. */
  duplicated: PaperFacts[][];
  notMatching: number;
  /** `style` is null until someone has read it off the paper. One of a pooled style belongs in `box`. */
  paperOnly: (PaperFacts & { style: number | null; box: string | null })[];
  /** Of the pooled styles' ballots: how many papers are in the boxes, and how many are not. */
  pooled: { papers: number; missing: number };
  /** Those that lack a page. */
  incomplete: PaperFacts[];
  /** Styles with more papers than they may have, which stops the count. */
  excess: { style: number; papers: number; most: number }[];
  writeIns: WriteInTotal[];
  balance: { contest: number; tallied: number; named: number }[];
}

/** By group. */
export function papersFound({ groups, papers }: Ledger): number[] {
  const batches = groupBy(papers.batches.values(), ({ group }) => group);
  return groups.map((_, group) => sum((batches.get(group) ?? []).map((batch) => batch.papers.length)));
}

/** Groups whose papers differ in number from their envelopes, with no word on why. */
export const unexplainedGroups = (ledger: Ledger): number[] =>
  papersFound(ledger).flatMap((found, group) => {
    const { size, explanation } = ledger.groups[group];
    return found === size || found === explanation?.papers ? [] : [group];
  });

/** Where every ballot is pooled, there is nothing to scan. */
export const hasScanned = (state: State): boolean =>
  !hasPooled(state) || state.styles.some(({ mixed }) => mixed.rows > 0);

export const hasPooled = ({ styles }: State): boolean => styles.some(({ pooled, sealed }) => pooled && sealed.rows > 0);

/** What has to happen before the papers can be matched, or null. */
export function matchingWaitsFor(lead: Station): string | null {
  const { ledger, view } = lead;
  const late = hasScanned(view.state) ? awaited(ledger, 'papers') : [];
  const unclosed = [...ledger.papers.batches.values()].filter(({ count }) => !count).map(({ name }) => `“${name}”`);
  if (!isPosted(lead) || sum(acceptedElsewhere(lead)) > 0) return 'the envelopes to be settled with the board';
  if (late.length > 0) return `the papers of ${stationsCalled(late)}`;
  if (unclosed.length > 0) return `${listed(unclosed, 3)} to be scanned and counted`;
  if (hasPooled(view.state) && awaitsJoin(view.state)) return 'local ballots to be joined, on the Audit page';
  const boxes = boxesOf(lead).flatMap(({ label, isDue }) => (isDue ? `“${label}”` : []));
  if (boxes.length > 0 && view.state.phase === 'sealed') return `${listed(boxes, 3)} to be filled and counted`;
  return hasAllSerials(view.state) ? null : 'the serial numbers to be decrypted';
}

async function match(lead: Station): Promise<{ matching: Matching; types: Types }> {
  const { ledger, view } = lead;
  const { state } = view;
  if (!hasAllSerials(state)) throw new InputError('The serial numbers are not decrypted yet.');
  const styleOf = ({ serial, batch }: Paper): number | null =>
    ledger.styles.get(serial) ?? ledger.groups[batch.group ?? -1]?.style ?? (state.styles.length === 1 ? 0 : null);
  const shelved = [...ledger.papers.batches.values()].flatMap(({ name, papers }) =>
    papers.map((paper, i) => ({ paper, position: { batch: name, index: i + 1 } })),
  );
  const { matching, paperOnly } = await matchPapers(
    view,
    shelved.map(({ paper, position }) => ({ serial: paper.serial, position, style: styleOf(paper) ?? 0 })),
  );
  // Only a box's own count says how many papers the audit can draw from it, so a stray that was scanned adds none.
  const boxed = state.phase === 'sealed' ? boxedPapers(lead) : state.styles.map(({ found }) => found);
  const pooled = [...state.styles.keys()].filter((style) => state.styles[style].pooled);
  for (const style of pooled) matching[style].paperOnly = boxed[style];
  const shelves = new Map(shelved.map(({ paper, position }) => [positionKey(position), paper]));
  const paperAt = (position: Position): Paper => known(shelves.get(positionKey(position)), 'such paper');
  const facts = (paper: Paper): PaperFacts => paperFactsOf(lead, paper);
  const rows = matching.flatMap((style) => style.rows);
  const limits = papersAllowed(state);
  const writeIns = writeInTotals(lead);
  const types: Types = {
    oneToOne: rows.filter(({ length }) => length === 1).length,
    duplicated: rows.filter(({ length }) => length > 1).map((positions) => positions.map(paperAt).map(facts)),
    notMatching: rows.filter(({ length }) => length === 0).length,
    paperOnly: paperOnly
      .map(({ position }) => paperAt(position))
      .map((paper) => ({ ...facts(paper), style: styleOf(paper) }))
      .map((paper) => ({ ...paper, box: paper.style === null ? null : boxOfStyle(state, paper.style) })),
    pooled: {
      papers: sum(pooled.map((style) => boxed[style])),
      missing: sum(pooled.map((style) => Math.max(0, state.styles[style].sealed.rows - boxed[style]))),
    },
    incomplete: [...shelves.values()].filter((paper) => missingPages(paper).length > 0).map(facts),
    excess: matching
      .map((each, style) => ({ style, papers: each.rows.flat().length + each.paperOnly, most: limits[style] }))
      .filter(({ papers, most }) => papers > most),
    ...{ writeIns, balance: state.tally?.counts ? writeInBalance(state, writeIns) : [] },
  };
  return { matching, types };
}

export const typesOf = async (lead: Station): Promise<Types> => (await match(lead)).types;

export async function explainGroup(lead: Station, group: number, why: string): Promise<void> {
  const papers = papersFound(lead.ledger)[group];
  await lead.write({ kind: 'explanation', group, papers, reason: ownWords(why, 'a reason') });
}

export const isMatched = ({ matched, papers }: Ledger): boolean => matched?.changes === papers.changes;

export async function postTypes(lead: Station, board: Board): Promise<void> {
  const { ledger, view } = lead;
  if (!isPaperTime(lead)) throw new InputError('The audit has begun, and the matching is frozen.');
  const waits = matchingWaitsFor(lead);
  if (waits) throw new InputError(`The matching is waiting for ${waits}.`);
  const groups = unexplainedGroups(ledger).map((group) => group + 1);
  if (groups.length > 0) throw new InputError(`Explain the number of papers in group ${listed(groups)} first.`);
  const rescan = view.state.phase === 'seeded' ? ledger.rescan : null;
  const problem = rescan === null && matchingProblem(view.state);
  if (problem) throw new InputError(`The papers cannot be matched now: ${problem}.`);
  const { matching, types } = await match(lead);
  const unread = types.paperOnly.filter(({ style }) => style === null).length;
  if (unread > 0) throw new InputError(`Give the ballot style of ${counted(unread, 'paper-only ballot')} first.`);

  await board.post(async (desk) => [
    await (rescan ? postRescan(desk, matching, rescan) : postMatching(desk, matching)),
  ]);
  await lead.write({ kind: 'matched', changes: ledger.papers.changes });
}

export const isBetweenRounds = ({ phase, audit }: State): boolean =>
  phase === 'seeded' && Boolean(audit?.rounds.at(-1)?.result);

/** After a serial number error. Every batch keeps its name, and is scanned again. */
export async function beginRescan(lead: Station, why: string): Promise<void> {
  if (!isBetweenRounds(lead.view.state)) throw new InputError('A rescan comes between two rounds of the audit.');
  await lead.write({ kind: 'rescan', reason: ownWords(why, 'a reason') });
}

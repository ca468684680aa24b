// Step 7 of the paper path, at any station.
import { InputError } from '../base/errors';
import type { Position } from '../election/cards';
import type { State } from '../protocol/state';
import { boxOfStyle } from './box-labels';
import { MOST_PAGES, ownWords, parsePaperCode, parseStyleCode } from './codes';
import { reconcile, type HandCount } from './counting';
import { requirePosted } from './opening';
import { missingPages, positionOf, type Batch, type Paper } from './paper-book';
import type { Station } from './station';

/** A paper as the clerk is shown it. */
export interface PaperFacts extends Position {
  id: string;
  serial: string;

  /** The pages scanned. */
  seen: number[];
  missing: number[];
  writeIns: { contest: number; names: string[] }[];
}

export type PaperAnswer =
  /** `before` is the paper above, if it still lacks a page. */
  | { is: 'paper'; paper: PaperFacts; scanned: 'ballot' | 'page' | 'nothing'; before: PaperFacts | null }
  /** Is it one of these, or another paper? */
  | { is: 'seen-paper'; papers: PaperFacts[] };

export function paperFactsOf({ ledger }: Station, paper: Paper): PaperFacts {
  const { id, serial } = paper;
  const writeIns = [...(ledger.papers.writeIns.get(serial) ?? [])].map(([contest, names]) => ({ contest, names }));
  return {
    id,
    serial,
    ...positionOf(paper),
    seen: [...paper.seen].sort((a, b) => a - b),
    missing: missingPages(paper),
    writeIns,
  };
}

/** The contests that take a written name, on a ballot of this style or of any. */
export function writeInContests({ charter: { definition } }: State, style: number | undefined): number[] {
  const carried = style === undefined ? [...definition.contests.keys()] : definition.styles[style].contests;
  return carried.filter((contest) => definition.contests[contest].options.some(({ writeIn }) => writeIn));
}

export const isPaperTime = ({ view, ledger }: Station): boolean =>
  view.state.phase === 'sealed' || (view.state.phase === 'seeded' && ledger.rescan !== null);

function requirePaperTime(station: Station): void {
  // A station's copy of the record may be older or newer than its plan, so the lead alone goes by the phase.
  if (station.isLead && !isPaperTime(station)) {
    throw new InputError('Papers are scanned between the seal and the audit, or in a rescan.');
  }
}

function batchInHand(station: Station): Batch {
  const batch = station.ledger.papers.openAt(station.number);
  if (!batch) throw new InputError('Start a batch first.');
  return batch;
}

function requireFreeHands(station: Station): void {
  const batch = station.ledger.papers.openAt(station.number);
  if (batch) throw new InputError(`Count and close the batch “${batch.name}” first.`);
}

function paperCalled({ ledger }: Station, id: string): Paper {
  const paper = ledger.papers.all.get(id);
  if (!paper) throw new InputError('That paper is no longer in any batch.');
  return paper;
}

export const showPaper = (station: Station, id: string): PaperAnswer => ({
  ...{ is: 'paper', scanned: 'nothing', before: null },
  paper: paperFactsOf(station, paperCalled(station, id)),
});

/** `group` is null for a ballot box. */
export async function beginBatch(station: Station, group: number | null): Promise<void> {
  requirePaperTime(station);
  requireFreeHands(station);
  const isKnown = group === null ? station.view.state.charter.definition.ballotBox : station.ledger.groups[group];
  if (!isKnown) throw new InputError('Papers are scanned only from a group that the lead has opened.');
  if (station.isLead) requirePosted(station);
  await station.write({ kind: 'batch', group });
}

export async function redoBatch(station: Station, name: string): Promise<void> {
  requirePaperTime(station);
  if (!station.ledger.papers.batches.has(name)) throw new InputError(`This station knows no batch “${name}”.`);
  if (station.ledger.papers.openAt(station.number)?.name !== name) requireFreeHands(station);
  await station.write({ kind: 'redo', batch: name });
}

function whereUnscanned(state: State, style: number): string {
  const { styles, ballotBox } = state.charter.definition;
  const box = ballotBox ? boxOfStyle(state, style) : null;
  if (box) return `It is of style “${styles[style].id}”. Keep its pages together, and count it into “${box}”.`;
  return 'It does not belong in this batch. Keep its pages together, and give it to the lead.';
}

/** `isAnother` is the clerk's word that this is a further paper, though its serial number has been seen. */
export async function scanPaper(station: Station, text: string, isAnother = false): Promise<PaperAnswer> {
  requirePaperTime(station);
  const batch = batchInHand(station);
  const style = parseStyleCode(text);
  if (style !== null)
    throw new InputError(`That ballot has no serial number. ${whereUnscanned(station.view.state, style)}`);
  const code = parsePaperCode(text);
  if (!code) {
    throw new InputError('That is not a serial number, or one of its 20 characters is wrong. Scan or type it again.');
  }
  const seen = isAnother ? [] : station.ledger.papers.withSerial(code.serial);
  const lacksPage = (paper: Paper): boolean =>
    code.page > 0 && !paper.seen.has(code.page) && (paper.seen.size > 0 || paper.noted.has(code.page));
  const owner = seen.findLast(lacksPage);
  if (owner) {
    await station.write({ kind: 'page', paper: owner.id, page: code.page });
    return { is: 'paper', paper: paperFactsOf(station, owner), scanned: 'page', before: null };
  }
  if (seen.length > 0) return { is: 'seen-paper', papers: seen.map((paper) => paperFactsOf(station, paper)) };

  const above = batch.papers.at(-1);
  await station.write({ kind: 'paper', batch: batch.name, ...code });
  return {
    ...{ is: 'paper', scanned: 'ballot', paper: paperFactsOf(station, batch.papers[batch.papers.length - 1]) },
    before: above && missingPages(above).length > 0 ? paperFactsOf(station, above) : null,
  };
}

/** For a ballot whose barcodes cannot show it. */
export async function noteMissingPage(station: Station, id: string, page: number): Promise<PaperAnswer> {
  if (!Number.isInteger(page) || page < 1 || page > MOST_PAGES)
    throw new InputError(`Give a page from 1 to ${MOST_PAGES}.`);
  await station.write({ kind: 'missing-page', paper: paperCalled(station, id).id, page });
  return showPaper(station, id);
}

/** Replaces the names on this paper in this contest. */
export async function recordWriteIns(
  station: Station,
  id: string,
  contest: number,
  typed: string[],
): Promise<PaperAnswer> {
  const { serial, batch } = paperCalled(station, id);
  const { state } = station.view;
  if (!writeInContests(state, station.ledger.groups[batch.group ?? -1]?.style).includes(contest)) {
    throw new InputError('That contest takes no written name on this ballot.');
  }
  const { voteFor, name } = state.charter.definition.contests[contest];
  const names = typed.filter((each) => each.trim() !== '').map((each) => ownWords(each, 'the name'));
  if (names.length > voteFor) throw new InputError(`“${name}” takes at most ${voteFor}.`);
  await station.write({ kind: 'write-in', serial, contest, names });
  return showPaper(station, id);
}

export async function strikePaper(station: Station, id: string, reason: string): Promise<void> {
  requirePaperTime(station);
  if (!station.isLead && paperCalled(station, id).batch.holder !== station.number) {
    throw new InputError('Only the lead can correct a batch that is closed.');
  }
  await station.write({ kind: 'strike', paper: paperCalled(station, id).id, reason: ownWords(reason, 'a reason') });
}

export async function closeBatch(station: Station, { byHand, reason: why }: HandCount): Promise<void> {
  const { name, papers } = batchInHand(station);
  const reason = reconcile('the batch', [papers.length], { byHand: [byHand], reason: why });
  await station.write({ kind: 'close', batch: name, byHand, reason });
}

export async function finishPapers(station: Station): Promise<void> {
  requireFreeHands(station);
  await station.write({ kind: 'papers-done', plan: station.ledger.plan });
}

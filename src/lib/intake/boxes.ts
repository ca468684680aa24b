// The papers of pooled styles. They are never scanned: they are counted into a box that holds local ballots, and shuffled.
import { InputError } from '../base/errors';
import { groupBy, sum } from '../base/lists';
import { usesBallotBox } from '../protocol/mail';
import { contestsIn, poolsOf } from '../protocol/pools';
import { boxesByEntry } from './box-labels';
import { ownWords } from './codes';
import { reconcile, type HandCount } from './counting';
import type { Deed } from './lines';
import { requirePosted } from './opening';
import type { Station } from './station';

const MOST_NAMES = 10_000;

const inOrder = new Intl.Collator('en', { numeric: true }).compare;

export interface Box {
  label: string;
  /** The local ballots that it holds from the start. */
  fillers: number;
  /** `due` are the envelopes that the board has as accepted or, with a ballot box, the electronic ballots. */
  styles: { style: number; due: number; envelopes: string[] }[];
  /** The last count, of all deliveries together. */
  count: Deed<'box'> | null;
  /** Whether it has yet to be counted with all that is due. */
  isDue: boolean;
  /** For each contest with a write-in line. `tallied` is its whole pool's write-in votes, once they are decrypted. */
  writeIns: { contest: number; names: string[]; tallied: number | null }[];
}

/** Those that remote papers go in. There are none before the join. */
export function boxesOf({ ledger, view: { state } }: Station): Box[] {
  if (!state.join) return [];
  const labels = boxesByEntry(state);
  const come = state.ballots.filter(({ entry, received }) => labels.has(entry) && (received || usesBallotBox(state)));
  const ballots = groupBy(come, ({ entry }) => labels.get(entry));
  const opened = [...ledger.envelopes.all.values()].filter(({ isOpened }) => isOpened);
  const numbers = new Map(opened.map(({ entry, number }) => [entry, number]));
  const { contests } = state.charter.definition;
  const stacks = poolsOf(state).flatMap(({ stacks, counts }) => stacks.map((stack) => ({ ...stack, counts })));
  return [...groupBy(stacks, ({ batch }) => batch)].flatMap(([label, own]): Box[] => {
    if (own.every(({ remote }) => remote === 0)) return [];
    const styles = [...groupBy(ballots.get(label) ?? [], ({ style }) => style ?? 0)]
      .map(([style, all]) => ({
        style,
        due: all.length,
        envelopes: all.flatMap(({ entry }) => numbers.get(entry) ?? []).sort(inOrder),
      }))
      .sort((a, b) => a.style - b.style);
    const count = ledger.boxCounts.get(label) ?? null;
    const isDue = styles.some(({ style, due }) => count?.styles.find((each) => each.style === style)?.due !== due);
    const writeIns = contestsIn(own)
      .filter((contest) => contests[contest].options.some(({ writeIn }) => writeIn))
      .map((contest) => ({
        contest,
        names: ledger.boxWriteIns.get(label)?.get(contest) ?? [],
        tallied: own[0].counts && sum(own[0].counts[contest].filter((_, i) => contests[contest].options[i].writeIn)),
      }));
    return [{ label, fillers: sum(own.map(({ cards, remote }) => cards - remote)), styles, count, isDue, writeIns }];
  });
}

/** By style: the remote papers that the boxes were counted to hold. */
export function boxedPapers({ ledger, view }: Station): number[] {
  const papers = view.state.styles.map(() => 0);
  for (const { styles } of ledger.boxCounts.values()) for (const each of styles) papers[each.style] += each.papers;
  return papers;
}

function boxCalled(lead: Station, label: string): Box {
  if (lead.view.state.phase !== 'sealed') throw new InputError('Boxes are filled between the seal and the audit.');
  requirePosted(lead);
  const box = boxesOf(lead).find((each) => each.label === label);
  if (!box) throw new InputError(`The board has no box “${label.slice(0, 40)}”. Join the local ballots first.`);
  return box;
}

/** `byHand` has the remote papers of each of the box's styles, and then everything in the box. */
export async function countBox(lead: Station, label: string, count: HandCount<number[]>): Promise<void> {
  const box = boxCalled(lead, label);
  const due = box.styles.map((each) => each.due);
  const reason = reconcile(`“${label}”`, [...due, box.fillers + sum(due)], count);
  const [papers, byHand] = [count.byHand.slice(0, -1), count.byHand[due.length]];
  if (byHand < sum(papers)) throw new InputError(`“${label}” cannot hold fewer ballots than the remote ones in it.`);
  const styles = box.styles.map(({ style }, i) => ({ style, due: due[i], papers: papers[i] }));
  await lead.write({ kind: 'box', box: label, styles, byHand, reason });
}

/** The local ballots' names too: those of the remote papers alone would be the votes that the pool is there to hide. */
export async function recordBoxWriteIns(lead: Station, label: string, contest: number, typed: string[]): Promise<void> {
  const { writeIns, count } = boxCalled(lead, label);
  if (!count) throw new InputError(`Shuffle and count “${label}” before anyone reads its papers.`);
  if (!writeIns.some((each) => each.contest === contest)) {
    throw new InputError('That contest takes no written name in this box.');
  }
  const names = typed.filter((each) => each.trim() !== '').map((each) => ownWords(each, 'each name'));
  const { voteFor, name } = lead.view.state.charter.definition.contests[contest];
  const most = Math.min(MOST_NAMES, count.byHand * voteFor);
  if (names.length > most) throw new InputError(`“${name}” takes at most ${most} names in this box.`);
  // Sorted, so that their order says nothing of the papers'.
  await lead.write({ kind: 'box-write-ins', box: label, contest, names: names.sort() });
}

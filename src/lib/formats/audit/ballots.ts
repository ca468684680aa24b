// The county's cards in the election's own terms, once every mismatch is settled.
import { InputError } from '../../base/errors';
import { sum } from '../../base/lists';
import { counted } from '../../base/words';
import { cardList, labelBytesAt, marksAt, type Batch, type CardColumns } from '../../election/cards';
import type { Contest } from '../../election/definition';
import { layoutOf, layoutsOf, type Layout, type Marks } from '../../election/marks';
import type { Counts } from '../../election/totals';
import type { LocalBallots } from '../../protocol/local-ballots';
import { countCards, MarksAndLabels, sortedBy } from '../cvr/columns';
import { compareLists } from '../cvr/styles';
import { checkVersion, VERSION, type CvrFile } from './load';
import type { ContestMap } from './match-contests';
import { WRITE_IN } from './match-options';
import { decisionsIn, type Settlements } from './mismatch';
import { planOf, type AuditInputs, type Plan } from './reconcile';
import type { ShelvedBatch } from './stacks';

export interface CountyBallots {
  version: typeof VERSION;
  /** By style: the election's contests that it carries. */
  styles: number[][];
  /** Its counts include `admitted`. */
  manifest: ShelvedBatch[];
  admitted: Batch[];
  /** In the order of style, then of the manifest, then of position. */
  columns: CardColumns;
  counts: Counts;
  decisions: ReturnType<typeof decisionsIn>;
}

/** How one contest's marks move from a file's card to the election's. */
interface Move {
  from: number;
  options: number[];
  to: number;
  width: number;
  voteFor: number;
  writeIns: number[];
}

function movesOf(contests: readonly Contest[], map: ContestMap, from: Layout, to: Layout): Move[] {
  return from.slots.flatMap((slot) => {
    const match = map[slot.contest];
    const target = to.slots.find(({ contest }) => contest === match?.contest);
    if (!match || !target) return [];
    const writeIns = contests[match.contest].options.flatMap(({ writeIn }, i) => (writeIn ? [i] : []));
    return [
      {
        from: slot.start,
        options: match.options,
        to: target.start,
        width: target.options,
        voteFor: target.voteFor,
        writeIns,
      },
    ];
  });
}

function moveMarks(source: Marks, marks: Marks, { from, options, to, width, voteFor, writeIns }: Move): void {
  let [made, kept, lines] = [0, 0, 0];
  for (let i = 0; i < options.length; i++) {
    if (!source[from + i]) continue;
    made++;
    const option = options[i] === WRITE_IN ? writeIns[lines++] : options[i];
    if (option >= 0) kept += marks[to + option] = 1;
  }
  // An overvote must not become a vote by losing a mark.
  if (made > voteFor && kept <= voteFor) marks.fill(0, to, to + width);
}

/** Every record's file, number in that file, batch and position, in the order of the manifest. */
function shelve(
  { placements, figures, unrecorded }: Plan,
  files: readonly CvrFile[],
): Record<'file' | 'card' | 'batch' | 'index', Uint32Array> {
  const [file, card, batch, index] = Array.from({ length: 4 }, () => new Uint32Array(figures.records));
  let next = 0;
  placements.forEach(({ stack, byRecord }, b) => {
    const scans = (stack?.parts ?? []).flatMap((part) =>
      Array.from(part.cards, (number) => ({ from: part.file, number, record: part.file.records[number] })),
    );
    scans
      .sort((x, y) => x.record - y.record)
      .forEach(({ from, number, record }, rank) => {
        if (unrecorded.get(from)?.has(from.columns.style[number])) return;
        file[next] = files.indexOf(from);
        card[next] = number;
        batch[next] = b;
        index[next++] = byRecord ? record : rank + 1;
      });
  });
  return { file, card, batch, index };
}

/** Throws an InputError while any mismatch is open. */
export function settleBallots(inputs: AuditInputs, settlements: Settlements): CountyBallots {
  const plan = planOf(inputs, settlements);
  const first = plan.mismatches.find(({ settled }) => !settled);
  if (first) throw new InputError(`Settle ${counted(plan.open, 'mismatch', 'mismatches')} first. ${first.text}`);
  const { contests } = inputs.election;
  const [files, maps] = [[...plan.maps.keys()], [...plan.maps.values()]];
  const carried = files.map((file, f) =>
    file.styles.map((style) =>
      style.contests.flatMap((contest) => maps[f][contest]?.contest ?? []).sort((a, b) => a - b),
    ),
  );
  const styles = [...new Map(carried.flat().map((list) => [list.join(), list])).values()].sort(compareLists);
  const numbers = new Map(styles.map((list, style) => [list.join(), style]));
  const styleOf = carried.map((lists) => lists.map((list) => numbers.get(list.join()) ?? 0));
  const layouts = styles.map((list) => layoutOf(contests, list));
  const moves = files.map((file, f) =>
    layoutsOf(file).map((from, s) => movesOf(contests, maps[f], from, layouts[styleOf[f][s]])),
  );

  const { file, card, batch, index } = shelve(plan, files);
  const style = file.map((f, i) => styleOf[f][files[f].columns.style[card[i]]]);
  const { order } = sortedBy(style, styles.length);
  const widths = layouts.map(({ options }) => options);
  const packed = new MarksAndLabels();
  const marks = new Uint8Array(widths.reduce((most, width) => Math.max(most, width), 0));
  for (const i of order) {
    const { columns } = files[file[i]];
    const source = marksAt(columns, card[i]);
    marks.fill(0);
    for (const move of moves[file[i]][columns.style[card[i]]]) moveMarks(source, marks, move);
    packed.addMarks(marks, widths[style[i]]);
    packed.addLabel(labelBytesAt(columns, card[i]));
  }
  const manifest = plan.placements.map(({ shelf }) => shelf);
  const inOrder = (column: Uint32Array): Uint32Array => order.map((i) => column[i]);
  const places = { batch: inOrder(batch), index: inOrder(index), style: inOrder(style) };
  const columns = { batchNames: manifest.map((shelf) => shelf.batch), widths, ...places, ...packed.done() };
  const counts = countCards(contests, layouts, columns, order);
  const decisions = decisionsIn(plan.mismatches);
  return { version: VERSION, styles, manifest, admitted: [...(inputs.admitted ?? [])], columns, counts, decisions };
}

/** What the protocol audits. */
export function localBallotsOf(ballots: CountyBallots): LocalBallots {
  checkVersion(ballots, "The county's list of cards");
  const { styles, columns, admitted } = ballots;
  const added = (batch: string): number =>
    sum(admitted.filter((late) => late.batch === batch).map(({ cards }) => cards));
  const manifest = ballots.manifest.map(({ batch, cards }) => ({ batch, cards: cards - added(batch) }));
  return { styles, cards: cardList(columns), manifest, admitted };
}

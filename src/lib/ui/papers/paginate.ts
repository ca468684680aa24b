import type { BallotPrintout } from '../../election/printouts';

type Contests = BallotPrintout['contests'];

// Sized for PaperBallot.svelte on the width of A4 and the height of Letter, in a wide typeface.
const LINES_ON_A_PAGE = 34;
const NAME_WIDTH = 43;
const CHOICE_WIDTH = 31;
const ROW_PADDING = 0.6;

/** Widths are in small Latin letters. Anything else, such as a capital, is taken to be wider. */
const linesOf = (text: string, width: number): number =>
  Math.ceil((text.length + 0.4 * text.replace(/[a-z ]/g, '').length) / width);

function heightOf({ name, voteFor, choices }: Contests[number]): number {
  const left = linesOf(name, NAME_WIDTH) + (voteFor > 1 ? 1 : 0);
  const right = choices.reduce((lines, choice) => lines + linesOf(choice, CHOICE_WIDTH), 0);
  return Math.max(left, right, 1) + ROW_PADDING;
}

/** Cuts a ballot into pages ahead of the printer, because each page needs its own barcode. No contest is split. */
export function paginate(contests: Contests): Contests[] {
  const pages: Contests[] = [[]];
  let used = 0;
  for (const contest of contests) {
    const height = heightOf(contest);
    if (used > 0 && used + height > LINES_ON_A_PAGE) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(contest);
    used += height;
  }
  return pages;
}

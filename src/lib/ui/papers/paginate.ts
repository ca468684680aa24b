// A ballot is cut into pages ahead of the printer, because each page needs its own number and barcode.
import type { BallotText, Paragraph, Run } from './ballot-text';

/** The height that a page has for paragraphs, and that of each one given. */
export type Ruler = (paragraphs: Paragraph[]) => { room: number; heights: number[] };

/** Of a page: the most that one paragraph may take, and that each repeated heading may. Together they fit. */
const PARAGRAPH_SHARE = 1 / 3;
const HEADING_SHARE = 1 / 4;

const lettersOf = (text: string): string[] => {
  const letters = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  return letters.length > 1 ? letters : [...text];
};

/** Two paragraphs with the same words, parted after a space if one is near the middle. */
function halves(paragraph: Paragraph): Paragraph[] {
  const letters = paragraph.runs.flatMap((run) => lettersOf(run.text).map((letter) => ({ letter, run })));
  if (letters.length < 2) return [paragraph];
  const middle = letters.length >> 1;
  const space = letters.findIndex(({ letter }, i) => letter === ' ' && i >= middle && i < 1.5 * middle - 1);
  const cut = space < 0 ? middle : space + 1;
  return [letters.slice(0, cut), letters.slice(cut)].map((half, i) => {
    const texts = new Map<Run, string>();
    for (const { letter, run } of half) texts.set(run, (texts.get(run) ?? '') + letter);
    return {
      ...paragraph,
      opens: paragraph.opens && i === 0,
      runs: [...texts].map(([run, text]) => ({ ...run, text })),
    };
  });
}

/** A contest is split only if no page could hold it, and then its name heads the rest. No word is left out. */
export function paginate({ running, sections }: BallotText, ruler: Ruler): Paragraph[][] {
  const heights = new Map<Paragraph, number>();
  const measure = (paragraphs: Paragraph[]): number => {
    const measured = ruler(paragraphs);
    paragraphs.forEach((paragraph, i) => heights.set(paragraph, measured.heights[i]));
    return measured.room;
  };
  const heightOf = (paragraphs: Paragraph[]): number => paragraphs.reduce((sum, p) => sum + (heights.get(p) ?? 0), 0);
  const room = measure([...running, ...sections.flatMap(({ paragraphs }) => paragraphs)]);

  const inPieces = (paragraph: Paragraph): Paragraph[] => {
    const pieces = heightOf([paragraph]) > room * PARAGRAPH_SHARE ? halves(paragraph) : [paragraph];
    if (pieces.length === 1) return pieces;
    measure(pieces);
    return pieces.flatMap(inPieces);
  };
  const ifShort = (heading: Paragraph[]): Paragraph[] => (heightOf(heading) <= room * HEADING_SHARE ? heading : []);
  const head = [running, running.slice(-1)].find((heading) => ifShort(heading).length > 0) ?? [];

  const pages: Paragraph[][] = [[]];
  const fits = (paragraphs: Paragraph[]): boolean => heightOf([...pages[pages.length - 1], ...paragraphs]) <= room;
  for (const [i, { paragraphs, continued }] of sections.entries()) {
    const whole = heightOf([...(i > 0 ? head : []), ...paragraphs]) <= room;
    const pieces = whole ? paragraphs : paragraphs.flatMap(inPieces);
    // A contest's name is not left at the foot of a page without a choice, where that can be helped.
    const opening = whole ? pieces : pieces.slice(0, pieces.findIndex(({ kind }) => kind === 'choice') + 1);
    if (!fits(opening)) pages.push([...head]);
    if (!whole) measure(continued);
    for (const piece of pieces) {
      if (!fits([piece])) pages.push([...head, ...ifShort(continued)]);
      pages[pages.length - 1].push(piece);
    }
  }
  return pages;
}

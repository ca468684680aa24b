import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { printBallot } from '../../src/lib/election/paper';
import { ballotText } from '../../src/lib/ui/papers/ballot-text';
import { paginate } from '../../src/lib/ui/papers/paginate';
import { ARABIC, ballotOf, SHORT, SPANISH } from '../browser/support/print-shop/samples';
import { DEFINITION } from '../support/election';

const textOf = ({ runs }) => runs.map(({ text }) => text).join('');
const contestLines = (ballot) =>
  ballotText(ballot)
    .sections.slice(1)
    .map(({ paragraphs }) => paragraphs.map(textOf));

describe('a ballot’s words', () => {
  it('come in English once where the voter’s language has no fixed words', () => {
    expect(contestLines(ballotOf(SHORT, ARABIC))[2]).toEqual([
      'مجلس المقاطعة',
      'County Council (vote for up to 3)',
      'هنري كاستيلانوس / Henry Castellanos (River Party)',
      'Grace Thornton (حزب البلوط / Oak Party)',
      'You chose 2 of the 3 allowed',
    ]);
    expect(contestLines(ballotOf([['Sheriff', 1]], { ...SPANISH, language: 'es-MX' }))).toEqual([
      ['Alguacil', 'Sheriff', 'Sin selección / No choice made'],
    ]);
  });

  it('include the English translation of an election written in another language', () => {
    const translations = [{ language: 'en', texts: [{ original: 'Mayor', translated: 'Elder' }] }];
    const paper = { serial: 'S', style: 0, marks: new Uint8Array(5) };
    expect(printBallot({ ...DEFINITION, language: 'es', translations }, false, paper).contests[0].name).toEqual([
      { text: 'Mayor', language: 'es' },
      { text: 'Elder', language: 'en' },
    ]);
  });

  it('mark each write-in, and name its line where that says more', () => {
    const names = ['Write-in', 'Write-in 2', 'Cy Young', 'WRITE IN', 'Write-in'];
    const options = names.map((name, id) => ({ id, name, writeIn: true }));
    const contests = [DEFINITION.contests[0], { id: 'c', name: 'Council', party: 'Oak', voteFor: 9, options }];
    const definition = { ...DEFINITION, contests, styles: [{ id: 's', contests: [0, 1] }] };
    const paper = { serial: 'S', style: 0, marks: Uint8Array.of(1, 0, 1, 1, 1, 1, 0) };
    const writeIns = { 0: 'No write-in', 2: ' Al\n\u202eBo ', 3: 'Di', 6: 'Not marked' };
    expect(contestLines(printBallot(definition, false, paper, { writeIns }))).toEqual([
      ['Mayor', 'Ada'],
      [
        'Council (Oak, vote for up to 5)',
        ...['Write-in: Al Bo', 'Write-in: Di (Write-in 2)', 'Write-in: Cy Young', 'Write-in: No name given'],
        'You chose 4 of the 5 allowed',
      ],
    ]);
  });
});

describe('a ballot’s pages', () => {
  const ROOM = 24;
  const heightOf = (paragraph) => Math.ceil(textOf(paragraph).length / 10);
  const total = (paragraphs) => paragraphs.reduce((sum, paragraph) => sum + heightOf(paragraph), 0);
  const ruler = (paragraphs) => ({ room: ROOM, heights: paragraphs.map(heightOf) });

  it('hold every word in order, never overflow, and split no contest that a page could hold', () => {
    const text = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 80 }));
    const contest = fc.tuple(text, fc.array(text, { maxLength: 6 }));
    const property = fc.property(fc.array(contest, { maxLength: 6 }), (sizes) => {
      const words = (count, letter) => `${letter}e\u0301😀 `.repeat(count);
      const contests = sizes.map(([name, choices]) => [words(name, 'n'), 6, ...choices.map((n) => words(n, 'c'))]);
      const { running, sections } = ballotText(ballotOf(contests, { title: 'T', jurisdiction: 'J' }));
      const pages = paginate({ running, sections }, ruler);
      const repeated = new Set([...running, ...sections.flatMap(({ continued }) => continued)]);
      const own = pages.map((page) => page.filter((paragraph) => !repeated.has(paragraph)));

      expect(Math.max(...pages.map(total))).toBeLessThanOrEqual(ROOM);
      expect(own.every(({ length }) => length > 0)).toBe(true);
      const texts = own.flat().map(textOf);
      expect(texts.join('')).toBe(sections.flatMap(({ paragraphs }) => paragraphs.map(textOf)).join(''));
      expect(texts.filter((text) => /^[\u0301\udc00-\udfff]/.test(text))).toEqual([]);
      for (const { paragraphs } of sections.filter(({ paragraphs }) => total([...running, ...paragraphs]) <= ROOM))
        expect(pages.some((page) => paragraphs.every((paragraph) => page.includes(paragraph)))).toBe(true);
    });
    fc.assert(property, { seed: 6, numRuns: 30 });
  });
});

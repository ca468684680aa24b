// A ballot as one column of paragraphs, in the order in which a voter, or a blind voter's own reader, takes them.
import type { BallotPrintout, Bilingual, PrintedChoice, PrintedContest } from '../../election/printouts';
import { phrase } from './words';

/** Words of one language, or, with none, the punctuation between them. */
export interface Run {
  text: string;
  language?: string;
  strong?: boolean;
}

export interface Paragraph {
  kind: 'title' | 'plain' | 'instruction' | 'contest' | 'choice';
  /** Under a rule. */
  opens?: boolean;
  runs: Run[];
}

/** What stays on one page if it can. */
export interface Section {
  paragraphs: Paragraph[];
  /** Heads the rest, if it cannot. */
  continued: Paragraph[];
}

export interface BallotText {
  /** Heads every page after the first. Where it is long, its last paragraph alone does. */
  running: Paragraph[];
  sections: Section[];
}

const between = (text: string, parts: Run[][]): Run[] =>
  parts.filter(({ length }) => length > 0).flatMap((runs, i) => (i > 0 ? [{ text }, ...runs] : runs));

const slashed = (words: Bilingual, strong = false): Run[] =>
  between(
    ' / ',
    words.map((word) => [{ ...word, strong }]),
  );

const bracketed = (runs: Run[]): Run[] => (runs.length > 0 ? [{ text: ' (' }, ...runs, { text: ')' }] : []);

/** Text that is in no language in particular, and takes its direction from its own letters. */
const asTyped = (text: string): Bilingual => (text === '' ? [] : [{ text, language: '' }]);

/** A line in the voter's language, and one in English if the name differs. Each takes its own side of the notes. */
function heading(name: Bilingual, notes: Bilingual[]): Paragraph[] {
  const line = (side: (words: Bilingual) => Bilingual, opens: boolean): Paragraph => {
    const shown = notes.map((note) => slashed(side(note)));
    return { kind: 'contest', opens, runs: [...slashed(side(name)), ...bracketed(between(', ', shown))] };
  };
  if (name.length < 2) return [line((words) => words, true)];
  return [line((words) => words.slice(0, -1), true), line((words) => words.slice(-1), false)];
}

function choiceRuns(language: string, { name, party, written }: PrintedChoice): Run[] {
  if (written === undefined) return [...slashed(name, true), ...bracketed(slashed(party))];
  // Whoever audits the paper must see which line was marked, where that says more than "Write-in".
  const line = name.some(({ text }) => /^write[\s-]?in$/i.test(text)) ? [] : name;
  const shown = [asTyped(written), line, phrase(language, 'noName')].find(({ length }) => length > 0) ?? [];
  const notes = between(', ', [slashed(shown === line ? [] : line), slashed(party)]);
  return [...slashed(phrase(language, 'writeIn')), { text: ': ' }, ...slashed(shown, true), ...bracketed(notes)];
}

function contestSection(language: string, { name, party, voteFor, choices }: PrintedContest): Section {
  const lines = choices.map((choice) => choiceRuns(language, choice));
  if (choices.length === 0) lines.push(slashed(phrase(language, 'noChoice')));
  else if (choices.length < voteFor) lines.push(slashed(phrase(language, 'fewer', choices.length, voteFor)));
  return {
    paragraphs: [
      ...heading(name, [party, voteFor > 1 ? phrase(language, 'voteFor', voteFor) : []]),
      ...lines.map((runs): Paragraph => ({ kind: 'choice', runs })),
    ],
    continued: heading(name, [party, phrase(language, 'continued')]),
  };
}

export function ballotText(ballot: BallotPrintout): BallotText {
  const { language, title, jurisdiction, date, style, ballotBox, contests } = ballot;
  const place = slashed(jurisdiction);
  const styleRuns = [...slashed(phrase(language, 'style')), { text: ': ' }, ...slashed(asTyped(style))];
  const [check, send] = [phrase(language, 'check'), phrase(language, ballotBox ? 'ballotBox' : 'mail')];
  const front: Paragraph[] = [
    ...title.map((words): Paragraph => ({ kind: 'title', runs: [words] })),
    { kind: 'plain', runs: between(', ', [place, slashed(asTyped(date))]) },
    { kind: 'plain', runs: styleRuns },
    ...check.flatMap((_, i): Paragraph[] => [
      { kind: 'instruction', runs: [check[i]] },
      { kind: 'plain', runs: [send[i]] },
    ]),
  ];
  return {
    running: [
      { kind: 'plain', runs: between(', ', [slashed(title.slice(-1)), slashed(jurisdiction.slice(-1))]) },
      { kind: 'plain', runs: styleRuns },
    ],
    sections: [{ paragraphs: front, continued: [] }, ...contests.map((contest) => contestSection(language, contest))],
  };
}

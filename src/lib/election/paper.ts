import type { Definition } from './definition';
import { layoutOf, markedIn, type Marks } from './marks';
import type { BallotPrintout, Bilingual, PrintedChoice } from './printouts';
import { wordsIn } from './wording';

/** The paper ballot: the paper's (sn, b). */
export interface PaperBallot {
  /** As printed. Empty under Sub-MERGE and Batch-MERGE. */
  serial: string;
  style: number;
  marks: Marks;
}

export interface PrintOptions {
  /** The voter's ballot language. Without it, the definition's own. */
  language?: string;
  /** The name typed for each write-in, by its index in the marks. */
  writeIns?: Record<number, string>;
}

/** Without the controls that could turn round the words beside it. */
const typedName = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, ' ').trim();

export function printBallot(
  definition: Definition,
  rehearsal: boolean,
  paper: PaperBallot,
  { language = definition.language ?? 'en', writeIns = {} }: PrintOptions = {},
): BallotPrintout {
  const { title, jurisdiction, date, contests, styles, ballotBox = false } = definition;
  const [forVoter, forAudit] = [wordsIn(definition, language), wordsIn(definition, 'en')];
  const both = (original = ''): Bilingual => {
    if (original === '') return [];
    const [own, english] = [forVoter(original), forAudit(original)];
    return own.text === english.text ? [own] : [own, english];
  };
  const style = styles[paper.style];
  return {
    ...{ rehearsal, language, ballotBox, title: both(title), jurisdiction: both(jurisdiction), date },
    ...{ style: style.id, styleNumber: paper.style + 1, serial: paper.serial },
    contests: layoutOf(contests, style.contests).slots.map((slot) => {
      const { name, party, voteFor, options } = contests[slot.contest];
      const choices = markedIn(paper.marks, slot).map((i): PrintedChoice => {
        const choice = { name: both(options[i].name), party: both(options[i].party) };
        return options[i].writeIn ? { ...choice, written: typedName(writeIns[slot.start + i] ?? '') } : choice;
      });
      return { name: both(name), party: both(party), voteFor: Math.min(voteFor, options.length), choices };
    }),
  };
}

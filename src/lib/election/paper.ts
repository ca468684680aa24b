import type { Definition } from './definition';
import { layoutOf, markedIn, type Marks } from './marks';
import type { BallotPrintout } from './printouts';

/** The paper ballot: the paper's (sn, b). */
export interface PaperBallot {
  /** As printed. */
  serial: string;
  style: number;
  marks: Marks;
}

export function printBallot(definition: Definition, rehearsal: boolean, paper: PaperBallot): BallotPrintout {
  const { title, jurisdiction, date, contests, styles } = definition;
  const style = styles[paper.style];
  return {
    ...{ rehearsal, title, jurisdiction, date, style: style.id, serial: paper.serial },
    contests: layoutOf(contests, style.contests).slots.map((slot) => {
      const { name, voteFor, options } = contests[slot.contest];
      return { name, voteFor, choices: markedIn(paper.marks, slot).map((option) => options[option].name) };
    }),
  };
}

// One voter's choices. They live here alone, and go when the visit does.
import type { Contest, Definition } from '../../election/definition';
import { layoutOf, type Marks, type Slot } from '../../election/marks';

export const MOST_WRITE_IN_BYTES = 80;

export interface Question extends Slot {
  of: Contest;
  /** How many choices the voter can make. */
  most: number;
}

export class Marking {
  readonly questions: Question[];
  /** By option of the whole ballot. */
  #marked: boolean[] = $state([]);
  writeIns: Record<number, string> = $state({});

  constructor({ contests, styles }: Definition, style: number) {
    const { slots, options } = layoutOf(contests, styles[style].contests);
    this.questions = slots.map((slot) => ({
      ...slot,
      of: contests[slot.contest],
      most: Math.min(slot.voteFor, slot.options),
    }));
    this.#marked = new Array<boolean>(options).fill(false);
  }

  get marks(): Marks {
    return Uint8Array.from(this.#marked, Number);
  }

  chosenIn({ start, options }: Question): number[] {
    return this.#marked.slice(start, start + options).flatMap((isMarked, option) => (isMarked ? [option] : []));
  }

  leftIn(question: Question): number {
    return question.most - this.chosenIn(question).length;
  }

  isMarked({ start }: Question, option: number): boolean {
    return this.#marked[start + option];
  }

  /** False, with nothing changed, for a mark that would be an overvote. */
  set(question: Question, option: number, isMarked: boolean): boolean {
    if (isMarked && !this.isMarked(question, option) && this.leftIn(question) === 0) return false;
    this.#marked[question.start + option] = isMarked;
    return true;
  }

  /** An empty name takes the mark off. */
  writeIn(question: Question, option: number, typed: string): void {
    const name = typed.trim();
    if (this.set(question, option, name !== '')) this.writeIns[question.start + option] = name;
  }
}

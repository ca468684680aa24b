// The checks that only a directory has.
import { LogError } from '../board/store';
import { OFFICE } from '../directory/directory';
import { Refusal } from '../protocol/findings';
import type { Check } from './report';
import { Fault } from './state-county';

const TITLES = {
  directory: 'The directory is whole, and signed by its office',
  'directory-fingerprint': 'This is the directory that you expect',
  'directory-history': 'The office has only ever added to the directory',
  'state-plan': "The state's audit was fixed before the dice, and tests each winner of its contests",
  'state-risk': "The state's risks and outcomes follow from the counties' answers",
  record: "Each county's record is where the directory says",
};
export const SUPPLIER = `${OFFICE}, or whoever supplied this copy`;

const ANOTHER_COPY = "Get a copy from another source. If that fails too, ask the directory's office to explain.";
const NO_CONFIRMATION = "Do not accept the state's audit as confirming the result.";

const REMEDIES: Record<string, string> = {
  directory: ANOTHER_COPY,
  record: ANOTHER_COPY,
  'directory-fingerprint': "Compare it with the office's notice again. If it is right, this is not that directory.",
  'directory-history': 'Keep both copies, and give them to the office and to other observers.',
  'state-plan': NO_CONFIRMATION,
  'state-risk': `${NO_CONFIRMATION} Ask for the round to be worked out again in front of observers.`,
  'state-part': `${NO_CONFIRMATION} Show this to the county that is named, and to the state.`,
  'state-answers': `${NO_CONFIRMATION} Ask the county that is named for its own packet or return.`,
};

export const withRemedy = (check: Check): Check =>
  check.status === 'fail' && Object.hasOwn(REMEDIES, check.id) ? { ...check, remedy: REMEDIES[check.id] } : check;

export class Checks {
  readonly all: Check[] = [];

  add(id: keyof typeof TITLES, status: Check['status'], detail: string, blame: string | null = null): void {
    this.all.push({ id, title: TITLES[id], status, blame, detail });
  }

  /** Undefined, and a failed check, if the work finds damage or a broken rule. */
  async attempt<T>(id: keyof typeof TITLES, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Refusal) this.add(id, 'fail', error.message, error.finding.blame);
      else if (error instanceof Fault) this.add(id, 'fail', error.message, error.blame);
      else if (error instanceof LogError) this.add(id, 'fail', error.message, SUPPLIER);
      else throw error;
      return undefined;
    }
  }
}

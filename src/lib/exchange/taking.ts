// Taking in what others have sent.
import { InputError } from '../base/errors';
import { LogError } from '../board/store';
import { Refusal } from '../protocol/findings';

/** What became of one file or address. */
export interface Taken {
  name: string;
  isGood: boolean;
  text: string;
}

/** One that cannot be used does not hold up the others. `take` says what it did. */
export async function takeEach<T extends { name: string }>(
  all: Iterable<T>,
  take: (one: T) => Promise<string>,
): Promise<Taken[]> {
  const taken: Taken[] = [];
  for (const one of all) {
    try {
      taken.push({ name: one.name, isGood: true, text: await take(one) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      taken.push({ name: one.name, isGood: false, text: error.message });
    }
  }
  return taken;
}

/** The same, and then throws one InputError for all that could not be used. */
export async function takeAll<T extends { name: string }>(
  all: Iterable<T>,
  take: (one: T) => Promise<void>,
): Promise<void> {
  const refused = (await takeEach(all, (one) => take(one).then(() => ''))).filter(({ isGood }) => !isGood);
  if (refused.length > 0) throw new InputError(refused.map(({ text }) => text).join(' '));
}

/** For `catch`: a damaged or forged log is bad input to whoever is handed it. */
export const asInput =
  (name: string, verdict = 'cannot be used') =>
  (error: unknown): never => {
    const isBad = error instanceof LogError || error instanceof Refusal;
    throw isBad ? new InputError(`${name} ${verdict}. ${error.message}`) : error;
  };

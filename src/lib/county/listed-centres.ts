// The directory's centres beside the board's.
import { toHex } from '../base/bytes';
import type { ListedCentre } from '../directory/directory';
import type { Papers } from './papers';
import type { CentreStanding } from './standing';

export interface CentresCompared {
  /** Listed, and can be enrolled. */
  fresh: ListedCentre[];
  /** Listed under a code that the board has for another key. */
  clashing: ListedCentre[];
  /** Enrolled and not revoked, though the office has withdrawn them. `isKept` is the clerk's decision. */
  withdrawn: (CentreStanding & { reason: string; isKept: boolean })[];
}

export function compareCentres(
  { directory, keptCentres = [] }: Pick<Papers, 'directory' | 'keptCentres'>,
  enrolled: readonly CentreStanding[],
): CentresCompared {
  const [keys, codes] = [new Set(enrolled.map(({ key }) => toHex(key))), new Set(enrolled.map(({ code }) => code))];
  const others = directory?.centres.filter(({ key }) => !keys.has(toHex(key))) ?? [];
  const reasons = new Map(directory?.withdrawn);
  return {
    fresh: others.filter(({ code }) => !codes.has(code)),
    clashing: others.filter(({ code }) => codes.has(code)),
    withdrawn: enrolled.flatMap((centre) => {
      const reason = reasons.get(toHex(centre.key));
      return reason && !centre.revoked ? [{ ...centre, reason, isKept: keptCentres.includes(toHex(centre.key)) }] : [];
    }),
  };
}

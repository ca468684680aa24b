// The camera tells of a code once for as long as no other comes. But the next envelope may carry the same sticker, so a
// code that has been out of view counts as a new one.
import type { Scanner } from '../scanner';

const OUT_OF_VIEW_MS = 1500;

/** Adds the number of the sighting to each code. */
export function sightings(scanner: Scanner): Scanner {
  let count = 0;
  let goneSince: number | undefined;
  return {
    async read(picture, patient) {
      const seen = await scanner.read(picture, patient);
      if (!('code' in seen)) {
        goneSince ??= performance.now();
        return seen;
      }
      if (goneSince !== undefined && performance.now() - goneSince > OUT_OF_VIEW_MS) count++;
      goneSince = undefined;
      return { code: `${seen.code}#${count}` };
    },
    stop: () => scanner.stop(),
  };
}

export const sighted = (numbered: string): string => numbered.slice(0, numbered.lastIndexOf('#'));

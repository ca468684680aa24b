/** What is wrong with a record. It fails whichever check is under way. */
export class Fault extends Error {
  override name = 'Fault';

  /** `culprit` is given where it can be named more exactly than by the check. */
  constructor(
    message: string,
    readonly culprit?: string,
  ) {
    super(message.replace(/[\p{Cc}\p{Cf}]/gu, '?'));
  }
}

/** `place` is the file and what in it; `problem` is a clause that starts in lower case. */
export function fail(place: string, problem: string, culprit?: string): never {
  throw new Fault(`${place}: ${problem}.`, culprit);
}

/** The positions of the first key that comes twice. */
export function firstRepeat<Key>(keys: readonly Key[]): [number, number] | undefined {
  const seen = new Map<Key, number>();
  for (const [i, key] of keys.entries()) {
    const earlier = seen.get(key);
    if (earlier !== undefined) return [earlier, i];
    seen.set(key, i);
  }
  return undefined;
}

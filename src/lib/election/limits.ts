/** docs/definition.md states the same figures. */
export const LIMITS = {
  contests: 2000,
  styles: 5000,
  optionsInContest: 500,
  optionsInStyle: 2000,
  options: 20_000,
  voteFor: 100,
  textBytes: 2000,
  wordingBytes: 20_000,
  translations: 24,
  translatedTexts: 50_000,
  addressLines: 6,
  /** A sticker shrinks the address to fit, and a longer line would be too small to read. */
  addressCharacters: 80,
  denominator: 10_000,
  /** Encoded. The rest of a charter is a few kilobytes, so the whole fits one blob of 16 MiB. */
  bytes: 15 * 2 ** 20,
} as const;

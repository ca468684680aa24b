const LEAST_CHARACTERS = 12;

/** Why this should not be chosen as a passphrase, if it should not. */
export const passphraseProblem = (passphrase: string): string | undefined =>
  [...passphrase.trim()].length < LEAST_CHARACTERS
    ? `A passphrase needs at least ${LEAST_CHARACTERS} characters. Use several words.`
    : undefined;

/** Input that cannot be used. The message is for the user, and names the file, the place and the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

/** What is called `name` comes from a later release. That is nobody's fault, and no verdict on it. */
export class NewerFormat extends InputError {
  constructor(name: string, format: number | string) {
    super(`${name} is in format ${format}, which is newer than this program knows. Update merge-vote.`);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

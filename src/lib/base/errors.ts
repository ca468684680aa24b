/** Input that cannot be used. The message is for the user, and names the file, the place and the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

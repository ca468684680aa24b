import { InputError, messageOf } from './errors';

/** `where` is the file and the place in it; `problem` is the cause, then what to do. */
export function refuse(where: string, problem: string): never {
  throw new InputError(`${where}: ${problem}`);
}

/** A value from a file, safe to print: clipped, and with no control character to disturb a terminal. */
export function quote(value: string): string {
  const clipped = value.length > 120 ? `${value.slice(0, 117)}...` : value;
  return `"${clipped.replace(/[\p{Cc}\p{Cf}]/gu, (c) => (c === '\n' ? '\\n' : `\\u{${c.codePointAt(0)?.toString(16)}}`))}"`;
}

/** A library's message, which may quote the file, on one short line. */
export const causeOf = (error: unknown): string =>
  messageOf(error)
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .slice(0, 200);

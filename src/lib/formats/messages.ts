import { InputError, messageOf } from '../base/errors';
import { figure, listed } from '../base/words';
import { MB } from './limits';

export { figure };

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

export const byteSize = (bytes: number): string =>
  bytes >= 1024 * MB ? `${figure(Math.round(bytes / 1024 / MB))} GB` : `${figure(Math.round(bytes / MB))} MB`;

export function listOf(values: readonly string[], most = 8): string {
  const quoted = values.map((value, i) => (i < most ? quote(value) : value));
  return values.length > most ? listed(quoted, most) : quoted.join(', ');
}

export const EXPORT_AGAIN = 'Export it again from the voting system, and use that file without editing it.';

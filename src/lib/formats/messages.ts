import { InputError, messageOf } from '../base/errors';
import { MB } from './limits';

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

export const figure = (count: number): string => count.toLocaleString('en-US');

export const byteSize = (bytes: number): string =>
  bytes >= 1024 * MB ? `${figure(Math.round(bytes / 1024 / MB))} GB` : `${figure(Math.round(bytes / MB))} MB`;

export function listOf(values: readonly string[], most = 8): string {
  const shown = values.slice(0, most).map(quote).join(', ');
  return values.length > most ? `${shown} and ${figure(values.length - most)} more` : shown;
}

export const EXPORT_AGAIN = 'Export it again from the voting system, and use that file without editing it.';

export const REDACTED =
  'the votes on this card seem to be redacted, and a redacted card is not a blank ballot. Ask for the export without redactions.';

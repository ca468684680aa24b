import { causeOf, quote, refuse } from '../base/messages';
import { figure, listed } from '../base/words';
import { MB } from './limits';

export { causeOf, figure, quote, refuse };

export const byteSize = (bytes: number): string =>
  bytes >= 1024 * MB ? `${figure(Math.round(bytes / 1024 / MB))} GB` : `${figure(Math.round(bytes / MB))} MB`;

export function listOf(values: readonly string[], most = 8): string {
  const quoted = values.map((value, i) => (i < most ? quote(value) : value));
  return values.length > most ? listed(quoted, most) : quoted.join(', ');
}

export const EXPORT_AGAIN = 'Export it again from the voting system, and use that file without editing it.';

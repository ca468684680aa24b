// Step 7 of the paper path.
import { concat, keyOf, type Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { range } from '../../base/lists';
import { inParallel, shareOut } from '../../crypto/engine';
import { PRINT } from '../../crypto/repeats';
import type { Position } from '../../election/cards';
import { parseSerial, SERIAL } from '../../election/serial';
import { POINT } from '../../group/group';
import { item } from '../../group/vectors';
import { MATCHING, type Matching } from '../blobs';
import { hasAllSerials } from '../mixing';
import type { Row } from '../sampling';
import { printOfSerial } from '../serial-print';
import { known, settingOf, type State } from '../state';
import type { View } from '../view';
import type { Desk } from './desk';

/** One ballot's pages, kept together, after the papers have been shuffled and put away. */
export interface ScannedPaper {
  serial: string;
  position: Position;
  /** As printed. It is needed only if no row has the serial number. */
  style?: number;
}

/** Every row whose serial number is unique, by the print of its K^sn. */
function rowsByPrint(state: State): Map<string, Row> {
  if (!hasAllSerials(state)) throw new InputError('Papers are matched once the serial numbers are decrypted.');
  const rows = state.styles.flatMap(({ mixed, serials, sharedRows }, style) =>
    range(mixed.rows)
      .filter((row) => !sharedRows.has(row))
      .map((row) => [keyOf(item(known(serials, 'serial numbers').prints, PRINT, row)), { style, row }] as const),
  );
  return new Map(rows);
}

/** For a clerk who scans one paper at a time. */
export class SerialIndex {
  readonly #view: View;
  readonly #rows: Map<string, Row>;

  constructor(view: View) {
    this.#view = view;
    this.#rows = rowsByPrint(view.state);
  }

  find(serial: string): Row | 'paper-only' | 'misread' {
    const parsed = parseSerial(serial);
    if (!parsed) return 'misread';
    return this.#rows.get(keyOf(printOfSerial(this.#view, parsed))) ?? 'paper-only';
  }
}

const placeOf = ({ index, batch }: Position): string => `Paper ${index} of batch "${batch}"`;

/**
 * Matches each paper to the row that has K^psn for its K^sn. The rest are the paper-only stack. The papers of a pooled
 * style are only counted: `pooled` has their number, by style.
 */
export async function matchPapers(
  { state, engine }: View,
  papers: readonly ScannedPaper[],
  pooled: readonly number[] = [],
): Promise<{ matching: Matching; paperOnly: ScannedPaper[] }> {
  const rows = rowsByPrint(state);
  const matching = state.styles.map(({ mixed }, style) => ({
    rows: range(mixed.rows).map((): Position[] => []),
    paperOnly: pooled[style] ?? 0,
  }));
  const serials = papers.map(({ serial, style = 0, position }) => {
    const parsed = style in state.styles && parseSerial(serial);
    if (parsed) return parsed;
    throw new InputError(`${placeOf(position)} was misread. Scan it again.`);
  });

  const runs = shareOut(engine, serials, 2000);
  const points = concat(
    await inParallel(engine, runs.length, (i) =>
      engine.run('mulBase', {
        base: settingOf(state).K,
        scalars: engine.group.scalars.reduce(concat(runs[i]), SERIAL),
      }),
    ),
  );
  const paperOnly = papers.filter(({ style, position }, i) => {
    const found = rows.get(keyOf(item(points, POINT, i).subarray(0, PRINT)));
    if (found) matching[found.style].rows[found.row].push(position);
    else if (style !== undefined || matching.length === 1) matching[style ?? 0].paperOnly++;
    else
      throw new InputError(`${placeOf(position)} matches no electronic ballot. Enter the ballot style printed on it.`);
    return !found;
  });
  return { matching, paperOnly };
}

export const postMatching = async (desk: Desk, matching: Matching): Promise<Bytes> =>
  desk.sign('matching', { number: desk.view.state.mail.matchings, blob: await desk.put(MATCHING, matching) });

/** After a serial number error, between two rounds. The papers must not have been moved in among the local cards. */
export const postRescan = async (desk: Desk, matching: Matching, reason: string): Promise<Bytes> =>
  desk.sign('rescan', { number: desk.view.state.mail.matchings, blob: await desk.put(MATCHING, matching), reason });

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
import { known, settingOf } from '../state';
import type { View } from '../view';
import type { Desk } from './desk';

/** A paper from an accepted envelope, after the papers have been shuffled and put away. */
export interface ScannedPaper {
  serial: string;
  style: number;
  position: Position;
}

/** Matches each paper to the row of its style that has K^psn for its K^sn. The rest are the paper-only stack. */
export async function matchPapers(
  { state, engine }: View,
  papers: readonly ScannedPaper[],
): Promise<{ matching: Matching; paperOnly: ScannedPaper[] }> {
  const matching = state.styles.map(({ sealed }) => ({
    rows: range(sealed.rows).map((): Position[] => []),
    paperOnly: 0,
  }));
  const rowsByPrint = state.styles.map(({ sealed, serials, sharedRows }) => {
    const rows = range(sealed.rows).filter((row) => !sharedRows.has(row));
    return new Map(rows.map((row) => [keyOf(item(known(serials, 'serial numbers').prints, PRINT, row)), row]));
  });
  const serials = papers.map(({ serial, style, position }) => {
    const parsed = style < state.styles.length && parseSerial(serial);
    if (parsed) return parsed;
    throw new InputError(`Paper ${position.index} of batch "${position.batch}" was misread. Scan it again.`);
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
    const row = rowsByPrint[style].get(keyOf(item(points, POINT, i).subarray(0, PRINT)));
    if (row === undefined) matching[style].paperOnly++;
    else matching[style].rows[row].push(position);
    return row === undefined;
  });
  return { matching, paperOnly };
}

export const postMatching = async (desk: Desk, matching: Matching): Promise<Bytes> =>
  desk.sign('matching', { blob: await desk.put(MATCHING, matching) });

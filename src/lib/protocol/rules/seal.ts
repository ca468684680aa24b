import { equal, type Bytes } from '../../base/bytes';
import { counted, listed } from '../../base/words';
import { CIPHERTEXT } from '../../crypto/elgamal';
import { inParallel } from '../../crypto/engine';
import { getSized, spansOf, type Table } from '../../crypto/table';
import { HASH } from '../../crypto/transcript';
import { load, SEAL, type SealedStatus } from '../blobs';
import { demand, type Place } from '../findings';
import { mixedSize, packTable } from '../packing';
import { independentCount } from '../voter-count';
import { awaitedKiosks, countedByStyle, goesInPool, statusesOf } from '../sealing';
import { styleName, type Ballot, type State } from '../state';
import type { Tools } from '../view';
import { allow, allowWithReason, singly, stop, type Rule } from './rule';

/** Each row of the table must be the ciphertexts of its ballot, untouched. */
async function examineRows(
  entry: Place,
  { engine, blobs, onWork }: Tools,
  table: Table,
  ballots: Ballot[],
): Promise<void> {
  const spans = spansOf(table);
  await inParallel(engine, spans.length, async (i) => {
    const { first, count } = spans[i];
    const rows = await getSized(blobs, table.chunks[i], count * table.width * CIPHERTEXT);
    (await engine.run('hashRows', { rows, width: table.width })).forEach((hash, row) => {
      const { digests, entry: source } = ballots[first + row];
      demand(
        digests && equal(hash, digests.subarray(0, HASH)),
        entry,
        'seal',
        `it alters the ballot of entry ${source}`,
      );
    });
    onWork?.('seal', count);
  });
}

/** The tables that the first mixer takes. */
async function examinePacking(
  state: State,
  entry: Place,
  tools: Tools,
  tables: Table[],
  packed: Bytes[][],
): Promise<Table[]> {
  const { pack } = state.charter.definition;
  demand(packed.length === (pack ? tables.length : 0), entry, 'seal', 'its packed tables do not fit the election');
  const inputs: Table[] = [];
  for (const [style, sealed] of tables.entries()) {
    const size = mixedSize(state, style, sealed);
    inputs.push({ ...size, chunks: pack ? packed[style] : size.rows > 0 ? sealed.chunks : [] });
    if (!pack) continue;
    const problem = `its packed rows are not those of ${styleName(state, style)}`;
    demand(packed[style].length === spansOf(size).length, entry, 'seal', problem);
    if (tools.depth === 'outline') continue;
    const due = await packTable(state, tools.engine, { style, sealed }, (i) => tools.blobs.get(sealed.chunks[i]));
    for (const [i, rows] of due.entries())
      demand(equal(await tools.blobs.get(packed[style][i]), rows), entry, 'seal', problem);
  }
  return inputs;
}

function raiseStops(state: State, entry: Place): void {
  const shared = state.ballots.filter(({ status }) => status === 'shared');
  if (shared.length > 0) {
    const entries = shared.map((ballot) => ballot.entry);
    const problem = `the ballots of entries ${listed(entries)} repeat a ciphertext`;
    const kiosks = new Set(shared.map(({ kiosk }) => state.kiosks[kiosk].actor.name));
    stop(state, entry, 'shared-ciphertext', `${problem}, so none is counted`, [...kiosks].join(' or '), entries);
  }
  independentCount(state)?.forEach((voters, style) => {
    const { rows } = state.styles[style].sealed;
    if (rows <= voters) return;
    const problem = `${styleName(state, style)} has ${counted(rows, 'counted ballot')}, but poll workers counted ${voters}`;
    stop(state, entry, 'over-count', problem, "a kiosk, or the poll workers' count");
  });
}

export const seal: Rule<'seal', { statuses: SealedStatus[]; tables: Table[]; inputs: Table[] }> = {
  phases: ['closed'],
  admit(state, entry) {
    const awaited = awaitedKiosks(state).map(({ actor }) => actor.name);
    allow(awaited.length === 0, entry, `the board is still waiting for ${listed(awaited)}`);
  },
  examine: singly('seal', async (state, entry, tools) => {
    const { statuses, tables: chunks, packed = [] } = await load(tools.blobs, SEAL, entry.body.blob);
    demand(statuses.length === state.ballots.length, entry, 'seal', 'it does not give one status for each ballot');
    if (tools.depth === 'proofs') {
      const due = statusesOf(state);
      const wrong = due.findIndex((status, i) => status !== statuses[i]);
      const problem = `it marks the ballot of entry ${state.ballots[wrong]?.entry} as ${statuses[wrong]}, not ${due[wrong]}`;
      demand(wrong < 0, entry, 'seal', problem);
    }
    const styles = countedByStyle(state, statuses);
    const fits =
      chunks.length === styles.length && styles.every(({ size }, i) => spansOf(size).length === chunks[i].length);
    demand(fits, entry, 'seal', 'its tables do not fit the counted ballots');
    const tables = styles.map(({ size }, style) => ({ ...size, chunks: chunks[style] }));
    if (tools.depth === 'proofs') {
      await inParallel(tools.engine, tables.length, (i) => examineRows(entry, tools, tables[i], styles[i].ballots));
    }
    return { statuses, tables, inputs: await examinePacking(state, entry, tools, tables, packed) };
  }),
  apply(state, entry, { statuses, tables, inputs }) {
    state.phase = 'sealed';
    state.ballots.forEach((ballot, i) => Object.assign(ballot, { status: statuses[i], digests: null }));
    state.styles = tables.map((table, style) => {
      return {
        sealed: table,
        pooled: goesInPool(state, style, table.rows),
        mixed: inputs[style],
        mixedBy: [],
        shares: new Map(),
        serials: null,
        sharedRows: new Set(),
        papers: [],
        found: 0,
        envelopes: 0,
      };
    });
    raiseStops(state, entry);
  },
};

/** The county's public decision to go on after a stop. The failed check stays on the record. */
export const decision: Rule<'decision'> = {
  phases: ['sealed'],
  admit(state, entry) {
    allow(state.stops[entry.body.stop]?.decided === false, entry, 'it names no stop that is waiting for a decision');
    allowWithReason(entry);
  },
  apply: (state, { body }) => void (state.stops[body.stop].decided = true),
};

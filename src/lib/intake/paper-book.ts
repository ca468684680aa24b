// What the journals say of the papers. A paper knows its batch, and a batch its group, and that is all of where they came from.
import { range } from '../base/lists';
import type { Position } from '../election/cards';
import { addTo } from './envelope-book';
import type { Deed } from './lines';
import { batchName, stationName } from './names';

export interface Paper {
  id: string;
  serial: string;
  batch: Batch;

  /** Empty if its serial number was typed. */
  seen: Set<number>;
  noted: Set<number>;
}

export interface Batch {
  name: string;
  /** Null for a ballot box's. */
  group: number | null;
  /** From the top. */
  papers: Paper[];
  /** The station that is scanning it. */
  holder: number | null;
  /** Null until it is closed. */
  count: { scanned: number; byHand: number; reason: string } | null;
}

export const positionOf = (paper: Paper): Position => ({
  batch: paper.batch.name,
  index: paper.batch.papers.lastIndexOf(paper) + 1,
});

/** A barcode does not say how many pages there are, so only the clerk can note that the last is missing. */
export function missingPages({ seen, noted }: Paper): number[] {
  const expected = range(Math.max(0, ...seen)).map((page) => page + 1);
  return [...new Set([...expected, ...noted])].filter((page) => !seen.has(page)).sort((a, b) => a - b);
}

export class PaperBook {
  readonly batches = new Map<string, Batch>();
  readonly all = new Map<string, Paper>();
  /** By serial number, so that they outlast a rescan; then by contest. */
  readonly writeIns = new Map<string, Map<number, string[]>>();
  /** Rises with whatever would change the matching. */
  changes = 0;
  readonly #bySerial = new Map<string, Paper[]>();
  readonly #made = new Map<string, number>();

  withSerial(serial: string): Paper[] {
    return (this.#bySerial.get(serial) ?? []).filter(({ id }) => this.all.has(id));
  }

  openAt(station: number): Batch | undefined {
    return [...this.batches.values()].find(({ holder }) => holder === station);
  }

  begin(station: number, group: number | null): void {
    const name = batchName(station, this.#next(`batch ${station}`));
    this.batches.set(name, { name, group, papers: [], holder: station, count: null });
  }

  empty(batch: Batch, holder: number | null): void {
    for (const { id } of batch.papers) this.all.delete(id);
    Object.assign(batch, { papers: [], holder, count: null });
    this.changes++;
  }

  /** Nothing is added to a batch that another station has taken over. */
  add(station: number, { batch: name, serial, page }: Deed<'paper'>): void {
    const id = `${stationName(station)}/${this.#next(`paper ${station}`)}`;
    const batch = this.batches.get(name);
    if (batch?.holder !== station) return;
    const paper: Paper = { id, serial, batch, seen: new Set(page > 0 ? [page] : []), noted: new Set() };
    batch.papers.push(paper);
    this.all.set(id, paper);
    addTo(this.#bySerial, serial, paper);
    this.changes++;
  }

  /** The papers below it move up. */
  strike(paper: Paper): void {
    paper.batch.papers.splice(positionOf(paper).index - 1, 1);
    this.all.delete(paper.id);
    this.changes++;
  }

  close(station: number, { batch: name, byHand, reason }: Deed<'close'>): void {
    const batch = this.batches.get(name);
    if (batch?.holder !== station || (byHand !== batch.papers.length && reason === '')) return;
    Object.assign(batch, { holder: null, count: { scanned: batch.papers.length, byHand, reason } });
  }

  #next(what: string): number {
    const count = (this.#made.get(what) ?? 0) + 1;
    this.#made.set(what, count);
    return count;
  }
}

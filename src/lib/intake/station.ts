// One station's journal, and its copies of the others'.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { runsOf } from '../base/lists';
import { systemRandom } from '../crypto/random';
import type { View } from '../protocol/view';
import { ID_BYTES, MOST_FILE_BYTES, newLines, readJournals, writeJournals, type Journal } from './journal';
import type { JournalStore } from './journal-store';
import { isGenuine } from './judging';
import { Ledger } from './ledger';
import { isLeads, MOST_LINES, type Deed } from './lines';
import { LEAD, stationName } from './names';

/** What became of one file. */
export interface Merged {
  name: string;
  added: number;
  refused: string | null;
}

/** Its methods must not overlap. */
export class Station {
  readonly number: number;
  readonly #board: { readonly view: View };
  readonly #store: JournalStore;
  readonly #journals = new Map<number, Journal>();
  #records = 0;
  #read: { ledger: Ledger; boardSize: number } | undefined;

  private constructor(board: { readonly view: View }, number: number, store: JournalStore) {
    this.#board = board;
    this.number = number;
    this.#store = store;
  }

  static async open(board: { readonly view: View }, number: number, store: JournalStore): Promise<Station> {
    const station = new Station(board, number, store);
    const { election } = board.view.state;
    for (const record of await store.load()) {
      station.#hold(readJournals('The journal in this browser', 'intake-journal', election, record));
    }
    return station;
  }

  get view(): View {
    return this.#board.view;
  }

  get isLead(): boolean {
    return this.number === LEAD;
  }

  /** Read again whenever the board has grown, as a late ballot changes its envelope's verdict. */
  get ledger(): Ledger {
    const boardSize = this.view.state.size;
    if (this.#read?.boardSize !== boardSize) {
      this.#read = { ledger: new Ledger(this.view, this.#journals.values()), boardSize };
    }
    return this.#read.ledger;
  }

  /** How many lines it has of this station's. */
  linesOf(station: number): number {
    return this.#journals.get(station)?.lines.length ?? 0;
  }

  /** All or none, and stored before anything shows it. */
  async write(...deeds: Deed[]): Promise<void> {
    if (!this.isLead && deeds.some(isLeads)) throw new InputError('Only the lead station can do that.');
    const { ledger, number: station } = this;
    const id = this.#journals.get(station)?.id ?? systemRandom.bytes(ID_BYTES);
    const lines = deeds.map((deed, i) => ({ ...deed, clock: ledger.clock + 1 + i }));
    await this.#keep([{ station, id, lines }]);
    for (const line of lines) ledger.apply(station, line);
  }

  /** A station's journal for the lead, or the lead's plan for the stations. */
  save(): Bytes {
    const journals = [...this.#journals.values()].filter(({ station }) => this.isLead || station === this.number);
    return writeJournals(this.isLead ? 'intake-plan' : 'intake-journal', this.view.state.election, journals);
  }

  /** The lead takes journals, and a station the lead's plan. So does a lead that is `restoring` lost journals. */
  async merge(files: readonly File[], { restoring = false } = {}): Promise<Merged[]> {
    const results: Merged[] = [];
    for (const file of files) {
      try {
        results.push({ name: file.name, added: await this.#take(file, restoring || !this.isLead), refused: null });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        results.push({ name: file.name, added: 0, refused: error.message });
      }
    }
    return results;
  }

  async #take(file: File, isPlan: boolean): Promise<number> {
    const { name } = file;
    if (file.size > MOST_FILE_BYTES) throw new InputError(`${name} is too large to be a journal.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const offered = readJournals(name, isPlan ? 'intake-plan' : 'intake-journal', this.view.state.election, bytes);
    const stranger = !isPlan && offered.find(({ station }) => station === LEAD || station >= this.ledger.stations);
    if (stranger) {
      throw new InputError(`${name} is from station ${stationName(stranger.station)}, which this lead has not added.`);
    }
    // A station must not use up the lead's clock.
    const latest = isPlan ? Infinity : this.ledger.clock + MOST_LINES;
    const news = offered
      .map((journal) => ({ ...journal, lines: newLines(name, this.#journals.get(journal.station), journal, latest) }))
      .filter(({ lines }) => lines.length > 0);
    const lines = news.flatMap((journal) => journal.lines);
    for (const run of runsOf(lines, 1000)) {
      const genuine = await Promise.all(run.map((line) => line.kind !== 'envelope' || isGenuine(this.view, line)));
      if (genuine.includes(false)) throw new InputError(`${name} vouches for a sticker that no kiosk signed.`);
    }
    if (lines.length === 0) return 0;
    await this.#keep(news);
    this.#read = undefined;
    return lines.length;
  }

  async #keep(stretches: Journal[]): Promise<void> {
    await this.#store.add(this.#records, writeJournals('intake-journal', this.view.state.election, stretches));
    this.#hold(stretches);
  }

  #hold(stretches: Journal[]): void {
    this.#records++;
    for (const { station, id, lines } of stretches) {
      const journal = this.#journals.get(station) ?? { station, id, lines: [] };
      this.#journals.set(station, journal);
      for (const line of lines) journal.lines.push(line);
    }
  }
}

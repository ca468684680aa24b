// The county's own ballots before the freeze: its files, and what they come to as the official settles them.
import { toHex } from '../base/bytes';
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { listed } from '../base/words';
import type { Premises } from '../county/board';
import type { Batch } from '../election/cards';
import { localBallotsOf, settleBallots, type CountyBallots } from '../formats/audit/ballots';
import type { AuditFile } from '../formats/audit/load';
import { reconcile } from '../formats/audit/reconcile';
import type { Input } from '../formats/read';
import { opposedContests } from '../protocol/audit-plan';
import { load, MATCHING } from '../protocol/blobs';
import { withoutJoined, type LocalBallots, type LocalFigures } from '../protocol/local-ballots';
import { needsJoin } from '../protocol/pools';
import { surveyLocal } from '../protocol/roles/audit-board';
import { combinedCounts } from '../protocol/sampling';
import type { View } from '../protocol/view';
import { readInput } from './inputs';
import { digestOf, joinedPlaces } from './join';
import { emptyNotes, type Notes } from './notes';
import type { Shelf } from './shelf';
import type { LocalView } from './view';

/** The batches that intake made. */
export async function remoteBatches({ state, blobs }: View): Promise<Batch[]> {
  const matching = state.matching ? await load(blobs, MATCHING, state.matching) : [];
  const positions = matching.flatMap(({ rows }) => rows.flat());
  return [...groupBy(positions, ({ batch }) => batch)].map(([batch, { length }]) => ({ batch, cards: length }));
}

/** The manifest's, then those that only the CVRs have. */
const batchNames = (files: readonly AuditFile[]): string[] => [
  ...new Set([
    ...files.flatMap((file) => (file.kind === 'manifest' ? file.batches.map(({ batch }) => batch) : [])),
    ...files.flatMap((file) => (file.kind === 'cvr' ? file.columns.batchNames : [])),
  ]),
];

export interface Settled {
  ballots: CountyBallots;
  /** Less any that are joined. */
  local: LocalBallots;
  figures: LocalFigures;
}

export interface Reckoning {
  shown: LocalView;
  settled: Settled | null;
}

export class LocalFiles {
  readonly #shelf: Shelf;
  readonly #tell: Premises['tell'];
  /** A million cards take seconds to go through, so that is done again only when something has changed. */
  #last: { key: string; reckoning: Promise<Reckoning> } | undefined;

  constructor(shelf: Shelf, tell: Premises['tell']) {
    this.#shelf = shelf;
    this.#tell = tell;
  }

  /** A file that cannot be used does not hold up the others. */
  async add({ state }: View, inputs: readonly Input[]): Promise<void> {
    const refusals: string[] = [];
    for (const input of inputs) {
      this.forget();
      try {
        await this.#shelf.put('input', input.name, await readInput(input, state.charter.definition, this.#tell));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusals.push(error.message);
      }
    }
    if (refusals.length > 0) throw new InputError(refusals.join(' '));
  }

  remove(name: string): Promise<void> {
    this.forget();
    return this.#shelf.put('input', name, undefined);
  }

  forget(): void {
    this.#last = undefined;
  }

  async reckon(view: View): Promise<Reckoning> {
    const notes = await this.#shelf.notes();
    const { matching, mail, tally, join } = view.state;
    const { settlements, uncounted, bounds, admitted } = notes;
    const board = [
      matching && toHex(matching),
      mail.admitted.size,
      Boolean(tally?.counts),
      needsJoin(view.state),
      Boolean(join),
    ];
    const key = JSON.stringify([settlements, uncounted, bounds, admitted, board]);
    if (this.#last?.key !== key) this.#last = { key, reckoning: this.#reckon(view, notes, key) };
    return this.#last.reckoning;
  }

  /** Other cards at the joined places would leave some ballots counted twice, and others not at all. */
  async #lessJoined({ state }: View, all: LocalBallots): Promise<LocalBallots> {
    const places = await joinedPlaces(this.#shelf, state);
    if (!state.join || !places) return all;
    const rest = withoutJoined(all, places);
    const sources = await this.#shelf.get('join', toHex(state.join.places));
    const isSame = sources
      ? sources.digest === digestOf(all, places)
      : all.cards.length - rest.cards.length === places.length;
    if (isSame) return rest;
    const files = sources ? listed(sources.names) : 'the files that the join was made from';
    throw new InputError(
      `The cards that joined the remote ballots are not in these files as they were. Load ${files} again, and give later ballots in further files.`,
    );
  }

  async #reckon(view: View, notes: Notes, key: string): Promise<Reckoning> {
    this.#tell('Comparing the files', 0, 3);
    const stored = await this.#shelf.all('input');
    const { uncounted, admitted, bounds } = stored.length > 0 ? notes : emptyNotes();
    const given = {
      ...{ election: view.state.charter.definition, files: stored.map(({ file }) => file) },
      ...{ remoteBatches: await remoteBatches(view), uncounted, admitted, hidesVotes: needsJoin(view.state) },
    };
    const inputs = stored.map(({ summary }) => summary);
    const reconciliation = reconcile(given, notes.settlements);
    const batches = view.state.mail.admitted.size > 0 ? batchNames(given.files) : [];
    const shown: LocalView = { inputs, reconciliation, batches, problem: null, ready: null };
    if (reconciliation.open > 0) return { shown, settled: null };
    try {
      this.#tell('Putting the cards in order', 1, 3);
      const ballots = settleBallots(given, notes.settlements);
      this.#tell('Counting the cards', 2, 3);
      const local = await this.#lessJoined(view, { ...localBallotsOf(ballots), bounds });
      const figures = await surveyLocal(view, local);
      const totals = view.state.tally?.counts ? combinedCounts(view.state, figures) : null;
      const opposed = totals ? opposedContests(view.state, figures) : [];
      shown.ready = { basis: [key, ...inputs.map(({ sha256 }) => sha256)].join(), opposed, totals };
      return { shown, settled: { ballots, local, figures } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { shown: { ...shown, problem: error.message }, settled: null };
    }
  }
}

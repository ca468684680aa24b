// The county's own ballots before the freeze: its files, and what they come to as the official settles them.
import { toHex } from '../base/bytes';
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { listed } from '../base/words';
import type { Premises } from '../county/board';
import type { Batch } from '../election/cards';
import { takeAll } from '../exchange/taking';
import { localBallotsOf, settleBallots, type CountyBallots } from '../formats/audit/ballots';
import { reconcileBatches, type CountyBatches } from '../formats/audit/batches';
import type { AuditFile } from '../formats/audit/load';
import { reconcile, type AuditInputs } from '../formats/audit/reconcile';
import type { Input } from '../formats/read';
import { combinedCounts } from '../protocol/aggregation';
import { opposedContests } from '../protocol/audit-plan';
import { load, MATCHING } from '../protocol/blobs';
import type { Places } from '../protocol/joined-cards';
import { withoutJoined, type LocalBallots, type LocalFigures } from '../protocol/local-ballots';
import { batchFigures, withoutFillers, type LocalBatches } from '../protocol/local-batches';
import { needsJoin, usesBatches, usesVault } from '../protocol/pools';
import { surveyLocal } from '../protocol/roles/audit-board';
import type { State } from '../protocol/state';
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

export const arrivedOn = ({ ballots }: State): number => ballots.filter(({ received }) => received).length;

/** The manifest's, then those that only the CVRs have. */
const batchNames = (files: readonly AuditFile[]): string[] => [
  ...new Set([
    ...files.flatMap((file) => (file.kind === 'manifest' ? file.batches.map(({ batch }) => batch) : [])),
    ...files.flatMap((file) => (file.kind === 'cvr' ? file.columns.batchNames : [])),
  ]),
];

/** `local` is less any cards that are joined. */
export type Settled = { figures: LocalFigures } & (
  { ballots: CountyBallots; local: LocalBallots } | { ballots: CountyBatches; local: LocalBatches }
);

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
  add({ state }: View, inputs: readonly Input[]): Promise<void> {
    return takeAll(inputs, async (input) => {
      this.forget();
      const read = await readInput(input, state.charter.definition, this.#tell);
      if (usesBatches(state) && read.file.kind === 'cvr') {
        throw new InputError(`${input.name} holds CVRs, and this election is audited by batch. Give totals by batch.`);
      }
      await this.#shelf.put('input', input.name, read);
    });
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
    // On arrival, a join's boxes follow from the envelopes.
    if (usesBatches(view.state)) board.push(arrivedOn(view.state));
    const key = JSON.stringify([settlements, uncounted, bounds, admitted, board]);
    if (this.#last?.key !== key) this.#last = { key, reckoning: this.#reckon(view, notes, key) };
    return this.#last.reckoning;
  }

  /** `basis` is that of the view which the official reviewed. */
  async reviewed(view: View, basis: string): Promise<{ shown: LocalView; settled: Settled; opposed: number[] }> {
    const { shown, settled } = await this.reckon(view);
    if (!settled || shown.ready?.basis !== basis) {
      throw new InputError('The files or the matching have changed since you reviewed them. Review them again.');
    }
    return { shown, settled, opposed: shown.ready.opposed };
  }

  /** As frozen, or as settled. */
  async ballots(view: View): Promise<Settled['ballots'] | undefined> {
    const { audit } = view.state;
    return audit ? this.#shelf.get('ballots', toHex(audit.freeze.cvrs)) : (await this.reckon(view)).settled?.ballots;
  }

  /**
   * Other votes at the joined places would leave some ballots counted twice, and others not at all. After a restore
   * there is no digest to hold them to, and only `isThere` to go by.
   */
  async #holdToJoin({ join }: State, all: Settled['local'], places: Places, isThere: boolean): Promise<void> {
    const sources = join && (await this.#shelf.get('join', toHex(join.places)));
    if (sources ? sources.digest === digestOf(all, places) : isThere) return;
    const files = sources ? listed(sources.names) : 'the files that the join was made from';
    throw new InputError(
      `The cards that joined the remote ballots are not in these files as they were. Load ${files} again, and give later ballots in further files.`,
    );
  }

  async #settleCards(view: View, given: AuditInputs, { settlements, bounds }: Notes, places: Places): Promise<Settled> {
    this.#tell('Putting the cards in order', 1, 3);
    const ballots = settleBallots(given, settlements);
    this.#tell('Counting the cards', 2, 3);
    const all = { ...localBallotsOf(ballots), bounds };
    const local = withoutJoined(all, places);
    await this.#holdToJoin(view.state, all, places, all.cards.length - local.cards.length === places.length);
    return { ballots, local, figures: await surveyLocal(view, local) };
  }

  async #settleBatches({ state }: View, ballots: CountyBatches, places: Places): Promise<Settled> {
    const all = { manifest: ballots.manifest.map(({ batch, cards }) => ({ batch, cards })), totals: ballots.totals };
    // The library holds the manifest to the fillers, whose totals are not needed again.
    await this.#holdToJoin(state, all, places, true);
    const local = withoutFillers(all, places);
    const figures = batchFigures(state, local);
    if (typeof figures === 'string') throw new InputError(`The local batches cannot be audited: ${figures}.`);
    return { ballots, local, figures };
  }

  async #reckon(view: View, typed: Notes, key: string): Promise<Reckoning> {
    this.#tell('Comparing the files', 0, 3);
    const { state } = view;
    const stored = await this.#shelf.all('input');
    const notes = stored.length > 0 ? typed : { ...emptyNotes(), settlements: typed.settlements };
    const given = {
      ...{ election: state.charter.definition, files: stored.map(({ file }) => file), hidesVotes: needsJoin(state) },
      ...{ remoteBatches: await remoteBatches(view), uncounted: notes.uncounted, admitted: notes.admitted },
    };
    const inputs = stored.map(({ summary }) => summary);
    const byBatch = usesBatches(state) ? reconcileBatches(given, notes.settlements) : null;
    const reconciliation = byBatch?.reconciliation ?? reconcile(given, notes.settlements);
    // Only a card whose record is in the packet can take an admitted ballot's place.
    const batches = state.mail.admitted.size > 0 && !byBatch && !usesVault(state) ? batchNames(given.files) : [];
    const shown: LocalView = { inputs, reconciliation, batches, problem: null, ready: null };
    if (reconciliation.open > 0) return { shown, settled: null };
    try {
      const places = (await joinedPlaces(this.#shelf, state)) ?? [];
      const settled = await (byBatch
        ? this.#settleBatches(view, byBatch.batches, places)
        : this.#settleCards(view, given, notes, places));
      const totals = state.tally?.counts ? combinedCounts(state, settled.figures) : null;
      const opposed = totals ? opposedContests(state, settled.figures) : [];
      shown.ready = { basis: [key, ...inputs.map(({ sha256 }) => sha256)].join(), opposed, totals };
      return { shown, settled };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { shown: { ...shown, problem: error.message }, settled: null };
    }
  }
}

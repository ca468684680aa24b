// Making the join, and finding it again.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Premises } from '../county/board';
import { planBatchJoin, type Batching } from '../protocol/batch-join';
import { planJoin, type JoinPlan } from '../protocol/fillers';
import type { Desk } from '../protocol/roles/desk';
import { joinLocal } from '../protocol/roles/joining';
import { known, type State } from '../protocol/state';
import type { View } from '../protocol/view';
import { digestOf, joinedPlaces, joinStage, joinView, offerOf, type JoinOffer, type JoinView } from './join';
import type { LocalFiles, Settled } from './local';
import { hashOf, keepFiles } from './packet';
import type { Shelf } from './shelf';

const planOf = (state: State, { local }: Settled, batching?: Batching): JoinPlan =>
  'totals' in local ? planBatchJoin(state, local, batching) : planJoin(state, local);

/** `basis` is that of the view which the official reviewed. */
export class Joining {
  #shown: { basis: string; view: JoinView } | undefined;

  constructor(
    private readonly files: LocalFiles,
    private readonly shelf: Shelf,
    private readonly tell: Premises['tell'],
  ) {}

  async offer(view: View, basis: string, batching?: Batching): Promise<JoinOffer> {
    const { settled } = await this.files.reviewed(view, basis);
    return offerOf(view, planOf(view.state, settled, batching));
  }

  /** The entry, once its file is stored. */
  async sign(desk: Desk, secret: Bytes, basis: string, batching?: Batching): Promise<Bytes> {
    const { view } = desk;
    if (joinStage(view.state) !== 'due') throw new InputError('No join is due. It comes once, after the seal.');
    const { shown, settled } = await this.files.reviewed(view, basis);
    const plan = planOf(view.state, settled, batching);
    const onProgress = (done: number, total: number): void => this.tell('Encrypting the cards', done, total);
    const { entry, file } = await joinLocal(desk, plan, secret, onProgress);
    const taken = plan.pools.flatMap(({ fillers }) => fillers).concat(plan.vault);
    const places = taken.map((card) => known(plan.cards.at(card), 'such card').position);
    const sources = { names: shown.inputs.map(({ name }) => name), digest: digestOf(settled.local, places) };
    await keepFiles(this.shelf, view, [file]);
    await this.shelf.put('join', hashOf(view, file.bytes), sources);
    this.tell('Checking and posting the encrypted cards', 0, 1);
    return entry;
  }

  /** Null before the join. */
  async view(view: View, basis: string): Promise<JoinView | null> {
    if (this.#shown?.basis === basis) return this.#shown.view;
    const places = await joinedPlaces(this.shelf, view.state);
    if (!places) return null;
    this.#shown = { basis, view: joinView(view.state, places, await this.files.ballots(view)) };
    return this.#shown.view;
  }
}

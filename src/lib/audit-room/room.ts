// The audit at the county's computer. Whatever an entry names is on disk before that entry is posted.
import { toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { UNPUBLISHED_PATH } from '../board/log';
import type { Source } from '../board/store';
import type { Premises } from '../county/board';
import type { Office } from '../county/office';
import { positionKey, type Position } from '../election/cards';
import { distinctNames } from '../election/totals';
import { arloFiles } from '../formats/audit/arlo';
import type { CountyBallots } from '../formats/audit/ballots';
import type { Input } from '../formats/read';
import { forecastAudit, type Forecast } from '../protocol/audit-forecast';
import type { AuditLedger, Retrieval } from '../protocol/audit-ledger';
import { planJoin } from '../protocol/fillers';
import { countIsHeld } from '../protocol/mixing';
import { openLedger } from '../protocol/open-ledger';
import { CVRS_PATH, type ContestCount, type PacketFile } from '../protocol/packet';
import { needsJoin, usesVault } from '../protocol/pools';
import { closeRound, drawRound, freezeAudit, postHandCount, type RoundWork } from '../protocol/roles/audit-board';
import { joinLocal } from '../protocol/roles/joining';
import { SerialIndex } from '../protocol/roles/paper-matching';
import { combinedCounts } from '../protocol/sampling';
import { hasReached, known, type State } from '../protocol/state';
import type { WriteInTotal } from '../protocol/write-ins';
import { commentsIn, papersFrom } from './entries';
import { frozenView, retrievalsOf } from './frozen';
import { digestOf, joinedPlaces, joinView, mayJoinLater, offerOf, type JoinOffer, type JoinView } from './join';
import { LocalFiles, type Settled } from './local';
import type { Notes } from './notes';
import { hashOf, keepFiles, keptFiles, namedFiles, packetOf, restoreFiles } from './packet';
import { takeShare, type TakenShare } from './shares';
import type { Shelf } from './shelf';
import type { FrozenView, LocalView, RoomView } from './view';

function awaitedBy(state: State): string | null {
  if (countIsHeld(state)) return 'the count, which is stopped';
  if (!state.tally?.counts) return 'the tally';
  if (!state.matching) return 'intake to match the papers';
  return state.mail.unmatched.size > 0 ? 'intake to match the newest envelopes' : null;
}

function joinStage(state: State): RoomView['join'] {
  if (state.join) return 'done';
  if (!needsJoin(state)) return null;
  return hasReached(state, 'sealed') && !countIsHeld(state) ? 'due' : 'later';
}

export class Room {
  readonly office: Office;
  readonly #premises: Pick<Premises, 'store' | 'tell'>;
  readonly #shelf: Shelf;
  readonly #secret: Bytes;
  readonly #files: LocalFiles;
  #joined: { basis: string; view: JoinView } | undefined;
  #opened: { state: State; files: number; ledger: AuditLedger } | undefined;
  #shown: { size: number; ledger: AuditLedger; frozen: FrozenView; retrievals: Retrieval[] } | undefined;

  /** `secret` opens the vault's drawn cards, so it must be one that the county's backup holds. */
  constructor(office: Office, premises: Pick<Premises, 'store' | 'tell'>, shelf: Shelf, secret: Bytes) {
    this.#secret = secret;
    this.office = office;
    this.#premises = premises;
    this.#shelf = shelf;
    this.#files = new LocalFiles(shelf, premises.tell);
  }

  async view(): Promise<RoomView> {
    const { state, view } = this.office;
    const always = {
      hasTally: Boolean(state.tally?.counts),
      awaited: awaitedBy(state),
      admitted: state.mail.admitted.size,
      isSealed: hasReached(state, 'sealed'),
      join: joinStage(state),
    };
    const none = { ...always, local: null, frozen: null, lost: null, joined: null, canvass: null };
    try {
      if (!state.audit) {
        await joinedPlaces(this.#shelf, state);
        const { shown: local } = await this.#files.reckon(view);
        const joined = await this.#joinView(local.ready?.basis ?? '');
        return { ...none, local, joined, canvass: joined && (local.ready?.totals ?? null) };
      }
      const { frozen } = await this.#frozen();
      const { underWay } = frozen;
      if (underWay?.shares) underWay.shares.from = (await this.#shelf.names(`share ${underWay.round}`)).map(Number);
      const joined = await this.#joinView('frozen');
      return { ...none, frozen, joined, canvass: joined && combinedCounts(state, state.audit.freeze) };
    } catch (error) {
      if (error instanceof InputError) return { ...none, lost: error.message };
      throw error;
    }
  }

  load(inputs: readonly Input[]): Promise<void> {
    return this.#files.add(this.office.view, inputs);
  }

  remove(name: string): Promise<void> {
    return this.#files.remove(name);
  }

  async arlo(): Promise<ReturnType<typeof arloFiles>> {
    const { state } = this.office;
    if (usesVault(state)) throw new InputError('The local ballots go in the vault, so their votes cannot be exported.');
    if (mayJoinLater(state)) {
      throw new InputError(
        'Some of these cards may be needed to hide remote ballots. Export them after the seal, and after any join.',
      );
    }
    const ballots = await this.#ballots();
    if (!ballots) throw new InputError('The county’s files are not in this browser.');
    return arloFiles(state.charter.definition, ballots, (await joinedPlaces(this.#shelf, state)) ?? []);
  }

  /** Here and below, `basis` is that of the view which the official reviewed. */
  async offerJoin(basis: string): Promise<JoinOffer> {
    const { settled } = await this.#reviewed(basis);
    return offerOf(this.office.view, planJoin(this.office.state, settled.local));
  }

  join(basis: string): Promise<void> {
    return this.office.post(async (desk) => {
      const { view } = desk;
      if (joinStage(view.state) !== 'due') throw new InputError('No join is due. It comes once, after the seal.');
      const { shown, settled } = await this.#reviewed(basis);
      const plan = planJoin(view.state, settled.local);
      const { entry, file } = await joinLocal(desk, plan, this.#secret, (done, total) =>
        this.#premises.tell('Encrypting the cards', done, total),
      );
      const taken = [...plan.pools.flatMap(({ fillers }) => fillers), ...plan.vault];
      await keepFiles(this.#shelf, view, [file]);
      await this.#shelf.put('join', hashOf(view, file.bytes), {
        names: shown.inputs.map(({ name }) => name),
        digest: digestOf(
          plan,
          taken.map((card) => known(plan.cards.at(card), 'such card').position),
        ),
      });
      this.#premises.tell('Checking and posting the encrypted cards', 0, 1);
      return [entry];
    });
  }

  async joinedFile(): Promise<Blob> {
    const { state } = this.office;
    if (!state.join) throw new InputError('No local ballots have joined the remote ones.');
    const [{ bytes }] = await keptFiles(this.#shelf, state, namedFiles(state).slice(0, 1));
    return new Blob([bytes]);
  }

  async forecast(choices: Notes['choices']): Promise<Forecast> {
    return forecastAudit(this.office.state, (await this.#settled()).figures, choices);
  }

  async freeze(basis: string, written: readonly WriteInTotal[]): Promise<void> {
    await this.office.post(async (desk) => {
      const { view } = desk;
      const awaited = awaitedBy(view.state);
      if (view.state.audit) throw new InputError('The audit is frozen already.');
      if (awaited) throw new InputError(`The freeze waits for ${awaited}.`);
      const { shown, settled, opposed } = await this.#reviewed(basis);
      // Under VAULT, the write-in votes on the remote papers are part of a tally that nobody may learn.
      const writeIns = usesVault(view.state) ? [] : written;
      const { choices } = await this.#shelf.notes();
      const targets = choices.targets && opposed.filter((contest) => choices.targets?.includes(contest));
      const { entry, files } = await freezeAudit(desk, settled.local, { ...choices, targets, writeIns });
      const name = hashOf(view, (files.find(({ path }) => path === CVRS_PATH) as PacketFile).bytes);
      await keepFiles(this.#shelf, view, files);
      await this.#shelf.put('ballots', name, settled.ballots);
      await this.#shelf.put('sources', name, { inputs: shown.inputs, decisions: settled.ballots.decisions });
      return [entry];
    });
    this.#files.forget();
  }

  seed(dice: string): Promise<void> {
    return this.office.post(async (desk) => [await desk.sign('seed', { dice })]);
  }

  draw(sizes?: number[]): Promise<void> {
    return this.office.post(async (desk) => [await drawRound(desk, await this.ledger(), sizes)]);
  }

  async takeShares(files: readonly File[]): Promise<TakenShare[]> {
    const { rounds } = await this.ledger();
    const taken: TakenShare[] = [];
    for (const file of files) taken.push(await takeShare(this.#shelf, this.office.view, rounds, file));
    return taken;
  }

  /** Whether this is the serial number that the matching has for a paper of this round. It tells nothing of the vote. */
  async bearsSerial(position: Position, serial: string): Promise<boolean> {
    const key = positionKey(position);
    const card = (await this.#frozen()).retrievals.find(({ positions }) => positions.map(positionKey).includes(key));
    const found = new SerialIndex(this.office.view).find(serial);
    return card?.kind === 'remote' && typeof found !== 'string' && found.style === card.style && found.row === card.row;
  }

  async close(auditors: string[]): Promise<void> {
    const { rounds: round } = await this.ledger();
    const entries = await this.#shelf.all(`entry ${round}`);
    await this.#close({
      ...{ auditors, shares: await this.#shelf.all(`share ${round}`) },
      papers: papersFrom((await this.#frozen()).retrievals, entries),
      notes: commentsIn(entries, distinctNames(this.office.state.charter.definition.contests)),
    });
  }

  /** Between rounds. On the board it is a round that draws nothing. */
  async sendToHandCount(contests: number[]): Promise<void> {
    await this.draw((await this.ledger()).sizes());
    await this.#close({ shares: [], papers: [], handCount: contests });
  }

  postHandCount(count: ContestCount): Promise<void> {
    return this.office.post(async (desk) => {
      const { entry, file } = await postHandCount(desk, [count]);
      await keepFiles(this.#shelf, desk.view, [file]);
      return [entry];
    });
  }

  async packet(): Promise<Source> {
    const { store } = this.#premises;
    await this.office.refresh();
    if (await store.read(UNPUBLISHED_PATH, Infinity)) {
      throw new InputError('The packet holds the record, which cannot be saved until its witnesses have signed it.');
    }
    return packetOf(store, await keptFiles(this.#shelf, this.office.state));
  }

  async restore(packet: Source): Promise<void> {
    await restoreFiles(this.#shelf, this.office.view, packet);
    this.#files.forget();
    if (this.office.state.audit) await this.ledger();
  }

  /** Opened again from the stored files whenever the board names another. */
  async ledger(): Promise<AuditLedger> {
    const { state, view } = this.office;
    const files = namedFiles(state).length;
    if (this.#opened?.state !== state || this.#opened.files !== files) {
      this.#opened = this.#shown = undefined;
      this.#opened = { state, files, ledger: await openLedger(view, await keptFiles(this.#shelf, state)) };
    }
    return this.#opened.ledger;
  }

  async #reviewed(basis: string): Promise<{ shown: LocalView; settled: Settled; opposed: number[] }> {
    const { shown, settled } = await this.#files.reckon(this.office.view);
    if (!settled || shown.ready?.basis !== basis) {
      throw new InputError('The files or the matching have changed since you reviewed them. Review them again.');
    }
    return { shown, settled, opposed: shown.ready.opposed };
  }

  /** As frozen, or as settled. */
  async #ballots(): Promise<CountyBallots | undefined> {
    const { state, view } = this.office;
    if (state.audit) return this.#shelf.get('ballots', toHex(state.audit.freeze.cvrs));
    return (await this.#files.reckon(view)).settled?.ballots;
  }

  async #joinView(basis: string): Promise<JoinView | null> {
    if (this.#joined?.basis === basis) return this.#joined.view;
    const { state } = this.office;
    const places = await joinedPlaces(this.#shelf, state);
    if (!places) return null;
    this.#joined = { basis, view: joinView(state, places, await this.#ballots()) };
    return this.#joined.view;
  }

  async #settled(): Promise<Settled> {
    const { settled } = await this.#files.reckon(this.office.view);
    if (!settled) throw new InputError('Load the county’s ballots, and settle every mismatch, first.');
    return settled;
  }

  async #frozen(): Promise<{ frozen: FrozenView; retrievals: Retrieval[] }> {
    const ledger = await this.ledger();
    const { size } = this.office.state;
    if (this.#shown?.ledger !== ledger || this.#shown.size !== size) {
      const frozen = await frozenView(this.#shelf, this.office.view, ledger);
      this.#shown = { size, ledger, frozen, retrievals: frozen.underWay ? await retrievalsOf(ledger) : [] };
    }
    return this.#shown;
  }

  #close(work: RoundWork): Promise<void> {
    return this.office.post(async (desk) => {
      const ledger = await this.ledger();
      // Scoring moves this ledger on, whether or not the board then takes the entry.
      this.#opened = undefined;
      const { entry, file } = await closeRound(desk, ledger, { ...work, secret: this.#secret });
      await keepFiles(this.#shelf, desk.view, [file]);
      return [entry];
    });
  }
}

// The audit at the county's computer. Whatever an entry names is on disk before that entry is posted.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { UNPUBLISHED_PATH } from '../board/log';
import type { Source } from '../board/store';
import type { Premises } from '../county/board';
import type { Office } from '../county/office';
import { positionKey, type Position } from '../election/cards';
import { distinctNames } from '../election/totals';
import { takeEach, type Taken } from '../exchange/taking';
import { arloFiles } from '../formats/audit/arlo';
import type { Input } from '../formats/read';
import { combinedCounts } from '../protocol/aggregation';
import { forecastAudit, type Forecast } from '../protocol/audit-forecast';
import type { Retrieval } from '../protocol/audit-ledger';
import { isStatewide } from '../protocol/audit-plan';
import { forecastBatches } from '../protocol/batch-forecast';
import type { Batching } from '../protocol/batch-join';
import { BatchLedger } from '../protocol/batch-ledger';
import { countIsHeld } from '../protocol/mixing';
import { openBatchLedger, openLedger } from '../protocol/open-ledger';
import { MANIFEST_PATH, type ContestCount, type PacketFile } from '../protocol/packet';
import { usesBatches, usesVault } from '../protocol/pools';
import { closeRound, drawRound, freezeAudit, postHandCount } from '../protocol/roles/audit-board';
import { closeBatchRound, freezeBatches } from '../protocol/roles/batch-audit';
import { SerialIndex } from '../protocol/roles/paper-matching';
import type { StateAsk } from '../protocol/sheet';
import { hasReached, type State } from '../protocol/state';
import type { WriteInTotal } from '../protocol/write-ins';
import { countsFrom } from './batch-entries';
import { commentsIn, papersFrom } from './entries';
import { askIn, follow, followedBy, mayRoll } from './following';
import { frozenView, retrievalsOf, type Ledger } from './frozen';
import { joinedBytes, joinedPlaces, joinStage, mayJoinLater, type JoinOffer } from './join';
import { Joining } from './joining';
import { arrivedOn, LocalFiles } from './local';
import type { Notes } from './notes';
import { hashOf, keepFiles, keptFiles, namedFiles, packetOf, restoreFiles } from './packet';
import { takeShare } from './shares';
import type { Shelf } from './shelf';
import type { FrozenView, RoomView } from './view';

function awaitedBy(state: State): string | null {
  if (countIsHeld(state)) return 'the count, which is stopped';
  if (!state.tally?.counts) return 'the tally';
  if (!state.matching) return 'intake to match the papers';
  return state.mail.unmatched.size > 0 ? 'intake to match the newest envelopes' : null;
}

export class Room {
  readonly office: Office;
  readonly #premises: Pick<Premises, 'store' | 'tell'>;
  readonly #shelf: Shelf;
  readonly #secret: Bytes;
  readonly #files: LocalFiles;
  readonly #joining: Joining;
  #opened: { state: State; files: number; ledger: Ledger } | undefined;
  #shown: { size: number; ledger: Ledger; frozen: FrozenView; retrievals: Retrieval[] } | undefined;

  /** `secret` opens the vault's drawn cards, so it must be one that the county's backup holds. */
  constructor(office: Office, premises: Pick<Premises, 'store' | 'tell'>, shelf: Shelf, secret: Bytes) {
    this.#secret = secret;
    this.office = office;
    this.#premises = premises;
    this.#shelf = shelf;
    this.#files = new LocalFiles(shelf, premises.tell);
    this.#joining = new Joining(this.#files, shelf, premises.tell);
  }

  async view(): Promise<RoomView> {
    const { state, view } = this.office;
    const always = {
      hasTally: Boolean(state.tally?.counts),
      awaited: awaitedBy(state),
      admitted: state.mail.admitted.size,
      arrived: arrivedOn(state),
      byBatch: usesBatches(state),
      isSealed: hasReached(state, 'sealed'),
      join: joinStage(state),
    };
    const none = { ...always, local: null, frozen: null, lost: null, joined: null, canvass: null };
    try {
      if (!state.audit) {
        await joinedPlaces(this.#shelf, state);
        const { shown: local } = await this.#files.reckon(view);
        const joined = await this.#joining.view(view, local.ready?.basis ?? '');
        return { ...none, local, joined, canvass: joined && (local.ready?.totals ?? null) };
      }
      const { frozen } = await this.#frozen();
      const { underWay } = frozen;
      if (underWay?.shares) underWay.shares.from = (await this.#shelf.names(`share ${underWay.round}`)).map(Number);
      const joined = await this.#joining.view(view, 'frozen');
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
    const ballots = await this.#files.ballots(this.office.view);
    if (!ballots || !('columns' in ballots)) throw new InputError('The county’s CVRs are not in this browser.');
    return arloFiles(state.charter.definition, ballots, (await joinedPlaces(this.#shelf, state)) ?? []);
  }

  /** Here and below, `basis` is that of the view which the official reviewed. */
  offerJoin(basis: string, batching?: Batching): Promise<JoinOffer> {
    return this.#joining.offer(this.office.view, basis, batching);
  }

  join(basis: string, batching?: Batching): Promise<void> {
    return this.office.post(async (desk) => [await this.#joining.sign(desk, this.#secret, basis, batching)]);
  }

  async joinedFile(): Promise<Blob> {
    return new Blob([await joinedBytes(this.#shelf, this.office.state)]);
  }

  async forecast(choices: Notes['choices']): Promise<Forecast> {
    const { state, view } = this.office;
    const { settled } = await this.#files.reckon(view);
    if (!settled) throw new InputError('Load the county’s ballots, and settle every mismatch, first.');
    const { local, figures } = settled;
    return 'totals' in local ? forecastBatches(state, local, choices) : forecastAudit(state, figures, choices);
  }

  async freeze(basis: string, written: readonly WriteInTotal[]): Promise<void> {
    await this.office.post(async (desk) => {
      const { view } = desk;
      const awaited = awaitedBy(view.state);
      if (view.state.audit) throw new InputError('The audit is frozen already.');
      if (awaited) throw new InputError(`The freeze waits for ${awaited}.`);
      const { shown, settled, opposed } = await this.#files.reviewed(view, basis);
      // Where all remote ballots are hidden, the write-in votes on their papers are part of a tally that nobody may learn.
      const writeIns = usesVault(view.state) || usesBatches(view.state) ? [] : written;
      const { choices } = await this.#shelf.notes();
      if (choices.statewide && !(await this.#shelf.get('directory', choices.statewide.directory))) {
        throw new InputError('Load the state’s directory before you leave a contest to it.');
      }
      if (choices.statewide?.contests.length === 0) throw new InputError('Choose the contests to leave to the state.');
      const targets = choices.targets && opposed.filter((contest) => choices.targets?.includes(contest));
      const [{ local }, chosen] = [settled, { ...choices, targets, writeIns }];
      const { entry, files } = await ('totals' in local
        ? freezeBatches(desk, local, chosen)
        : freezeAudit(desk, local, chosen));
      const name = hashOf(view, (files.find(({ path }) => path !== MANIFEST_PATH) as PacketFile).bytes);
      await keepFiles(this.#shelf, view, files);
      await this.#shelf.put('ballots', name, settled.ballots);
      await this.#shelf.put('sources', name, { inputs: shown.inputs, decisions: settled.ballots.decisions });
      return [entry];
    });
    this.#files.forget();
  }

  /** Reads the state's directory, and gives its fingerprint. Until the freeze has pinned that, it must be `typed`. */
  follow(source: Source, typed = '', address = ''): Promise<string> {
    this.#shown = undefined;
    return follow(this.#shelf, this.office.view, source, typed, address);
  }

  seed(dice: string): Promise<void> {
    return this.office.post(async (desk) => {
      const followed = await followedBy(this.#shelf, desk.view.state);
      if (desk.view.state.audit?.freeze.statewide && !mayRoll(followed) && dice !== followed?.audit?.dice) {
        throw new InputError('This county has left contests to the state, so it must post the state’s dice roll.');
      }
      return [await desk.sign('seed', { dice })];
    });
  }

  /** A contest that is left to the state gets what the state asks, whatever `sizes` say. */
  draw(sizes?: number[]): Promise<void> {
    return this.office.post(async (desk) => {
      const ledger = await this.ledger();
      const due = ledger.proposedSizes(await this.#ask());
      const chosen = sizes?.map((size, i) => (i < due.length && ledger.isStatewide(i) ? due[i] : size));
      return [await drawRound(desk, ledger, chosen ?? due)];
    });
  }

  async takeShares(files: readonly File[]): Promise<Taken[]> {
    const { rounds } = await this.ledger();
    return takeEach(files, (file) => takeShare(this.#shelf, this.office.view, rounds, file));
  }

  /** Whether this is the serial number that the matching has for a paper of this round. It tells nothing of the vote. */
  async bearsSerial(position: Position, serial: string): Promise<boolean> {
    const key = positionKey(position);
    const card = (await this.#frozen()).retrievals.find(({ positions }) => positions.map(positionKey).includes(key));
    const found = new SerialIndex(this.office.view).find(serial);
    return card?.kind === 'remote' && typeof found !== 'string' && found.style === card.style && found.row === card.row;
  }

  /** Unless the round confirms them, the contests in `handCount` go to one. */
  close(auditors: string[], handCount: number[] = []): Promise<void> {
    return this.office.post(async (desk) => {
      const { contests } = desk.view.state.charter.definition;
      const [ledger, { frozen, retrievals }] = [await this.ledger(), await this.#frozen()];
      const entries = await this.#shelf.all(`entry ${ledger.rounds}`);
      const work = { auditors, handCount, notes: commentsIn(entries, distinctNames(contests)) };
      const score = async (): Promise<{ entry: Bytes; file: PacketFile }> => {
        if (ledger instanceof BatchLedger) {
          const found = countsFrom(contests, frozen.underWay?.papers ?? [], entries);
          const counts = frozen.underWay ? ledger.retrievals().map(({ name }) => found.get(name) ?? []) : [];
          return closeBatchRound(desk, ledger, { ...work, counts });
        }
        const shares = await this.#shelf.all(`share ${ledger.rounds}`);
        return closeRound(desk, ledger, {
          ...work,
          shares,
          papers: papersFrom(retrievals, entries),
          secret: this.#secret,
          ask: await this.#ask(),
        });
      };
      // Scoring moves this ledger on, whether or not the board then takes the entry.
      this.#opened = undefined;
      const { entry, file } = await score();
      await keepFiles(this.#shelf, desk.view, [file]);
      return [entry];
    });
  }

  /** Between rounds. */
  async sendToHandCount(contests: number[]): Promise<void> {
    const { freeze } = (await this.ledger()).audit;
    if (contests.some((contest) => isStatewide(freeze, contest))) {
      throw new InputError('Only the state can send one of its contests to a hand count.');
    }
    await this.#emptyRound(contests);
  }

  async closeWithState(): Promise<void> {
    if (!(await this.#frozen()).frozen.state?.isClosing) {
      throw new InputError('The state has decided nothing new, or a round must be drawn first.');
    }
    await this.#emptyRound([]);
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
  async ledger(): Promise<Ledger> {
    const { state, view } = this.office;
    const files = namedFiles(state).length;
    if (this.#opened?.state !== state || this.#opened.files !== files) {
      this.#opened = this.#shown = undefined;
      const open = usesBatches(state) ? openBatchLedger : openLedger;
      this.#opened = { state, files, ledger: await open(view, await keptFiles(this.#shelf, state)) };
    }
    return this.#opened.ledger;
  }

  async #ask(): Promise<StateAsk | undefined> {
    return askIn(this.office.state, await followedBy(this.#shelf, this.office.state));
  }

  /** On the board, an outcome that needs no paper is a round that draws nothing. */
  async #emptyRound(handCount: number[]): Promise<void> {
    await this.office.post(async (desk) => {
      const ledger = await this.ledger();
      return [await drawRound(desk, ledger, ledger.sizes())];
    });
    await this.close([], handCount);
  }

  async #frozen(): Promise<{ frozen: FrozenView; retrievals: Retrieval[] }> {
    const ledger = await this.ledger();
    const { size } = this.office.state;
    if (this.#shown?.ledger !== ledger || this.#shown.size !== size) {
      const frozen = await frozenView(this.#shelf, this.office.view, ledger);
      const retrievals = !frozen.underWay || ledger instanceof BatchLedger ? [] : await retrievalsOf(ledger);
      this.#shown = { size, ledger, frozen, retrievals };
    }
    return this.#shown;
  }
}

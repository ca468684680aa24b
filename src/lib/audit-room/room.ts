// The audit at the county's computer. Whatever an entry names is on disk before that entry is posted.
import { toHex } from '../base/bytes';
import { InputError } from '../base/errors';
import { UNPUBLISHED_PATH } from '../board/log';
import type { Source } from '../board/store';
import type { Premises } from '../county/board';
import type { Office } from '../county/office';
import { positionKey, type Position } from '../election/cards';
import { distinctNames } from '../election/totals';
import type { CountyBallots } from '../formats/audit/ballots';
import type { Input } from '../formats/read';
import { forecastAudit, type Forecast } from '../protocol/audit-forecast';
import type { AuditLedger, Retrieval } from '../protocol/audit-ledger';
import { countIsHeld } from '../protocol/mixing';
import { openLedger } from '../protocol/open-ledger';
import { CVRS_PATH, type ContestCount, type PacketFile } from '../protocol/packet';
import { closeRound, drawRound, freezeAudit, postHandCount, type RoundWork } from '../protocol/roles/audit-board';
import { SerialIndex } from '../protocol/roles/paper-matching';
import type { State } from '../protocol/state';
import type { WriteInTotal } from '../protocol/write-ins';
import { commentsIn, papersFrom } from './entries';
import { frozenView, retrievalsOf } from './frozen';
import { LocalFiles, type Settled } from './local';
import type { Notes } from './notes';
import { hashOf, keepFiles, keptFiles, namedFiles, packetOf, restoreFiles } from './packet';
import { takeShare, type TakenShare } from './shares';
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
  readonly #files: LocalFiles;
  #opened: { state: State; files: number; ledger: AuditLedger } | undefined;
  #shown: { size: number; ledger: AuditLedger; frozen: FrozenView; retrievals: Retrieval[] } | undefined;

  constructor(office: Office, premises: Pick<Premises, 'store' | 'tell'>, shelf: Shelf) {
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
    };
    const none = { ...always, local: null, frozen: null, lost: null };
    if (!state.audit) return { ...none, local: (await this.#files.reckon(view)).shown };
    try {
      const { frozen } = await this.#frozen();
      const { underWay } = frozen;
      if (underWay?.shares) underWay.shares.from = (await this.#shelf.names(`share ${underWay.round}`)).map(Number);
      return { ...none, frozen };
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

  /** As settled, or as frozen. */
  async ballots(): Promise<CountyBallots | undefined> {
    const { audit } = this.office.state;
    return audit ? this.#shelf.get('ballots', toHex(audit.freeze.cvrs)) : (await this.#settled()).ballots;
  }

  async forecast(choices: Notes['choices']): Promise<Forecast> {
    return forecastAudit(this.office.state, (await this.#settled()).figures, choices);
  }

  /** `basis` is that of the view which the official reviewed. */
  async freeze(basis: string, writeIns: readonly WriteInTotal[]): Promise<void> {
    await this.office.post(async (desk) => {
      const { view } = desk;
      const awaited = awaitedBy(view.state);
      if (view.state.audit) throw new InputError('The audit is frozen already.');
      if (awaited) throw new InputError(`The freeze waits for ${awaited}.`);
      const { shown, settled } = await this.#files.reckon(view);
      if (!settled || shown.ready?.basis !== basis) {
        throw new InputError('The files or the matching have changed since you reviewed them. Review them again.');
      }
      const { choices } = await this.#shelf.notes();
      const targets = choices.targets && shown.ready.opposed.filter((contest) => choices.targets?.includes(contest));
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
    await this.ledger();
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
      const { entry, file } = await closeRound(desk, ledger, work);
      await keepFiles(this.#shelf, desk.view, [file]);
      return [entry];
    });
  }
}

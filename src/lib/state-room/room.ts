// The audit at the state's computer. Whatever an entry names is on disk before that entry is posted.
import { utf8, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { listed } from '../base/words';
import { CHECKPOINT_PATH } from '../board/checkpoint';
import { sourceIn } from '../board/folders';
import { MemoryStore } from '../board/memory-store';
import type { Source } from '../board/store';
import type { Premises } from '../county/board';
import { systemRandom } from '../crypto/random';
import { addressIn } from '../directory/directory';
import { folderFor, type DirectoryOffice } from '../directory/office';
import { boardAddress } from '../election/poster';
import { asInput, takeEach, type Taken } from '../exchange/taking';
import { retrievalCsv } from '../formats/audit/retrieval';
import type { Input } from '../formats/read';
import { addUpHandCounts, auditAt, closeStateRound, drawStateRound, postStep, type Step } from '../statewide/auditor';
import { nameKey } from '../statewide/names';
import type { Answer } from '../statewide/packet';
import { writeDrawList, type DrawList } from '../statewide/plain-files';
import { isSettled, sizesAfter } from '../statewide/progress';
import { HttpSource } from '../storage/http-source';
import { openZip, zipOf } from '../storage/zip';
import { repliesOf, type Reply } from './answers';
import { draftOf, planFrom, totalsOf, type Draft } from './draft';
import { holds, takeCounty, type Intake } from './merge-counties';
import { packetOf, restoreFiles } from './packet';
import { addFiles, removeFile } from './plain-inputs';
import { askingOf, asksAnything, drawListOf, plainDraws, takeReturn } from './plain-rounds';
import { keepFiles, namedFiles, openScored, type Scored } from './scored';
import { StateShelf } from './shelf';
import { awaitedIn, type PlannedView, type StateRoomView } from './view';

const MOST_NAME_BYTES = 200;

/** It holds nothing between calls but the office, so it may be made afresh for each. */
export class StateRoom {
  readonly shelf: StateShelf;

  constructor(
    readonly office: DirectoryOffice,
    readonly tools: Pick<Premises, 'engine' | 'tell'>,
    shelf?: StateShelf,
  ) {
    this.shelf = shelf ?? new StateShelf(office.directory.fingerprint);
  }

  async view(): Promise<StateRoomView> {
    const { fingerprint, charter } = this.office.directory;
    const always = {
      fingerprint,
      title: charter.title,
      office: charter.office,
      isRehearsal: charter.mode === 'rehearsal',
    };
    const none = { ...always, draft: null, planned: null, lost: null };
    if (!(await auditAt(this.office))) return { ...none, draft: (await this.#draft()).shown };
    try {
      return { ...none, planned: await this.#planned() };
    } catch (error) {
      if (error instanceof InputError) return { ...none, lost: error.message };
      throw error;
    }
  }

  /** MERGE counties' records and packets, and the other counties' returns. */
  async take(files: readonly File[]): Promise<Taken[]> {
    const intake = await this.#intake();
    return takeEach(files, async (file) => {
      const isZip = (await file.slice(0, 2).text()) === 'PK';
      if (intake.scored && !isZip) return takeReturn(this.shelf, intake.scored, file);
      return takeCounty(intake, await openZip(file, file.name), new Blob([file]));
    });
  }

  /** The freezes that are still missing. `base` is the directory's own address, for boards that lie beside it. */
  async fetchFreezes(base = ''): Promise<Taken[]> {
    const [{ shown }, intake] = [await this.#draft(), await this.#intake()];
    const beside = base.trim() && boardAddress(base.trim(), (problem) => new InputError(`That address ${problem}.`));
    const missing = [...intake.directory.elections.values()].filter((_, i) => shown.listed[i].contests === null);
    return takeEach(missing, async (listing) => {
      const address = addressIn(listing, beside);
      if (!address) throw new InputError('The directory gives it no address. Ask it for its packet.');
      return takeCounty(intake, new HttpSource(address));
    });
  }

  async addPlain(typed: string): Promise<void> {
    const [name, notes, { shown }] = [typed.trim().toWellFormed(), await this.shelf.notes(), await this.#draft()];
    if (nameKey(name) === '' || utf8(name).length > MOST_NAME_BYTES) {
      throw new InputError(`Give the county a name, of at most ${MOST_NAME_BYTES} bytes.`);
    }
    if ([...shown.listed, ...notes.plain].some((other) => nameKey(other.name) === nameKey(name))) {
      throw new InputError(`${name} is here already, and its votes must not count twice.`);
    }
    await this.shelf.put('notes', '', { ...notes, plain: [...notes.plain, { name, settlements: {} }] });
  }

  async removePlain(county: string): Promise<void> {
    const [notes] = [await this.shelf.notes(), await this.#draft()];
    for (const name of await this.shelf.names(`file ${county}`)) await removeFile(this.shelf, county, name);
    for (const kind of ['reckoning', 'ballots'] as const) await this.shelf.put(kind, county, undefined);
    await this.shelf.put('notes', '', { ...notes, plain: notes.plain.filter(({ name }) => name !== county) });
  }

  async loadPlain(county: string, inputs: readonly Input[]): Promise<void> {
    await addFiles(this.shelf, county, (await this.#draft()).contests, inputs, this.tools.tell);
  }

  removePlainFile(county: string, name: string): Promise<void> {
    return removeFile(this.shelf, county, name);
  }

  async plan(basis: string, mayLeaveOut = false): Promise<void> {
    await this.#post(await planFrom(this.shelf, await this.#draft(), basis, mayLeaveOut));
  }

  seed(dice: string): Promise<void> {
    return this.#post({ entry: { type: 'seed', dice }, files: [] });
  }

  async draw(sizes?: number[]): Promise<void> {
    await this.#post(drawStateRound((await this.#scored()).ledger, sizes));
  }

  sendToHandCount(contests: number[], reason: string): Promise<void> {
    return this.#post({ entry: { type: 'escalation', contests, reason }, files: [] });
  }

  /** For a county without MERGE, by its place in the plan. */
  async drawList(county: number): Promise<{ list: DrawList; signed: Bytes }> {
    const list = await drawListOf(this.shelf, this.office.directory, await this.#scored(), county);
    return { list, signed: await writeDrawList(this.office.signer, list) };
  }

  /** A folder for each county without MERGE that is asked for anything. */
  async drawLists(): Promise<Blob> {
    const [scored, store, folders] = [await this.#scored(), new MemoryStore(), new Set<string>()];
    for (const [county, { name, election }] of scored.audit.plan.counties.entries()) {
      const list = election ? null : await drawListOf(this.shelf, this.office.directory, scored, county);
      if (!list || !asksAnything(list)) continue;
      const folder = folderFor(name, folders);
      folders.add(folder);
      const csv =
        list.papers.length > 0 ? [{ path: `${folder}/retrieval.csv`, bytes: utf8(retrievalCsv(list.papers)) }] : [];
      await store.write([
        { path: `${folder}/draw-list.bin`, bytes: await writeDrawList(this.office.signer, list) },
        ...csv,
      ]);
    }
    return zipOf(store);
  }

  /** `mark` is the one that the county read out. */
  confirmKey(county: number, mark: string): Promise<void> {
    return this.shelf.put('key', String(county), mark);
  }

  /** `keepOpen` spares a contest that looks hopeless. */
  async score(keepOpen = false): Promise<void> {
    const scored = await this.#scored();
    if (typeof askingOf(scored.audit) !== 'number') throw new InputError('No round is under way. Draw one first.');
    const answers: Answer[] = [];
    for (const [county, { answer, returned }] of (await this.#allReplies(scored)).entries()) {
      const signed = returned?.signed ?? null;
      answers.push(answer ?? { draws: await plainDraws(this.shelf, scored, county, returned?.filled), signed });
    }
    await this.#post(closeStateRound(scored.ledger, answers, systemRandom, keepOpen));
  }

  async addUp(): Promise<void> {
    const scored = await this.#scored();
    if (askingOf(scored.audit) !== 'hand-count') throw new InputError('No hand count is due.');
    const replies = await this.#allReplies(scored);
    const sheets = replies.map(
      ({ sheet, returned }) => sheet ?? { counts: returned?.filled.counts ?? [], signed: returned?.signed ?? null },
    );
    const withheld = replies.flatMap((reply) => reply.withheld ?? []);
    await this.#post(addUpHandCounts(scored.ledger, sheets, withheld, systemRandom));
  }

  async packet(): Promise<Blob> {
    const packet = packetOf(this.shelf, this.office, (await this.#scored()).audit);
    return zipOf(packet, (done, total) => this.tools.tell('Packing the packet', done, total));
  }

  /** Every county in it is verified again. */
  async restore(file: File): Promise<Taken[]> {
    const packet = await openZip(file, file.name);
    await restoreFiles(this.shelf, this.office, await auditAt(this.office), packet);
    const intake = await this.#intake();
    const copies: Source[] = [];
    for (const { name, folder } of intake.directory.elections.values()) {
      if (await holds(packet, `${folder}/${CHECKPOINT_PATH}`)) copies.push(sourceIn(packet, folder, name));
    }
    return takeEach(copies, async (copy) => takeCounty(intake, copy, await zipOf(copy).catch(asInput(copy.name))));
  }

  async #post({ files, ...step }: Step): Promise<void> {
    await keepFiles(this.shelf, files);
    await postStep(this.office, step);
  }

  async #draft(): Promise<Draft> {
    if (await auditAt(this.office)) throw new InputError('The plan is posted, and cannot be changed.');
    return draftOf(this.shelf, this.office.directory, this.tools.tell);
  }

  async #scored(): Promise<Scored> {
    const audit = await auditAt(this.office);
    if (!audit) throw new InputError('The plan must come first.');
    return openScored(this.shelf, audit);
  }

  async #intake(): Promise<Intake> {
    const audit = await auditAt(this.office);
    const scored = audit && (await openScored(this.shelf, audit));
    return { ...this.tools, shelf: this.shelf, directory: this.office.directory, scored };
  }

  async #allReplies(scored: Scored): Promise<Reply[]> {
    const replies = await repliesOf(this.shelf, this.office.directory, scored);
    const awaited = awaitedIn(replies.map(({ shown }) => shown));
    if (awaited.length > 0) throw new InputError(`The state is still waiting for ${listed(awaited)}.`);
    return replies;
  }

  async #planned(): Promise<PlannedView> {
    const [scored, { directory }] = [await this.#scored(), this.office];
    const { audit, ledger } = scored;
    const asking = askingOf(audit);
    const proposed = audit.dice && asking === null && !isSettled(audit) ? ledger.proposedSizes() : null;
    return {
      ...{ summary: ledger.summary(), totals: totalsOf(audit.plan.contests, audit.plan.counties), asking },
      ...{ size: directory.audit.length, isOver: isSettled(audit) && asking === null, packet: namedFiles(audit) },
      next: proposed && sizesAfter(audit).map((drawn, i) => ({ drawn, proposed: proposed[i] })),
      counties: (await repliesOf(this.shelf, directory, scored)).map(({ shown }) => shown),
      reasons: directory.audit.flatMap((entry) => (entry.type === 'escalation' ? [entry.reason] : [])),
    };
  }
}

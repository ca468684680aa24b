// What a kiosk and a poll worker's device have in common: a key, a centre, copies of the boards and an outbox.
import { equal, toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { progressOf, type OnProgress } from '../base/progress';
import { storeIn } from '../board/folders';
import type { Source, Store } from '../board/store';
import { createSigner, type Signer } from '../crypto/ed25519';
import type { Engine } from '../crypto/engine';
import type { Random } from '../crypto/random';
import { addressIn } from '../directory/directory';
import { fingerprintOf } from '../election/fingerprint';
import { boardAddress } from '../election/poster';
import { SEARCHED, type Searched } from '../exchange/outgoing';
import { isType } from '../protocol/entries';
import { MirrorRefusal } from '../protocol/mirror-source';
import { actorOf, attemptKey, enrolmentOf, hasReached, isRevoked, kioskOf, type State } from '../protocol/state';
import type { Network } from '../relay/network';
import { isBoardFault } from '../relay/fetching';
import { Lanes } from '../relay/lanes';
import { BoardCopy, folderOf } from './board-copy';
import { endOf, holderOf } from './card-index';
import type { AttemptName, Kit, Member } from './codes';
import { DirectoryCopy } from './directory-copy';
import { IDENTITY, isMember, newIdentity, withKit, type Identity } from './identity';
import { REQUEST, type Request } from './kiosk-data';
import { Outbox } from './outbox';
import { commit, Kept, Ledger, together, type Change, type Numbered } from './shelf';
import { Syncer } from './syncing';

/** All that a device is handed. */
export interface Means extends Network {
  store: Store;
  engine: Engine;
  random: Random;
  /** In milliseconds since 1970. */
  now(): number;
  /** Why this platform can never reach an address, if it cannot. */
  obstacleTo?(url: string): string | undefined;
}

export interface Held {
  election: Bytes;
  fingerprint: string;
  url: string;
  copy: BoardCopy;
  /** When the board last answered, and why the last try failed if it did. Neither outlasts a restart. */
  reached?: number;
  trouble?: string;
  /** The same for the last incoming file. */
  relayTrouble?: string;
  /** False once the board has turned a registration request away. */
  takesRequests?: boolean;
  /** Whether the board, when it last answered, was shorter than this copy. */
  isRolledBack?: boolean;
  /** Proof that the board has broken its word. */
  evidence?: Bytes;
}

const evidencePath = (election: Bytes): string => `evidence/${toHex(election)}`;

/** A function that runs its tasks one after another. */
function queue(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => undefined);
    return result;
  };
}

export class Device {
  /** For whatever reads the stored lists and then adds to them. It never waits for the network. */
  readonly serially = queue();
  /** For whatever adds elections, so that no board gets two copies in one folder. It may wait for the network. */
  readonly following = queue();
  readonly signer: Signer;
  /** Undefined unless the centre has pinned one. */
  directory: DirectoryCopy | undefined;
  readonly #kept: Kept<Identity>;
  readonly #held = new Map<string, Held>();
  readonly #updates = new WeakMap<object, ReturnType<typeof queue>>();
  readonly #syncer = new Syncer(this);

  private constructor(
    readonly means: Means,
    kept: Kept<Identity>,
    readonly outbox: Outbox,
    /** A kiosk's registration requests. */
    readonly requests: Ledger<Request>,
    readonly searched: Kept<Searched>,
  ) {
    this.#kept = kept;
    this.signer = createSigner(kept.value.seed);
  }

  /** `first` is the identity of a device that has none yet; by default a new key. Progress is in elections. */
  static async open(means: Means, role: Member['role'], first?: Identity, onProgress?: OnProgress): Promise<Device> {
    const { store, random } = means;
    const kept = await Kept.open(store, 'identity', IDENTITY, () => first ?? newIdentity(role, random.bytes(32)));
    const [outbox, requests] = [await Outbox.open(store), await Ledger.open(store, 'requests', REQUEST)];
    const device = new Device(
      means,
      kept,
      outbox,
      requests,
      await Kept.open<Searched>(store, 'searched', SEARCHED, () => []),
    );
    await device.#openCopies([], onProgress);
    return device;
  }

  get identity(): Identity {
    return this.#kept.value;
  }

  get self(): Member {
    return { role: this.identity.role, key: this.signer.publicKey };
  }

  get elections(): Held[] {
    return [...this.#held.values()];
  }

  get isRehearsal(): boolean {
    return this.#mode === 'rehearsal';
  }

  /** That of all that it holds. */
  get #mode(): State['charter']['mode'] | undefined {
    for (const { copy } of this.#held.values()) if (copy.view) return copy.view.state.charter.mode;
    return this.directory?.view?.directory.charter.mode;
  }

  heldFor(election: Bytes): Held | undefined {
    return this.#held.get(fingerprintOf(election));
  }

  held(fingerprint: string): Held {
    const held = this.#held.get(fingerprint);
    if (!held) throw new InputError(`This device is not set up for the election ${fingerprint}.`);
    return held;
  }

  stateOf({ copy, fingerprint }: Held): State {
    if (!copy.view) throw new InputError(`This device has no record of the election ${fingerprint} yet. Load one.`);
    return copy.view.state;
  }

  /** The directory's name for it, or else its own. */
  nameOf({ fingerprint, copy }: Held): string {
    const definition = copy.view?.state.charter.definition;
    const listing = this.directory?.view?.directory.elections.get(fingerprint);
    return listing?.name ?? (definition?.jurisdiction || definition?.title || `Election ${fingerprint}`);
  }

  /** The office's reason, if it has withdrawn this election, or this centre from the elections that it lists. */
  withdrawalOf({ fingerprint }: Pick<Held, 'fingerprint'>): string | undefined {
    const [directory, { centre }] = [this.directory?.view?.directory, this.identity];
    const isListed = centre && directory?.elections.has(fingerprint);
    return directory?.withdrawn.get(isListed ? toHex(centre.key) : fingerprint);
  }

  isOver(state: State): boolean {
    const { closes } = state.charter.definition;
    return hasReached(state, 'closed') || (closes !== undefined && this.means.now() >= closes * 1000);
  }

  /** Whether the board knows this device, or will from its outbox. */
  isSignedFor({ election, copy }: Held): boolean {
    const { key } = this.self;
    if (copy.view && actorOf(copy.view.state, key)) return true;
    return this.outbox.entries(election).some((entry) => isType(entry, 'device') && equal(entry.body.key, key));
  }

  /** Nothing signed says that a county has a request, so it stays open until its card is on the roll or the roll is closed. */
  openRequests({ election, copy }: Held): Numbered<Request>[] {
    const state = copy.view?.state;
    if (!state || hasReached(state, 'closed')) return [];
    return this.requests.in(election).filter(({ card }) => {
      const line = enrolmentOf(state, holderOf(state, card) ?? '');
      return !line || !equal(endOf(line.card), card);
    });
  }

  /** The open requests that the board has taken since this device started. */
  sentRequests(held: Held): Numbered<Request>[] {
    return this.openRequests(held).filter(({ id }) => this.#syncer.hasFiled(id));
  }

  /** What the county has made of this centre, as far as the copy shows. */
  enrolmentIn(state: State): 'enrolled' | 'not-enrolled' | 'revoked' {
    const actor = this.identity.centre && actorOf(state, this.identity.centre.key);
    if (actor?.role !== 'centre') return 'not-enrolled';
    return isRevoked(state, actor) ? 'revoked' : 'enrolled';
  }

  /** Whether the centre has signed for this device, in a kit or on the board. */
  isColleague(member: Member, state?: State): boolean {
    if (isMember(this.identity.members, member)) return true;
    const actor = state && actorOf(state, member.key);
    if (!state || actor?.role !== member.role) return false;
    const { centre } = (member.role === 'kiosk' ? state.kiosks : state.pollWorkers)[actor.index];
    return equal(state.centres[centre].key, this.identity.centre?.key ?? new Uint8Array());
  }

  /** A test of whether an attempt is spoiled, on the board or in this device's outbox. */
  spoilsIn({ election, copy }: Held): (attempt: Omit<AttemptName, 'election'>) => boolean {
    const nameOf = ({ kiosk, voter, attempt }: Omit<AttemptName, 'election'>): string =>
      `${toHex(kiosk)}/${attempt}/${voter}`;
    const own = new Set(
      this.outbox.entries(election).flatMap((entry) => (isType(entry, 'spoil') ? nameOf(entry.body) : [])),
    );
    return (attempt) => {
      const state = copy.view?.state;
      const kiosk = state && kioskOf(state, attempt.kiosk)?.actor.index;
      return (
        own.has(nameOf(attempt)) || (kiosk !== undefined && !!state?.spoils.has(attemptKey({ ...attempt, kiosk })))
      );
    };
  }

  save(...changes: Change[]): Promise<void> {
    return commit(this.means.store, ...changes);
  }

  /** Within `serially`. `opened` are copies that need not be read again. */
  async become(
    identity: Identity,
    { opened = [], changes = [] }: { opened?: Held[]; changes?: Change[] } = {},
  ): Promise<void> {
    const elections = identity.elections.map((one) => ({ ...one, url: this.#addressFor(one, identity) }));
    await this.save(this.#kept.set({ ...identity, elections }), together(changes));
    await this.#openCopies(opened);
  }

  /** Every device sends every device's entry, as a board takes nothing from a key before that. */
  takeKit(kit: Kit): Promise<void> {
    const take = async (): Promise<void> => {
      const elections = kit.elections.map((one) => ({ ...one, url: one.url && addressOf(one.url) }));
      const identity = await withKit(this.identity, this.self, { ...kit, elections });
      const changes = elections.flatMap(({ election, devices }) => this.outbox.add(election, devices));
      await this.become(identity, { changes });
    };
    return this.following(() => this.serially(take));
  }

  /** Not one of the device's elections until `become` makes it so. */
  async newHeld(election: Bytes, url: string): Promise<Held> {
    const { store, engine } = this.means;
    const evidence = await store.read(evidencePath(election), Infinity);
    const copy = await BoardCopy.open(storeIn(store, folderOf(election)), engine);
    return { election, fingerprint: fingerprintOf(election), url, evidence, copy };
  }

  /** Brings one copy up to date. Throws an InputError if the source cannot be used. */
  update(held: Held, source: Source, onProgress?: OnProgress): Promise<void> {
    return this.#updating(held.copy, source, async () => {
      await held.copy
        .update(source, held.fingerprint, ({ charter }) => this.#vet(charter), onProgress)
        .catch(async (error: unknown) => {
          if (error instanceof MirrorRefusal) await this.#keepEvidence(held, error.evidence);
          throw error;
        });
      await this.checkPromises(held);
    });
  }

  /** The same for the directory, whose addresses then replace the device's own. */
  async follow(source: Source, copy = this.directory): Promise<'older' | 'same' | 'newer'> {
    if (!copy)
      throw new InputError(`${source.name} is a directory, and this centre follows none. Pin it on the lead device.`);
    const age = await this.#updating(copy, source, () => copy.update(source, ({ charter }) => this.#vet(charter)));
    if (age === 'newer') await this.serially(() => this.become(this.identity));
    return age;
  }

  /** Keeps the evidence if the copy shows a receipt to be broken. */
  async checkPromises(held: Held): Promise<void> {
    if (held.copy.view) await this.#keepEvidence(held, await this.outbox.brokenPromise(held.copy));
  }

  /** What goes wrong with a board is noted in its `Held`, and is no error. */
  sync(isThorough = false): Promise<void> {
    return this.#syncer.sync(isThorough);
  }

  async #updating<T>(copy: object, source: Source, work: () => Promise<T>): Promise<T> {
    const turns = this.#updates.get(copy) ?? queue();
    this.#updates.set(copy, turns);
    try {
      return await turns(work);
    } catch (error) {
      if (error instanceof InputError || !isBoardFault(error)) throw error;
      throw new InputError(`${source.name} cannot be used. ${error.message}`, { cause: error });
    }
  }

  /** A voter must never be in doubt whether a device is for real. */
  #vet({ mode }: { mode: string }): void {
    if ((this.#mode ?? mode) === mode) return;
    throw new InputError('One device cannot hold both a rehearsal and a live election. Erase it first.');
  }

  async #keepEvidence(held: Held, evidence: Bytes | undefined): Promise<void> {
    if (!evidence || held.evidence) return;
    await this.save({ files: [{ path: evidencePath(held.election), bytes: evidence }] });
    held.evidence = evidence;
  }

  /** No kit changes an address that the directory has signed, even once the election is withdrawn. */
  #addressFor({ election, url }: Identity['elections'][number], { directory: pin }: Identity): string {
    const [directory, fingerprint] = [this.directory?.view?.directory, fingerprintOf(election)];
    const listing = directory?.elections.get(fingerprint);
    if (listing) return addressIn(listing, pin?.url ?? '');
    return (directory?.withdrawn.has(fingerprint) ? this.#held.get(fingerprint)?.url : undefined) ?? url;
  }

  async #openCopies(opened: readonly Held[], onProgress?: OnProgress): Promise<void> {
    const { identity } = this;
    if (identity.directory)
      this.directory ??= await DirectoryCopy.open(this.means.store, identity.directory.fingerprint);
    const ready = new Map([...opened, ...this.elections].map((held) => [held.fingerprint, held]));
    const missing = identity.elections.filter(({ election }) => !ready.has(fingerprintOf(election)));
    const advance = progressOf(missing.length, onProgress);
    await new Lanes().map(missing, async ({ election, url }) => {
      ready.set(fingerprintOf(election), await this.newHeld(election, url));
      advance(1);
    });
    for (const one of identity.elections) {
      const held = ready.get(fingerprintOf(one.election)) as Held;
      this.#held.set(held.fingerprint, Object.assign(held, { url: this.#addressFor(one, identity) }));
    }
  }
}

export function addressOf(url: string, of = 'board'): string {
  return boardAddress(url.trim(), (problem) => new InputError(`The ${of}’s address ${problem}.`));
}

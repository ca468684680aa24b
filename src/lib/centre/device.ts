// What a kiosk and a poll worker's device have in common: a key, a centre, copies of the boards and an outbox.
import { equal, toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import { storeIn } from '../board/folders';
import { LogError, type Source, type Store } from '../board/store';
import { createSigner, type Signer } from '../crypto/ed25519';
import type { Engine } from '../crypto/engine';
import type { Random } from '../crypto/random';
import { fingerprintOf } from '../election/fingerprint';
import { boardAddress } from '../election/poster';
import { isType } from '../protocol/entries';
import { Refusal } from '../protocol/findings';
import { MirrorRefusal } from '../protocol/mirror-source';
import { actorOf, attemptKey, isRevoked, kioskOf, type State } from '../protocol/state';
import { SubmitError } from '../storage/board-client';
import { BoardCopy } from './board-copy';
import type { AttemptName, Kit, Member } from './codes';
import { IDENTITY, isMember, newIdentity, withKit, type Identity } from './identity';
import { Outbox, type Submit } from './outbox';
import { commit, Kept, type Change } from './shelf';

/** All that a device is handed. */
export interface Means {
  store: Store;
  engine: Engine;
  random: Random;
  /** In milliseconds since 1970. */
  now(): number;
  boardAt(url: string): Source;
  submit: Submit;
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
  /** Whether the board, when it last answered, was shorter than this copy. */
  isRolledBack?: boolean;
  /** Proof that the board has broken its word. */
  evidence?: Bytes;
}

export const folderOf = (election: Bytes): string => `boards/${toHex(election)}`;
const evidencePath = (election: Bytes): string => `evidence/${toHex(election)}`;

const isBoardFault = (error: unknown): error is Error =>
  [InputError, LogError, Refusal, MirrorRefusal, SubmitError].some((kind) => error instanceof kind);

export const isRollback = (error: unknown): boolean =>
  error instanceof Error && error.cause instanceof MirrorRefusal && error.cause.kind === 'rollback';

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
  readonly signer: Signer;
  readonly #kept: Kept<Identity>;
  readonly #held = new Map<string, Held>();
  readonly #updates = new WeakMap<BoardCopy, ReturnType<typeof queue>>();
  readonly #syncs = new Map<Held, Promise<void>>();

  private constructor(
    readonly means: Means,
    kept: Kept<Identity>,
    readonly outbox: Outbox,
  ) {
    this.#kept = kept;
    this.signer = createSigner(kept.value.seed);
  }

  /** `first` is the identity of a device that has none yet; by default a new key. */
  static async open(means: Means, role: Member['role'], first?: Identity): Promise<Device> {
    const { store, random } = means;
    const kept = await Kept.open(store, 'identity', IDENTITY, () => first ?? newIdentity(role, random.bytes(32)));
    const device = new Device(means, kept, await Outbox.open(store));
    await device.#openCopies();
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
    return this.elections.some(({ copy }) => copy.view?.state.charter.mode === 'rehearsal');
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

  /** Within `serially`. */
  async become(identity: Identity, ...changes: Change[]): Promise<void> {
    await this.save(this.#kept.set(identity), ...changes);
    await this.#openCopies();
  }

  /** Every device sends every device's entry, as a board takes nothing from a key before that. */
  takeKit(kit: Kit): Promise<void> {
    return this.serially(async () => {
      const elections = kit.elections.map((one) => ({ ...one, url: one.url && addressOf(one.url) }));
      const identity = await withKit(this.identity, this.self, { ...kit, elections });
      await this.become(identity, ...elections.flatMap(({ election, devices }) => this.outbox.add(election, devices)));
    });
  }

  /** Brings one copy up to date. Throws an InputError if the source cannot be used. */
  async update(held: Held, source: Source, onProgress?: OnProgress): Promise<void> {
    const turns = this.#updates.get(held.copy) ?? queue();
    this.#updates.set(held.copy, turns);
    try {
      await turns(() => held.copy.update(source, held.fingerprint, (state) => this.vet(state), onProgress));
      await this.#keepEvidence(held, await this.outbox.brokenPromise(held.copy));
    } catch (error) {
      if (error instanceof MirrorRefusal) await this.#keepEvidence(held, error.evidence);
      if (error instanceof InputError || !isBoardFault(error)) throw error;
      throw new InputError(`${source.name} cannot be used. ${error.message}`, { cause: error });
    }
  }

  /** A voter must never be in doubt whether a device is for real. */
  vet({ charter }: State): void {
    if (this.elections.every(({ copy }) => !copy.view || copy.view.state.charter.mode === charter.mode)) return;
    throw new InputError('One device cannot hold both a rehearsal and a live election. Erase it first.');
  }

  /** Reads each board and sends it what is due. One that cannot be reached holds up no other. */
  async sync(): Promise<void> {
    const visits = this.elections.map((held) => {
      const visit = this.#syncs.get(held) ?? this.#visit(held).finally(() => this.#syncs.delete(held));
      this.#syncs.set(held, visit);
      return visit;
    });
    await Promise.all(visits);
  }

  async #visit(held: Held): Promise<void> {
    const { boardAt, submit, now, obstacleTo } = this.means;
    if (!held.url) return;
    const obstacle = obstacleTo?.(held.url);
    if (obstacle) return void (held.trouble = obstacle);
    const troubles: string[] = [];
    const trying = <T>(work: () => Promise<T>): Promise<T | undefined> =>
      work().catch((error: unknown) =>
        isBoardFault(error) ? void troubles.push(error.message) : Promise.reject(error),
      );
    const read = (): Promise<void> =>
      trying(async () => {
        await this.update(held, boardAt(held.url)).catch((error: unknown) => {
          held.isRolledBack ||= isRollback(error);
          throw error;
        });
        held.isRolledBack = false;
      });
    await read();
    // A board that cannot be read may still give receipts, and those are worth having.
    if (held.copy.view && (await trying(() => this.outbox.send(held.copy, held.url, submit, now())))) await read();
    held.trouble = troubles.at(0);
    if (troubles.length === 0) held.reached = now();
  }

  async #keepEvidence(held: Held, evidence: Bytes | undefined): Promise<void> {
    if (!evidence || held.evidence) return;
    await this.save({ files: [{ path: evidencePath(held.election), bytes: evidence }] });
    held.evidence = evidence;
  }

  async #openCopies(): Promise<void> {
    const { store, engine } = this.means;
    for (const { election, url } of this.identity.elections) {
      const fingerprint = fingerprintOf(election);
      const held = this.#held.get(fingerprint) ?? {
        ...{ election, fingerprint, url, evidence: await store.read(evidencePath(election), Infinity) },
        copy: await BoardCopy.open(storeIn(store, folderOf(election)), engine),
      };
      this.#held.set(fingerprint, Object.assign(held, { url }));
    }
  }
}

export function addressOf(url: string): string {
  return boardAddress(url.trim(), (problem) => new InputError(`The board’s address ${problem}.`));
}

// A kiosk's work, from the card to the sticker. The screens hold the vote; this holds only what may outlast the voter.
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { blobPath } from '../board/blobs';
import { MemoryStore } from '../board/memory-store';
import type { Source, StoredFile } from '../board/store';
import type { CardKey } from '../crypto/card-signature';
import type { Engine } from '../crypto/engine';
import type { Marks } from '../election/marks';
import { isType, signEntry } from '../protocol/entries';
import { Desk } from '../protocol/roles/desk';
import { castBallots, type Cast, type VoterCard } from '../protocol/roles/kiosk';
import { known } from '../protocol/state';
import { makeRequest, type Registration } from '../roll/registration';
import { admit, type Admission, type Offer, type Options } from './admission';
import { endOf } from './card-index';
import { closeMany, type LastEntry, type Scope } from './closing';
import { markOf, readCode } from './codes';
import type { Device, Held } from './device';
import { openEntry } from './identity';
import { ATTEMPT, DAY, firstSettings, SETTINGS, TRACKING } from './kiosk-data';
import type { Attempt, Day, Settings } from './kiosk-data';
import type { Loaded } from './relayed';
import { Kept, Ledger, type Numbered } from './shelf';
import { asksFor, writeRequest } from './spoil-request';

/** What the screens need to print. `id` names the attempt from then on, and `help` is the code that asks for its spoil. */
export type Signed = Omit<Cast, 'entry'> & { id: number; help: string };

/** Room for some hundreds of long ballots. */
const TRIAL_BYTES = 16e6;
const TRIAL_PATH = 'trial';

/** The voter may no longer cast the ballot that was offered. */
export class Overtaken extends Error {
  override name = 'Overtaken';
}

/** A poll worker has spoiled the attempt that its voter is going on with. */
export class Spoiled extends Error {
  override name = 'Spoiled';
}

export class Kiosk {
  #unused: { edition: number; loaded: string[]; numbers: readonly string[] } | undefined;

  private constructor(
    readonly device: Device,
    readonly attempts: Ledger<Attempt>,
    readonly settings: Kept<Settings>,
    readonly day: Kept<Day>,
    readonly tracking: Kept<string[]>,
  ) {}

  static async open(device: Device): Promise<Kiosk> {
    const { store } = device.means;
    return new Kiosk(
      device,
      await Ledger.open(store, 'attempts', ATTEMPT),
      await Kept.open(store, 'settings', SETTINGS, firstSettings),
      await Kept.open<Day>(store, 'day', DAY, () => ({ openWith: null, openedAt: 0 })),
      await Kept.open<string[]>(store, 'tracking', TRACKING, () => []),
    );
  }

  attemptsIn({ election }: Held): Numbered<Attempt>[] {
    return this.attempts.in(election);
  }

  /** The attempts that nobody has spoiled. */
  standingIn(held: Held): Numbered<Attempt>[] {
    const isSpoiled = this.device.spoilsIn(held);
    return this.attemptsIn(held).filter((attempt) => !isSpoiled({ ...attempt, kiosk: this.device.self.key }));
  }

  hasSignedOff({ election }: Held): boolean {
    return this.device.outbox.entries(election).some(({ type }) => type === 'sign-off');
  }

  hasRequested({ election }: Held, card: CardKey): boolean {
    return this.device.requests.in(election).some((request) => equal(request.card, endOf(card)));
  }

  helpCode({ election, voter, attempt, stage }: Attempt): string {
    return writeRequest(this.device, { election, voter, attempt, kiosk: this.device.self.key }, stage === 'finished');
  }

  /** Remembered, as every election asks for each voter. */
  get unusedNumbers(): readonly string[] {
    const [{ edition }, loaded] = [this.attempts, this.tracking.value];
    if (this.#unused?.edition !== edition || this.#unused.loaded !== loaded) {
      const used = new Set(this.attempts.items.map(({ tracking }) => tracking));
      this.#unused = { edition, loaded, numbers: loaded.filter((number) => !used.has(number)) };
    }
    return this.#unused.numbers;
  }

  get nextNumber(): string | undefined {
    return this.unusedNumbers.at(0);
  }

  admit(card: CardKey, options?: Options): Admission {
    return admit(this, card, options);
  }

  /** The signed ballot is on disk before this returns, and so before anything prints. `engine` learns the nonces. */
  cast(offer: Omit<Offer, 'definition'>, marks: Marks, card: VoterCard, engine: Engine): Promise<Signed> {
    const { device } = this;
    return device.serially(async () => {
      const held = device.held(offer.fingerprint);
      const { election } = held;
      // A voter who began before the closing time may finish.
      const now = admit(this, card.key, { ignoreClock: true });
      const same = now.is === 'ballot' && now.offers.find(({ fingerprint }) => fingerprint === offer.fingerprint);
      if (!same || same.voter !== offer.voter || same.style !== offer.style) {
        throw new Overtaken('The board has changed since this voter began.');
      }
      const { voter } = offer;
      // Every earlier attempt is spoiled, and a later number may have been spoiled before its time.
      const isSpoiled = device.spoilsIn(held);
      let attempt = 0;
      while (isSpoiled({ voter, attempt, kiosk: device.self.key })) attempt++;
      const files: StoredFile[] = [];
      const put = async (bytes: Bytes): Promise<Bytes> => {
        const hash = engine.group.sha256([bytes]);
        files.push({ path: blobPath(hash), bytes });
        return hash;
      };
      const desk = new Desk(
        { ...known(held.copy.view, 'record'), engine },
        device.signer,
        { put },
        device.means.random,
      );
      const [{ entry, paper, sticker }] = await castBallots(desk, [{ voter, card, attempt, marks }]);
      const made: Attempt = { election, voter, attempt, stage: 'signed', tracking: '' };
      const noted = this.attempts.add(made);
      await device.save({ files }, noted, ...device.outbox.add(election, [entry]));
      return { id: noted.id, help: this.helpCode(made), paper, sticker };
    });
  }

  /** The voter has approved the paper. Gives the tracking number, which no other attempt will get. */
  beginSticker(id: number): Promise<string> {
    return this.device.serially(async () => {
      const attempt = this.#standing(id);
      if (attempt.tracking) return attempt.tracking;
      const tracking = this.nextNumber;
      if (!tracking) throw new InputError('This kiosk has no tracking number left.');
      await this.device.save(this.attempts.replace({ ...attempt, stage: 'labelling', tracking }));
      return tracking;
    });
  }

  /** The voter has the sticker, or there is none to print. */
  finish(id: number): Promise<void> {
    return this.device.serially(async () => {
      const attempt = this.#standing(id);
      const { ballotBox } = this.device.stateOf(known(this.device.heldFor(attempt.election), 'record')).charter
        .definition;
      if (attempt.stage === 'signed' && !ballotBox) throw new InputError('No sticker was printed for this ballot.');
      await this.device.save(this.attempts.replace({ ...attempt, stage: 'finished' }));
    });
  }

  /** Takes a poll worker's signed spoil, and sends it on too. Tells whether it answers the request `help`. */
  takeSpoil(code: string, help?: string): Promise<boolean> {
    const { device } = this;
    return device.serially(async () => {
      const { election, entry: bytes } = readCode('X', code);
      const held = device.heldFor(election);
      if (!held) throw new InputError('This spoil is for an election that this kiosk does not hold.');
      const entry = await openEntry(election, bytes);
      if (!entry || !isType(entry, 'spoil')) throw new InputError('The signature on this spoil is not valid.');
      const state = device.stateOf(held);
      if (!device.isColleague({ role: 'poll-worker', key: entry.signer }, state)) {
        const advice = 'If it is this centre’s, load the newest set-up file on this kiosk.';
        throw new InputError(`This kiosk does not know the poll worker’s device ${markOf(entry.signer)}. ${advice}`);
      }
      if (!device.isColleague({ role: 'kiosk', key: entry.body.kiosk }, state)) {
        throw new InputError('This spoil is for a kiosk of another centre.');
      }
      await device.save(...device.outbox.add(election, [bytes]));
      return help !== undefined && asksFor(help, { election, ...entry.body });
    });
  }

  register(fingerprint: string, card: VoterCard, registration: Registration): Promise<void> {
    const { device } = this;
    return device.serially(async () => {
      const held = device.held(fingerprint);
      const file = await makeRequest(device.stateOf(held), card, registration, device.means.random);
      await device.save(device.requests.add({ election: held.election, card: endOf(card.key), file }));
    });
  }

  /** For the county's roll page. */
  async requestFiles({ election }: Held): Promise<Source> {
    const files = new MemoryStore();
    const own = this.device.requests.in(election);
    const name = markOf(this.device.self.key);
    await files.write(own.map(({ id, file }) => ({ path: `${name}-${id + 1}.request`, bytes: file })));
    return files;
  }

  /** Replaces the unused numbers. Gives how many of these have not been used before. */
  loadTracking(numbers: readonly string[]): Promise<number> {
    return this.device.serially(async () => {
      await this.device.save(this.tracking.set([...new Set(numbers)]));
      return this.unusedNumbers.length;
    });
  }

  /** Found by writing, as Chromium's estimate of the room is the same however full the disk is. */
  hasRoom(): Promise<boolean> {
    const { store, random } = this.device.means;
    return this.device.serially(async () => {
      try {
        await store.write([{ path: TRIAL_PATH, bytes: random.bytes(TRIAL_BYTES) }]);
        await store.remove([TRIAL_PATH]);
        return true;
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    });
  }

  /** Opens the polls with this version of the app, or closes them for now. */
  setPolls(openWith: string | null): Promise<void> {
    const openedAt = openWith === null ? this.day.value.openedAt : Math.floor(this.device.means.now() / 1000);
    return this.device.save(this.day.set({ openWith, openedAt }));
  }

  /** Tells the board how many ballots to wait for. The kiosk takes no more voters in this election. */
  signOff(fingerprint: string): Promise<void> {
    const { device } = this;
    return device.serially(async () => {
      const held = device.held(fingerprint);
      await device.save(...device.outbox.add(held.election, [await this.lastEntry.make(held)]));
    });
  }

  signOffMany(scope: Scope): Promise<Loaded> {
    return closeMany(this.device, scope, this.lastEntry, 'Signed off');
  }

  readonly lastEntry: LastEntry = {
    isMade: (held) => this.hasSignedOff(held),
    make: (held) => {
      const { device } = this;
      const state = device.stateOf(held);
      // An offline kiosk may never hear of the opening, and the county waits for it all the same.
      if (state.phase === 'setup' && !device.isOver(state))
        throw new InputError('Voting has not opened in this election.');
      const open = this.standingIn(held).filter(({ stage }) => stage !== 'finished').length;
      if (open > 0) throw new InputError(`Settle the ${counted(open, 'unfinished ballot')} first.`);
      return signEntry(device.signer, held.election, 'sign-off', { ballots: this.attemptsIn(held).length });
    },
  };

  #standing(id: number): Numbered<Attempt> {
    const { device } = this;
    const attempt = known(this.attempts.at(id), 'such attempt');
    const isSpoiled = device.spoilsIn(known(device.heldFor(attempt.election), 'record'));
    if (isSpoiled({ ...attempt, kiosk: device.self.key })) throw new Spoiled('This ballot has been spoiled.');
    return attempt;
  }
}

// A poll worker's own work: checking stickers, spoiling ballots, and the count that owes nothing to the kiosks.
import { equal, type Bytes } from '../base/bytes';
import { flag, optional, struct, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { isType, signEntry, type Body } from '../protocol/entries';
import { hash, index, signingKey, voterNumber } from '../protocol/fields';
import { actorOf, enrolmentOf, hasReached, type State } from '../protocol/state';
import { flawIn, openSticker, type StickerProblem } from '../protocol/stickers';
import { readCode, unlockMessage, writeCode, type Member, type Message } from './codes';
import type { Device, Held } from './device';
import { nameOf } from './identity';
import { Ledger, type Numbered } from './shelf';

/** One completed vote. `attempt` is from its sticker, or null if it was counted by hand. */
const TICK = struct({
  election: hash,
  style: index,
  attempt: optional(struct({ voter: voterNumber, kiosk: signingKey, attempt: index })),
  undone: flag,
});
type Tick = Value<typeof TICK>;

export type StickerCheck =
  | { is: StickerProblem | 'no-record' }
  | ({ is: 'counted' | 'again' | 'second-ballot' | 'spoiled' | 'not-on-roll' | 'count-posted' } & GoodSticker);

export interface GoodSticker {
  voter: string;
  jurisdiction: string;
  /** What the sticker must show in print. */
  address: string[];
  onBoard: boolean;
  /** The code that asks for its spoil. */
  help: string;
}

/** What a poll worker is asked to spoil. */
export interface SpoilRequest {
  voter: string;
  jurisdiction: string;
  kiosk: string;
  /** Whether this device has seen the ballot's sticker. */
  wasCounted: boolean;
}

export class PollDesk {
  private constructor(
    readonly device: Device,
    readonly ticks: Ledger<Tick>,
  ) {}

  static async open(device: Device): Promise<PollDesk> {
    return new PollDesk(device, await Ledger.open(device.means.store, 'ticks', TICK));
  }

  /** The completed votes, less those that were spoiled since. */
  ticksIn(held: Held): Numbered<Tick>[] {
    const isSpoiled = this.device.spoilsIn(held);
    return this.ticks.items.filter(
      ({ election, attempt, undone }) => equal(election, held.election) && !undone && !(attempt && isSpoiled(attempt)),
    );
  }

  /** The count that this poll worker has posted, from this device or from one that it replaces. */
  postedIn(held: Held): Body<'count'>['completed'] | null {
    const entry = this.device.outbox.entries(held.election).find(({ type }) => type === 'count');
    if (entry && isType(entry, 'count')) return entry.body.completed;
    const state = held.copy.view?.state;
    const self = state && actorOf(state, this.device.self.key);
    return self?.role === 'poll-worker' ? (state?.pollWorkers[self.index].count ?? null) : null;
  }

  /** The paper's sticker check and Sticker BB Upload. A good sticker also counts its voter, once. */
  checkSticker(code: string): Promise<StickerCheck> {
    const { device } = this;
    return device.serially(async () => {
      const sticker = openSticker(code);
      if (!sticker) return { is: 'unreadable' };
      const held = device.heldFor(sticker.election);
      if (!held) return { is: 'other-election' };
      const state = held.copy.view?.state;
      if (!state) return { is: 'no-record' };
      const kiosk = sticker.decoded.signer.slice();
      if (!device.isColleague({ role: 'kiosk', key: kiosk }, state)) return { is: 'unknown-kiosk' };
      const flaw = await flawIn(device.means.engine.group, sticker);
      if (flaw) return { is: flaw };

      const { election } = held;
      const { voter, attempt, ballot } = sticker.decoded.body;
      const { jurisdiction, returnAddress: address } = state.charter.definition;
      const onBoard = state.ballots.some((one) => one.voter === voter && equal(one.blob, ballot));
      const good = { voter, jurisdiction, address, onBoard, help: writeCode('H', { election, kiosk, voter, attempt }) };
      if (device.spoilsIn(held)({ voter, kiosk, attempt })) return { is: 'spoiled', ...good };
      const line = enrolmentOf(state, voter);
      if (!line) return { is: 'not-on-roll', ...good };
      // A copy: a view would carry the envelope's secret into storage.
      const upload = device.outbox.add(election, [sticker.entry.slice()]);
      const earlier = this.ticksIn(held).find((tick) => tick.attempt?.voter === voter)?.attempt;
      const isSame = earlier && earlier.attempt === attempt && equal(earlier.kiosk, kiosk);
      const is = earlier ? (isSame ? 'again' : 'second-ballot') : this.postedIn(held) ? 'count-posted' : 'counted';
      const tick = { election, style: line.style, attempt: { voter, kiosk, attempt }, undone: false };
      await device.save(...upload, ...(is === 'counted' ? [this.ticks.add(tick)] : []));
      return { is, ...good };
    });
  }

  /** For a voter whose sticker this device did not scan. A negative `step` takes one such back. */
  countByHand(fingerprint: string, style: number, step: 1 | -1): Promise<void> {
    const { device } = this;
    return device.serially(async () => {
      const held = device.held(fingerprint);
      if (!device.stateOf(held).layouts[style]) throw new InputError('This election has no such ballot style.');
      if (this.postedIn(held)) throw new InputError('The count has been posted, and cannot be changed.');
      if (step > 0) return device.save(this.ticks.add({ election: held.election, style, attempt: null, undone: false }));
      const last = this.ticksIn(held).findLast((tick) => tick.style === style && !tick.attempt);
      if (!last) throw new InputError('Nobody has been counted by hand in this ballot style.');
      return device.save(this.ticks.replace({ ...last, undone: true }));
    });
  }

  postCount(fingerprint: string): Promise<void> {
    const { device } = this;
    return device.serially(async () => {
      const held = device.held(fingerprint);
      requireVoting(device.stateOf(held), 'a count');
      if (this.postedIn(held)) return;
      const completed = [...groupBy(this.ticksIn(held), ({ style }) => style)]
        .map(([style, { length }]) => ({ style, votes: length }))
        .sort((a, b) => a.style - b.style);
      const entry = await signEntry(device.signer, held.election, 'count', { completed });
      await device.save(...device.outbox.add(held.election, [entry]));
    });
  }

  /** Throws an InputError unless this poll worker could spoil what the code asks for. */
  readRequest(code: string): SpoilRequest {
    const { held, state, request } = this.#requestIn(code);
    const { voter, kiosk, attempt } = request;
    const isThis = ({ attempt: seen }: Tick): boolean =>
      seen?.voter === voter && seen.attempt === attempt && equal(seen.kiosk, kiosk);
    return {
      voter,
      jurisdiction: state.charter.definition.jurisdiction,
      kiosk: nameOf(this.device.identity.members, { role: 'kiosk', key: kiosk }),
      wasCounted: this.ticksIn(held).some(isThis),
    };
  }

  /** The spoil is on disk before its code is given out. Asking again gives the same code. */
  spoil(code: string): Promise<string> {
    const { device } = this;
    return device.serially(async () => {
      const { election, ...body } = this.#requestIn(code).request;
      const entry = await signEntry(device.signer, election, 'spoil', body);
      await device.save(...device.outbox.add(election, [entry]));
      return writeCode('X', { election, entry });
    });
  }

  /** The answer to a kiosk whose passcode is forgotten. */
  async unlock(code: string): Promise<{ kiosk: string; code: string }> {
    const { signer, identity } = this.device;
    const asked = readCode('L', code);
    const kiosk = this.#ownKiosk(asked.kiosk);
    const signature = await signer.sign(unlockMessage(asked));
    return { kiosk: nameOf(identity.members, kiosk), code: writeCode('U', { signer: signer.publicKey, signature }) };
  }

  #ownKiosk(key: Bytes, state?: State): Member {
    if (this.device.isColleague({ role: 'kiosk', key }, state)) return { role: 'kiosk', key };
    throw new InputError('This device does not know that kiosk. If it is this centre’s, load the newest set-up here.');
  }

  #requestIn(code: string): { held: Held; state: State; request: Message<'H'> } {
    const request = readCode('H', code);
    const held = this.device.heldFor(request.election);
    if (!held) throw new InputError('This ballot is in an election that this device does not hold.');
    const state = this.device.stateOf(held);
    this.#ownKiosk(request.kiosk, state);
    requireVoting(state, 'a spoil');
    return { held, state, request };
  }
}

function requireVoting(state: State, what: string): void {
  if (hasReached(state, 'sealed')) throw new InputError(`The county has sealed the ballots, so it is too late for ${what}.`);
  if (state.phase === 'setup') throw new InputError('This device’s record shows voting as not open yet. Load a newer one.');
}

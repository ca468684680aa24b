// A poll worker's own work: checking stickers, spoiling ballots, and the count that owes nothing to the kiosks.
import { equal, type Bytes } from '../base/bytes';
import { flag, optional, struct, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { isType, signEntry, type Body } from '../protocol/entries';
import { hash, index, signingKey, voterNumber } from '../protocol/fields';
import { actorOf, attemptKey, enrolmentOf, hasReached, kioskOf, type State } from '../protocol/state';
import { flawIn, openSticker, type StickerProblem } from '../protocol/stickers';
import { closeMany, type LastEntry, type Scope } from './closing';
import { readCode, unlockMessage, writeCode, type AttemptName, type Member, type Message } from './codes';
import type { Device, Held } from './device';
import { nameOf } from './identity';
import type { Loaded } from './relayed';
import { Ledger, type Numbered } from './shelf';
import { requireSigned, writeRequest } from './spoil-request';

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
  | ({ is: Counting | 'second-ballot' | 'other-first' | 'spoiled' | 'not-on-roll' } & GoodSticker);

/** An excluded voter is counted too: the audit takes exclusions off the count itself. */
type Counting = 'counted' | 'excluded' | 'again' | 'count-posted';

export interface GoodSticker {
  voter: string;
  jurisdiction: string;
  /** What the sticker must show in print. */
  address: string[];
  onBoard: boolean;
  /** Someone else has uploaded it: the voter, or a poll worker who has then counted it too. */
  wasUploaded: boolean;
  /** The voter has had several styles, and the board has yet to show which one this ballot is in. */
  isStyleUnsure: boolean;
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
  /** Whether its voter may have left with the paper. */
  wasFinished: boolean;
}

export class PollDesk {
  private constructor(
    readonly device: Device,
    readonly ticks: Ledger<Tick>,
  ) {}

  static async open(device: Device): Promise<PollDesk> {
    return new PollDesk(device, await Ledger.open(device.means.store, 'ticks', TICK));
  }

  /** The completed votes, less those that were spoiled since. The board knows a ballot's style better than the roll does. */
  ticksIn(held: Held): Numbered<Tick>[] {
    const ticks = this.ticks.in(held.election);
    if (ticks.length === 0) return [];
    const isSpoiled = this.device.spoilsIn(held);
    const state = held.copy.view?.state;
    const styles = new Map(state?.ballots.map((ballot) => [attemptKey(ballot), ballot.style]));
    const styleOf = ({ attempt, style }: Tick): number => {
      const kiosk = state && attempt && kioskOf(state, attempt.kiosk);
      return (kiosk ? styles.get(attemptKey({ ...attempt, kiosk: kiosk.actor.index })) : null) ?? style;
    };
    return ticks
      .filter(({ attempt, undone }) => !undone && !(attempt && isSpoiled(attempt)))
      .map((tick) => ({ ...tick, style: styleOf(tick) }));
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
      const isSpoiled = device.spoilsIn(held);
      const posted = state.ballots.filter((one) => one.voter === voter);
      const onBoard = posted.some((one) => equal(one.blob, ballot));
      const isStyleUnsure = !onBoard && new Set(state.roll.get(voter)?.map(({ style }) => style)).size > 1;
      // A copy: a view would carry the envelope's secret into storage.
      const upload = device.outbox.add(election, [sticker.entry.slice()]);
      const wasUploaded = upload.length > 0 && state.stickers.some((one) => equal(one.ballot, ballot));
      const help = writeRequest(device, { election, kiosk, voter, attempt }, true);
      const good = { voter, jurisdiction, address, onBoard, wasUploaded, isStyleUnsure, help };
      if (isSpoiled({ voter, kiosk, attempt })) return { is: 'spoiled', ...good };
      const line = enrolmentOf(state, voter);
      if (!line) return { is: 'not-on-roll', ...good };
      const earlier = this.ticksIn(held).find((tick) => tick.attempt?.voter === voter)?.attempt;
      const isSame = earlier && earlier.attempt === attempt && equal(earlier.kiosk, kiosk);
      const first = posted.find(
        (one) => one.style !== null && !isSpoiled({ ...one, kiosk: state.kiosks[one.kiosk].actor.key }),
      );
      const isFirst = !first || equal(first.blob, ballot);
      const counts = isFirst && !earlier && !this.postedIn(held);
      const counting = state.excluded.has(voter) ? 'excluded' : counts ? 'counted' : earlier ? 'again' : 'count-posted';
      const is = earlier && !isSame ? 'second-ballot' : isFirst ? counting : 'other-first';
      const tick = { election, style: line.style, attempt: { voter, kiosk, attempt }, undone: false };
      await device.save(...upload, ...(counts ? [this.ticks.add(tick)] : []));
      return { is, ...good };
    });
  }

  /** For a sticker that a colleague has counted too. `help` is from its check. */
  uncount(help: string): Promise<void> {
    return this.device.serially(async () => {
      const { held, request } = await this.#requestIn(help);
      if (this.postedIn(held)) throw new InputError('The count has been posted, and cannot be changed.');
      const tick = this.#tickOf(held, request);
      if (tick) await this.device.save(this.ticks.replace({ ...tick, undone: true }));
    });
  }

  /** For a voter whose sticker this device did not scan. A negative `step` takes one such back. */
  countByHand(fingerprint: string, style: number, step: 1 | -1): Promise<void> {
    const { device } = this;
    return device.serially(async () => {
      const held = device.held(fingerprint);
      if (!device.stateOf(held).layouts[style]) throw new InputError('This election has no such ballot style.');
      if (this.postedIn(held)) throw new InputError('The count has been posted, and cannot be changed.');
      if (step > 0)
        return device.save(this.ticks.add({ election: held.election, style, attempt: null, undone: false }));
      const last = this.ticksIn(held).findLast((tick) => tick.style === style && !tick.attempt);
      if (!last) throw new InputError('Nobody has been counted by hand in this ballot style.');
      return device.save(this.ticks.replace({ ...last, undone: true }));
    });
  }

  postCount(fingerprint: string): Promise<void> {
    const { device } = this;
    return device.serially(async () => {
      const held = device.held(fingerprint);
      const entry = await this.lastEntry.make(held);
      if (!this.postedIn(held)) await device.save(...device.outbox.add(held.election, [entry]));
    });
  }

  /** A count of nobody is posted too: one that is missing makes the audit fall back on the whole roll. */
  postCounts(scope: Scope): Promise<Loaded> {
    return closeMany(this.device, scope, this.lastEntry, 'Posted the count');
  }

  readonly lastEntry: LastEntry = {
    isMade: (held) => this.postedIn(held) !== null,
    make: (held) => {
      const { device } = this;
      const [state, ticks] = [device.stateOf(held), this.ticksIn(held)];
      requireUnsealed(state, 'a count');
      // An offline device may never hear of the opening, but its voters prove it.
      if (state.phase === 'setup' && ticks.length === 0 && !device.isOver(state)) {
        throw new InputError('This device’s record shows voting as not open yet. Load a newer one.');
      }
      const completed = [...groupBy(ticks, ({ style }) => style)]
        .map(([style, { length }]) => ({ style, votes: length }))
        .sort((a, b) => a.style - b.style);
      return signEntry(device.signer, held.election, 'count', { completed });
    },
  };

  /** Throws an InputError unless this poll worker could spoil what the code asks for. */
  async readRequest(code: string): Promise<SpoilRequest> {
    const { held, state, request } = await this.#requestIn(code);
    const { voter, kiosk } = request;
    return {
      voter,
      jurisdiction: state.charter.definition.jurisdiction,
      kiosk: nameOf(this.device.identity.members, { role: 'kiosk', key: kiosk }),
      wasCounted: this.#tickOf(held, request) !== undefined,
      wasFinished: request.finished,
    };
  }

  /** The spoil is on disk before its code is given out. Asking again gives the same code. */
  spoil(code: string): Promise<string> {
    const { device } = this;
    return device.serially(async () => {
      const { election, kiosk, voter, attempt } = (await this.#requestIn(code)).request;
      const entry = await signEntry(device.signer, election, 'spoil', { voter, kiosk, attempt });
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

  #tickOf(held: Held, { voter, kiosk, attempt }: AttemptName): Numbered<Tick> | undefined {
    return this.ticksIn(held).find(
      ({ attempt: seen }) => seen?.voter === voter && seen.attempt === attempt && equal(seen.kiosk, kiosk),
    );
  }

  async #requestIn(code: string): Promise<{ held: Held; state: State; request: Message<'H'> }> {
    const request = readCode('H', code);
    const held = this.device.heldFor(request.election);
    if (!held) throw new InputError('This ballot is in an election that this device does not hold.');
    const state = this.device.stateOf(held);
    this.#ownKiosk(request.kiosk, state);
    if (!equal(request.signer, this.device.self.key)) this.#ownKiosk(request.signer, state);
    await requireSigned(request);
    requireUnsealed(state, 'a spoil');
    return { held, state, request };
  }
}

function requireUnsealed(state: State, what: string): void {
  if (hasReached(state, 'sealed'))
    throw new InputError(`The county has sealed the ballots, so it is too late for ${what}.`);
}

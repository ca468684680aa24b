// What the journals say of the envelopes, and the stack that each belongs in.
import { keyOf } from '../base/bytes';
import type { Judgement } from './judging';
import { STACKS, type Deed, type Mark, type StackName } from './lines';
import { envelopeNumber } from './names';

export interface Envelope extends Judgement {
  number: string;
  station: number;
  print: string | null;
  mark: Mark;
  /** The clerk's, for the last mark. */
  reason: string;
  /** Where it lies. */
  at: StackName;
  /** The stack in which the board has it. */
  reported: StackName | null;
  isOpened: boolean;
  /** No other envelope is for its ballot, here or on the board. That spares nearly all of them the search for a rival. */
  isAlone: boolean;
}

export function addTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** How many lie in each of `STACKS`. */
export const trayCounts = (envelopes: readonly Envelope[]): number[] =>
  STACKS.map((stack) =>
    envelopes.reduce((count, { at, mark }) => count + Number(at === stack && mark !== 'struck'), 0),
  );

export class EnvelopeBook {
  readonly all = new Map<string, Envelope>();
  readonly #byPrint = new Map<string | null, Envelope[]>();
  /** By the entry of a counted ballot, of which a voter has one. */
  readonly #byBallot = new Map<number | null, Envelope[]>();
  readonly #counts = new Map<number, number>();
  readonly #isReceived: (ballot: number) => boolean;

  constructor(isReceived: (ballot: number) => boolean) {
    this.#isReceived = isReceived;
  }

  /** The envelope that this line would make. */
  draft(station: number, { print, at }: Deed<'envelope'>, { voter, style, entry, verdict }: Judgement): Envelope {
    const number = envelopeNumber(station, (this.#counts.get(station) ?? 0) + 1);
    return {
      number,
      station,
      print: print && keyOf(print),
      at,
      voter,
      style,
      entry,
      verdict,
      mark: 'in-order',
      reason: '',
      reported: null,
      isOpened: false,
      isAlone: false,
    };
  }

  add(envelope: Envelope): void {
    this.#counts.set(envelope.station, (this.#counts.get(envelope.station) ?? 0) + 1);
    this.all.set(envelope.number, envelope);
    if (envelope.print) addTo(this.#byPrint, envelope.print, envelope);
    if (envelope.verdict !== 'good' || envelope.entry === null) return;
    const [first] = this.#byBallot.get(envelope.entry) ?? [];
    if (first) first.isAlone = false;
    else envelope.isAlone = !this.#isReceived(envelope.entry);
    addTo(this.#byBallot, envelope.entry, envelope);
  }

  withSticker(print: string | null): Envelope[] {
    return (this.#byPrint.get(print) ?? []).filter(({ mark, isOpened }) => isOpened || mark !== 'struck');
  }

  /** Of the envelopes for the same ballot as this one, which may be a draft, the one that is accepted. */
  holderFor(envelope: Envelope): Envelope | undefined {
    const others = this.#byBallot.get(envelope.entry) ?? [];
    const rivals = others.map((other) => (other.number === envelope.number ? envelope : other));
    if (!rivals.includes(envelope)) rivals.push(envelope);
    const opened = rivals.find(({ isOpened }) => isOpened);
    if (opened || envelope.entry === null || this.#isReceived(envelope.entry)) return opened;
    const sound = rivals.filter(({ mark }) => mark === 'in-order');
    return sound.find(({ at }) => at === 'accepted') ?? sound[0];
  }

  /** Null for a scan that is struck out. Nothing that is learned later can close an opened envelope. */
  stackOf(envelope: Envelope): StackName | null {
    const { isOpened, mark, verdict } = envelope;
    if (isOpened) return 'accepted';
    if (mark !== 'in-order') return mark === 'struck' ? null : 'rejected';
    if (verdict === 'second-ballot') return 'eligibility-problem';
    if (verdict !== 'good') return 'rejected';
    return envelope.isAlone || this.holderFor(envelope) === envelope ? 'accepted' : 'eligibility-problem';
  }

  /** Those that lie in the wrong stack. */
  misplaced(): Envelope[] {
    return [...this.all.values()].filter((each) => !each.isOpened && (this.stackOf(each) ?? each.at) !== each.at);
  }
}

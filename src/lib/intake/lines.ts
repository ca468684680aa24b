// The lines of a station's journal. None holds a time or an envelope's secret, and none names both an envelope and a paper.
import { fixed, list, oneOf, optional, sized, struct, text, uint, type Codec, type Value } from '../base/codec';
import { LIMITS } from '../election/definition';
import { prose } from '../protocol/fields';
import { MOST_PAGES } from './codes';
import { MOST_STATIONS } from './names';

export const STACKS = ['accepted', 'rejected', 'eligibility-problem'] as const;
export type StackName = (typeof STACKS)[number];

/** What the clerk makes of an envelope, whatever its sticker says. `struck` is a scan with no envelope of its own. */
export const MARKS = ['in-order', 'ink-signature', 'other-fault', 'struck'] as const;
export type Mark = (typeof MARKS)[number];

export const MOST_LINES = 2_000_000;
export const PRINT_BYTES = 16;

const name = text(40);
const number = uint(MOST_LINES);
const station = uint(MOST_STATIONS - 1);
const stack = oneOf(STACKS);
const page = uint(MOST_PAGES);
const style = uint(LIMITS.styles);

/** Any station's. Envelopes, batches and papers are numbered by the order of their lines. */
const ANYONES = {
  envelope: struct({
    /** A hash of the sticker's whole code, by which a second scan is known. */
    print: optional(fixed(PRINT_BYTES)),
    /** The kiosk's signed entry, if the sticker is sound. */
    signed: optional(sized(1000)),
    flaw: optional(oneOf(['unreadable', 'other-election', 'unknown-kiosk', 'bad-signature', 'wrong-secret'])),
    /** Where the clerk was told to put it. */
    at: stack,
  }),
  mark: struct({ envelope: name, mark: oneOf(MARKS), at: stack, reason: prose }),
  /** `plan` is the number of the lead's last plan that the station has seen. */
  trays: struct({ plan: number, byHand: list(number, STACKS.length), reason: prose }),
  batch: struct({ group: optional(number) }),
  /** Empties a batch, for this station to scan again. */
  redo: struct({ batch: name }),
  paper: struct({ batch: name, serial: name, page }),
  page: struct({ paper: name, page }),
  'missing-page': struct({ paper: name, page }),
  strike: struct({ paper: name, reason: prose }),
  'write-in': struct({ serial: name, contest: uint(LIMITS.contests), names: list(prose, LIMITS.voteFor) }),
  close: struct({ batch: name, byHand: number, reason: prose }),
  'papers-done': struct({ plan: number }),
};

const LEADS = {
  station: struct({ label: prose }),
  retire: struct({ station, reason: prose }),
  moved: struct({ envelope: name, at: stack }),
  opening: struct({
    /** A group's `size` exceeds its envelopes if they were accepted without this journal. */
    groups: list(
      struct({ style, envelopes: list(name, MOST_LINES), size: number, byHand: number, reason: prose }),
      LIMITS.styles,
    ),
    /** Of pooled styles, however few. The board says which box each one's paper goes in. */
    pooled: optional(struct({ envelopes: list(name, MOST_LINES), byHand: number, reason: prose })),
    /** What the board is to be told, and how many such entries it had before. */
    changes: list(struct({ envelope: name, from: optional(stack), to: stack }), MOST_LINES),
    deliveries: number,
    corrections: number,
  }),
  /** A pool's box, counted whole. `due` is how many papers of the style it should then have had. */
  box: struct({
    box: name,
    styles: list(struct({ style, due: number, papers: number }), LIMITS.styles),
    byHand: uint(),
    reason: prose,
  }),
  /** Replaces the names on all the papers in a box, in one contest. */
  'box-write-ins': struct({ box: name, contest: uint(LIMITS.contests), names: list(prose, MOST_LINES) }),
  explanation: struct({ group: number, papers: number, reason: prose }),
  style: struct({ serial: name, style }),
  rescan: struct({ reason: prose }),
  matched: struct({ changes: uint() }),
};

const BODIES = { ...ANYONES, ...LEADS };
type Kind = keyof typeof BODIES;
export type LeadsKind = keyof typeof LEADS;

export type Deed<K extends Kind = Kind> = { [Each in K]: { kind: Each } & Value<(typeof BODIES)[Each]> }[K];

/** `clock` is above that of every line that its station knew, which orders all stations' lines without any time. */
export type Line<K extends Kind = Kind> = Deed<K> & { clock: number };

export const isLeads = ({ kind }: Deed): boolean => kind in LEADS;

const HEAD = struct({ kind: oneOf(Object.keys(BODIES) as Kind[]), clock: uint() });

export const LINE: Codec<Line> = {
  write(writer, line) {
    HEAD.write(writer, line);
    (BODIES[line.kind] as Codec<object>).write(writer, line);
  },
  read(reader) {
    const head = HEAD.read(reader);
    return Object.assign(BODIES[head.kind].read(reader), head) as Line;
  },
};

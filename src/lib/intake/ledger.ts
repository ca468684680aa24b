// All the journals read as one. It depends on which lines there are, never on the order in which their files came.
import { sameNumbers } from '../base/lists';
import type { View } from '../protocol/view';
import { EnvelopeBook, trayCounts, type Envelope } from './envelope-book';
import type { Journal } from './journal';
import { judgeOn, type Evidence, type Judgement } from './judging';
import type { Deed, LeadsKind, Line, Mark } from './lines';
import { LEAD, stationName } from './names';
import { PaperBook, positionOf } from './paper-book';

export interface Member {
  label: string;
  /** Why it is no longer waited for. */
  retired: string | null;
  /** Scanned there since its trays were last counted. */
  uncounted: Envelope[];
  /** The plan under which it last finished its envelopes, and its papers; null once it has gone on. */
  finished: { envelopes: number | null; papers: number | null };
}

export interface Group {
  style: number;
  size: number;
  byHand: number;
  reason: string;
  /** For a number of papers that differs from the size. */
  explanation: { papers: number; reason: string } | null;
}

export interface TrayCount {
  station: string;
  scanned: number[];
  byHand: number[];
  reason: string;
}

export type Correction = { station: string; reason: string } & (
  { kind: 'mark'; envelope: string; mark: Mark } | { kind: 'strike'; batch: string; index: number } | { kind: 'rescan' }
);

const newMember = (label: string): Member => ({
  ...{ label, retired: null, uncounted: [] },
  finished: { envelopes: null, papers: null },
});

export class Ledger {
  readonly envelopes: EnvelopeBook;
  readonly papers = new PaperBook();
  readonly judge: (evidence: Evidence) => Judgement;
  /** How many stations the lead has named, itself included. */
  stations = 1;
  /** Rises whenever the lead has new work for the stations. */
  plan = 0;
  clock = 0;
  readonly groups: Group[] = [];
  readonly pooledOpenings: NonNullable<Deed<'opening'>['pooled']>[] = [];
  /** By label: the last count of each box, and the names written in it, by contest. */
  readonly boxCounts = new Map<string, Deed<'box'>>();
  readonly boxWriteIns = new Map<string, Map<number, string[]>>();
  readonly trayCounts: TrayCount[] = [];
  readonly corrections: Correction[] = [];
  /** By serial number: the style printed on a paper that matches no row. */
  readonly styles = new Map<string, number>();
  lastOpening: Deed<'opening'> | null = null;
  /** The reason for a rescan that is not yet posted. */
  rescan: string | null = null;
  matched: Deed<'matched'> | null = null;
  readonly #members = new Map<number, Member>();

  constructor(view: View, journals: Iterable<Journal>) {
    const received = new Set(view.state.ballots.filter((ballot) => ballot.received).map(({ entry }) => entry));
    this.envelopes = new EnvelopeBook((ballot) => received.has(ballot));
    this.judge = judgeOn(view);
    const lines = [...journals].flatMap(({ station, lines }) => lines.map((line) => ({ station, line })));
    lines.sort((a, b) => a.line.clock - b.line.clock || a.station - b.station);
    for (const { station, line } of lines) this.apply(station, line);
  }

  member(station: number): Member {
    const member = this.#members.get(station) ?? newMember('');
    this.#members.set(station, member);
    return member;
  }

  /** A line about something unknown does nothing. */
  apply(station: number, line: Line): void {
    this.clock = line.clock;
    const { papers } = this;
    const member = this.member(station);
    const by = stationName(station);
    const envelope = 'envelope' in line ? this.envelopes.all.get(line.envelope) : undefined;
    const paper = 'paper' in line ? papers.all.get(line.paper) : undefined;
    switch (line.kind) {
      case 'envelope': {
        const added = this.envelopes.draft(station, line, this.judge(line));
        this.envelopes.add(added);
        member.uncounted.push(added);
        member.finished.envelopes = null;
        break;
      }
      case 'mark':
        if (!envelope || (station !== LEAD && station !== envelope.station)) break;
        Object.assign(envelope, { mark: line.mark, at: line.at, reason: line.reason });
        this.corrections.push({
          kind: 'mark',
          station: by,
          envelope: line.envelope,
          mark: line.mark,
          reason: line.reason,
        });
        break;
      case 'moved':
        if (envelope) envelope.at = line.at;
        break;
      case 'trays': {
        const scanned = trayCounts(member.uncounted);
        if (!sameNumbers(scanned, line.byHand) && line.reason === '') break;
        this.trayCounts.push({ station: by, scanned, byHand: line.byHand, reason: line.reason });
        member.uncounted = [];
        member.finished.envelopes = line.plan;
        break;
      }
      case 'batch':
        papers.begin(station, line.group);
        member.finished.papers = null;
        break;
      case 'redo': {
        const batch = papers.batches.get(line.batch);
        if (batch) papers.empty(batch, station);
        member.finished.papers = null;
        break;
      }
      case 'paper':
        papers.add(station, line);
        break;
      case 'page':
        paper?.seen.add(line.page);
        break;
      case 'missing-page':
        paper?.seen.delete(line.page);
        paper?.noted.add(line.page);
        break;
      case 'strike':
        if (!paper || (station !== LEAD && station !== paper.batch.holder)) break;
        this.corrections.push({ kind: 'strike', station: by, ...positionOf(paper), reason: line.reason });
        papers.strike(paper);
        break;
      case 'write-in':
        papers.writeIns.set(line.serial, (papers.writeIns.get(line.serial) ?? new Map()).set(line.contest, line.names));
        break;
      case 'close':
        papers.close(station, line);
        break;
      case 'papers-done':
        member.finished.papers = line.plan;
        break;
      default:
        this.#direct(line);
    }
  }

  #direct(line: Line<Exclude<LeadsKind, 'moved'>>): void {
    switch (line.kind) {
      case 'station':
        this.member(this.stations++).label = line.label;
        break;
      case 'retire':
        this.member(line.station).retired = line.reason;
        break;
      case 'opening':
        for (const { envelopes, ...group } of line.groups) {
          this.groups.push({ ...group, explanation: null });
          for (const number of envelopes) this.#change(number, { isOpened: true });
        }
        if (line.pooled) this.pooledOpenings.push(line.pooled);
        for (const number of line.pooled?.envelopes ?? []) this.#change(number, { isOpened: true });
        for (const { envelope, to } of line.changes) this.#change(envelope, { reported: to });
        this.lastOpening = line;
        this.papers.changes++;
        this.plan++;
        break;
      case 'box':
        this.boxCounts.set(line.box, line);
        this.papers.changes++;
        break;
      case 'box-write-ins':
        this.boxWriteIns.set(line.box, (this.boxWriteIns.get(line.box) ?? new Map()).set(line.contest, line.names));
        break;
      case 'explanation':
        if (line.group < this.groups.length) this.groups[line.group].explanation = line;
        break;
      case 'style':
        this.styles.set(line.serial, line.style);
        this.papers.changes++;
        break;
      case 'rescan':
        for (const batch of this.papers.batches.values()) this.papers.empty(batch, null);
        this.corrections.push({ kind: 'rescan', station: stationName(LEAD), reason: line.reason });
        this.rescan = line.reason;
        this.plan++;
        break;
      case 'matched':
        [this.matched, this.rescan] = [line, null];
    }
  }

  #change(number: string, changes: Partial<Envelope>): void {
    Object.assign(this.envelopes.all.get(number) ?? {}, changes);
  }
}

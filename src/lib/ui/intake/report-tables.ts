// The intake report. No table names both an envelope and a paper.
import { sum } from '../../base/lists';
import { listed } from '../../base/words';
import type { Correction } from '../../intake/ledger';
import { STACKS } from '../../intake/lines';
import type { Types } from '../../intake/matching';
import type { LeadOverview, Overview } from '../../intake/overview';
import { groupTitle, MARK_TITLES, pagesOf, placeOf, reasonOf, STACK_TITLES } from './words';

export interface ReportTable {
  title: string;
  head: string[];
  rows: (string | number)[][];
}

const table = (title: string, head: string[], rows: ReportTable['rows']): ReportTable => ({ title, head, rows });

function correctionText(correction: Correction): string {
  if (correction.kind === 'mark') return `${correction.envelope}: ${MARK_TITLES[correction.mark]}`;
  return correction.kind === 'strike' ? `${placeOf(correction)}: struck out` : 'All papers scanned again';
}

function envelopeTables(overview: Overview, lead: LeadOverview): ReportTable[] {
  const { definition, groups } = overview;
  const held = lead.piles.last.map(({ style, toOpen, held }) => [definition.styles[style].id, toOpen + held.length]);
  return [
    table(
      'Envelopes',
      ['Stack', 'Envelopes'],
      STACKS.map((stack, i) => [STACK_TITLES[stack], lead.stacks[i]]),
    ),
    table(
      'Hand counts of the stacks: accepted, rejected, eligibility problem',
      ['Station', 'Scanned', 'By hand', 'Reason'],
      lead.trayCounts.map(({ station, scanned, byHand, reason }) => [
        station,
        scanned.join(', '),
        byHand.join(', '),
        reason,
      ]),
    ),
    table(
      'Set aside',
      ['Envelope', 'Stack', 'Reason'],
      lead.setAside.map((each) => [each.number, STACK_TITLES[each.stack ?? each.at], reasonOf(each)]),
    ),
    table(
      'Opened before a correction came',
      ['Envelope', 'Reason'],
      lead.openedInError.map(({ number, reason }) => [number, reason]),
    ),
    table('Accepted, and still unopened', ['Style', 'Envelopes'], held),
    table(
      'Opened groups',
      ['Group', 'Envelopes', 'By hand', 'Papers', 'Reason'],
      groups.map(({ size, byHand, found, reason, explanation }, group) => [
        ...[groupTitle(overview, group), size, byHand, found],
        `${reason} ${explanation?.papers === found ? explanation.reason : ''}`.trim(),
      ]),
    ),
    table(
      'Envelopes for the boxes',
      ['Envelopes', 'By hand', 'Reason'],
      lead.pooledOpenings.map(({ size, byHand, reason }) => [size, byHand, reason]),
    ),
  ];
}

function typeTables({ definition: { contests }, hasScanned, hasPooled }: Overview, types: Types): ReportTable[] {
  const { oneToOne, duplicated, notMatching, paperOnly, incomplete, writeIns, balance, pooled } = types;
  const scanned = [
    ['One-to-one', oneToOne],
    ['Duplicated', duplicated.length],
    ['Not matching', notMatching],
    ['Paper-only', paperOnly.length],
  ];
  const boxed = [
    ['Pooled, in the boxes', pooled.papers],
    ['Pooled, with no paper', pooled.missing],
  ];
  return [
    table('Matching', ['Type', 'Ballots'], [...(hasScanned ? scanned : []), ...(hasPooled ? boxed : [])]),
    table(
      'Duplicated',
      ['Serial number', 'Positions'],
      duplicated.map((papers) => [papers[0].serial, listed(papers.map(placeOf), Infinity)]),
    ),
    table(
      'Paper-only stack',
      ['Serial number', 'Pulled from'],
      paperOnly.map((paper) => [paper.serial, placeOf(paper)]),
    ),
    table(
      'Missing pages',
      ['Position', 'Lacks'],
      incomplete.map((paper) => [placeOf(paper), pagesOf(paper.missing)]),
    ),
    table(
      'Write-in names',
      ['Contest', 'Name', 'Votes'],
      writeIns.map(({ contest, name, votes }) => [contests[contest].name, name, votes]),
    ),
    table(
      'Write-ins against the tally',
      ['Contest', 'Tallied', 'Named'],
      balance
        .filter(({ tallied, named }) => tallied + named > 0)
        .map(({ contest, tallied, named }) => [contests[contest].name, tallied, named]),
    ),
  ];
}

/** Those that have rows. */
export const reportTables = (overview: Overview, lead: LeadOverview, types: Types | undefined): ReportTable[] =>
  [
    table(
      'Stations',
      ['Station', 'Place or clerk', 'Closed because'],
      lead.stations.map(({ name, label, retired }) => [name, label || 'The lead', retired ?? '']),
    ),
    ...(overview.definition.ballotBox ? [] : envelopeTables(overview, lead)),
    table(
      'Batches',
      ['Batch', 'From', 'Ballots', 'By hand', 'Reason'],
      overview.batches.map(({ name, group, papers, count }) => [
        name,
        groupTitle(overview, group),
        papers,
        count?.byHand ?? 'Not closed',
        count?.reason ?? '',
      ]),
    ),
    table(
      'Boxes',
      ['Box', 'Local', 'Remote due', 'Remote', 'In all', 'Reason'],
      lead.boxes.map(({ label, fillers, styles, count }) => [
        ...[label, fillers, sum(styles.map(({ due }) => due)), sum(count?.styles.map(({ papers }) => papers) ?? [])],
        ...[count?.byHand ?? 'Not counted', count?.reason ?? ''],
      ]),
    ),
    ...(types ? typeTables(overview, types) : []),
    table(
      'Corrections',
      ['Station', 'Correction', 'Reason'],
      lead.corrections.map((each) => [each.station, correctionText(each), each.reason]),
    ),
  ].filter(({ rows }) => rows.length > 0);

// NIST SP 1500-100, Election Results Reporting, version 2.
import { sum } from '../../base/lists';
import type { Contest } from '../../election/definition';
import { turnoutOf, UNITS, type Outcome } from './outcome';

const typed = (type: string, fields: object): object => ({ '@type': `ElectionResults.${type}`, ...fields });
const text = (Content: string): object =>
  typed('InternationalizedText', { Text: [typed('LanguageString', { Content, Language: 'en' })] });
const local = (Value: string): object[] => [typed('ExternalIdentifier', { Type: 'local-level', Value })];

const COUNTY = 'county';
// The election's own IDs may be any text, where the format's must be XML names.
const contestId = (contest: number): string => `contest-${contest + 1}`;
const candidateId = (contest: number, option: number): string => `candidate-${contest + 1}-${option + 1}`;

/** A definition does not say which contests are measures, so they are told by their answers. */
const isMeasure = ({ options, voteFor }: Contest): boolean =>
  voteFor === 1 &&
  options.length > 0 &&
  options.every(({ name }) => /^(yes|no|for|against|approved?|reject(ed)?)($|\s*[/,(-]| the )/i.test(name));

function contestsOf(outcome: Outcome, partyIds: (party: string) => string[] | undefined): object[] {
  const [turnout, { unit = 'overseas' }] = [turnoutOf(outcome), outcome];
  return outcome.definition.contests.map((contest, i) => {
    const measure = isMeasure(contest);
    const selections = contest.options.map(({ name, writeIn }, j) =>
      typed(measure ? 'BallotMeasureSelection' : 'CandidateSelection', {
        '@id': `selection-${i + 1}-${j + 1}`,
        ...(measure
          ? { Selection: text(name) }
          : writeIn
            ? { IsWriteIn: true }
            : { CandidateIds: [candidateId(i, j)] }),
        VoteCounts: [typed('VoteCounts', { Count: outcome.counts[i][j], GpUnitId: unit, Type: 'total' })],
      }),
    );
    return typed(measure ? 'BallotMeasureContest' : 'CandidateContest', {
      '@id': contestId(i),
      Name: contest.name,
      ExternalIdentifier: local(contest.id),
      ElectionDistrictId: COUNTY,
      ...(measure ? {} : { VotesAllowed: contest.voteFor, PrimaryPartyIds: partyIds(contest.party) }),
      ContestSelection: selections,
      OtherCounts: turnout
        ? [typed('OtherCounts', { GpUnitId: unit, Overvotes: 0, Undervotes: turnout[i].undervotes })]
        : undefined,
    });
  });
}

export function nistResults(outcome: Outcome, now: Date): string {
  const { definition, ballotsByStyle, fingerprint, rehearsal, unit = 'overseas' } = outcome;
  const { title, contests, styles } = definition;
  const county = definition.jurisdiction || 'Unnamed jurisdiction';
  const generated = now.toISOString().replace(/\.\d+/, '');
  const date = definition.date || generated.slice(0, 10);
  const parties = [...new Set(contests.flatMap(({ party }) => party || []))];
  const partyId = (party: string): string => `party-${parties.indexOf(party) + 1}`;
  const candidates = contests.flatMap((contest, i) =>
    contest.options.flatMap(({ name, writeIn }, j) =>
      writeIn || isMeasure(contest) ? [] : [typed('Candidate', { '@id': candidateId(i, j), BallotName: text(name) })],
    ),
  );
  const notes = [
    rehearsal && 'REHEARSAL: these are not real results.',
    `${UNITS[unit].note} Election fingerprint: ${fingerprint}.`,
    !definition.date && 'The election states no date, so the date of this report stands in for it.',
  ];
  const cast = typed('BallotCounts', { BallotsCast: sum(ballotsByStyle), GpUnitId: unit, Type: 'total' });
  const parts = unit === COUNTY ? [] : [unit];
  const election = typed('Election', {
    ...{ Name: text(title), StartDate: date, EndDate: date, ElectionScopeId: COUNTY },
    ...(parties.length > 0 ? { Type: 'primary' } : { Type: 'other', OtherType: 'unstated' }),
    BallotCounts: unit === 'overseas' ? [cast] : undefined,
    BallotStyle: styles.map(({ id, contests: carried }) =>
      typed('BallotStyle', {
        ExternalIdentifier: local(id),
        GpUnitIds: [unit],
        OrderedContent: carried.map((contest) => typed('OrderedContest', { ContestId: contestId(contest) })),
      }),
    ),
    Candidate: candidates,
    Contest: contestsOf(outcome, (party) => (party ? [partyId(party)] : undefined)),
  });
  const report = typed('ElectionReport', {
    ...{ Format: 'summary-contest', GeneratedDate: generated, Issuer: county, IssuerAbbreviation: county },
    ...{ SequenceStart: 1, SequenceEnd: 1, VendorApplicationId: 'merge-vote' },
    // The county may have ballots that are not in it.
    Status: 'unofficial-partial',
    IsTest: rehearsal,
    TestType: rehearsal ? 'rehearsal' : undefined,
    Notes: notes.filter(Boolean).join(' '),
    GpUnit: [
      typed('ReportingUnit', { '@id': COUNTY, Name: text(county), Type: 'county', ComposingGpUnitIds: parts }),
      ...parts.map((id) =>
        typed('ReportingUnit', { '@id': id, Name: text(UNITS[id].name), Type: 'other', OtherType: id }),
      ),
    ],
    Party: parties.map((party) => typed('Party', { '@id': partyId(party), Name: text(party) })),
    Election: [election],
  });
  return `${JSON.stringify(report, null, 2)}\n`;
}

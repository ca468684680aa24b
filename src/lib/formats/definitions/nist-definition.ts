import type { Contest, Option } from '../../election/definition';
import type { TextFile } from '../decode/text';
import { lookup, type Tree } from '../decode/tree';
import type { Content, Context, Format } from '../format';
import { listOf, quote } from '../messages';
import { isNist, onlyElection, readNist, referred, typeOf, unusualVoting } from '../nist';
import { assemble, wordingReader, writeInLines } from './assemble';
import { Glossary, joined } from './glossary';
import { ownLanguage, thresholdOf, versionsOf } from './nist-wording';

/** Their marks change what other contests mean, or who may vote in them. */
const CONTROLLING = new Map([
  ['StraightPartyContest', 'straight-party'],
  ['PartyPreferenceContest', 'party-preference'],
  ['ActivationContest', 'activation'],
]);

/** In the file's order, unless every record states its own. */
function inSequence(records: Tree[]): Tree[] {
  const order = (record: Tree): number => record.at('SequenceOrder').whole ?? NaN;
  return records.some((record) => Number.isNaN(order(record))) ? records : records.sort((a, b) => order(a) - order(b));
}

/** A style's contests may be grouped under headings, at any depth. */
const orderedContests = (parent: Tree): Tree[] =>
  parent
    .list('OrderedContent')
    .flatMap((item) =>
      item.at('ContestId').present || typeOf(item) === 'OrderedContest' ? [item] : orderedContests(item),
    );

async function read(file: TextFile, context: Context): Promise<Content> {
  const report = await readNist(file);
  const election = onlyElection(report);
  const candidate = lookup(election.list('Candidate'), '@id', 'candidate');
  const party = lookup(report.list('Party'), '@id', 'party');
  const unit = lookup(report.list('GpUnit'), '@id', 'place');
  const contestWith = lookup(election.list('Contest'), '@id', 'contest');
  const [language, glossary, wordingOf] = [
    ownLanguage(election.at('Name')),
    new Glossary(),
    await wordingReader(context),
  ];
  const kept = (text: Tree, read?: (content: Tree) => string): string =>
    glossary.keep(versionsOf(text, language, read));
  const namesOf = (records: Tree[], field = 'Name', between = ' / '): string => {
    const parts = [...new Set(records)].map((record) => {
      const versions = versionsOf(record.at(field), language);
      return versions.original ? versions : record.at(field).fail('this is missing or empty.');
    });
    return glossary.keep(joined(parts, between));
  };
  const title = kept(election.at('Name')) || election.at('Name').fail('the election has no name.');

  const optionsOf = (contest: Tree, voteFor: number): Option[] => {
    const all = inSequence(contest.list('ContestOption')).map((option) => {
      const writeIn = option.at('IsWriteIn').flag;
      if (writeIn) return { id: option.at('@id').needed, name: '', writeIn };
      const ticket = referred(option, 'CandidateIds', candidate);
      const name =
        namesOf(ticket, 'BallotName') ||
        kept(option.at('Selection')) ||
        namesOf(referred(option, 'PartyIds', party)) ||
        option.fail('this option names no candidate, party or answer.');
      const endorsing = referred(option, 'EndorsementPartyIds', party);
      const own = ticket.flatMap((person) =>
        person.at('PartyId').present ? party(person.at('PartyId').text, person.at('PartyId')) : [],
      );
      const parties = namesOf(endorsing.length > 0 ? endorsing : own, 'Name', ', ');
      return { id: option.at('@id').needed, name, writeIn, ...(parties && { party: parties }) };
    });
    const printed = all.filter(({ writeIn }) => !writeIn);
    return [...printed, ...writeInLines(printed.length < all.length ? voteFor : 0, printed)];
  };

  const contests: Contest[] = [];
  for (const contest of inSequence(election.list('Contest'))) {
    const name = contest.at('Name').needed;
    const unusual = CONTROLLING.get(typeOf(contest)) ?? unusualVoting(contest);
    if (unusual) {
      context.leaveOut(contest.place, name, unusual);
      continue;
    }
    const allowed = contest.at('VotesAllowed');
    if (typeOf(contest) === 'CandidateContest' && !allowed.present) allowed.fail('the number to vote for is missing.');
    const voteFor = allowed.whole ?? 1;
    // The name is what the county's other files use, and only the title has languages.
    const heading = versionsOf(contest.at('BallotTitle'), language);
    glossary.keep({ ...heading, original: name });
    if (heading.original && heading.original !== name)
      context.warn(
        contest.place,
        `voters see the name ${quote(name)}, not the ballot title ${quote(heading.original)}.`,
      );
    const text = kept(contest.at('FullText'), wordingOf(name)) || kept(contest.at('SummaryText'), wordingOf(name));
    const found = {
      ...{ id: contest.at('@id').needed, name, party: namesOf(referred(contest, 'PrimaryPartyIds', party)) },
      ...{ voteFor, options: optionsOf(contest, voteFor), ...(text && { text }) },
    };
    contests.push({ ...found, ...thresholdOf(contest, found, context) });
  }

  const rotated = new Set<string>();
  const styles = election.list('BallotStyle').map((style, i) => ({
    id: style.list('ExternalIdentifier')[0]?.at('Value').text || String(i + 1),
    contests: orderedContests(style).map((item) => {
      const contest = contestWith(item.at('ContestId').needed, item.at('ContestId'));
      if (item.at('OrderedContestOptionIds').present || contest.at('HasRotation').flag)
        rotated.add(contest.at('Name').text);
      return contest.at('@id').text;
    }),
  }));
  if (rotated.size > 0)
    context.warn('', `options appear in one order on every style, so any rotation is lost: ${listOf([...rotated])}.`);

  const found = {
    title,
    jurisdiction: namesOf(referred(election, 'ElectionScopeId', unit)),
    // Early voting may start the election weeks before its day.
    date: election.at('EndDate').date || election.at('StartDate').date,
  };
  return {
    kind: 'election',
    definition: assemble(file.source.name, { ...found, contests, styles, language, glossary }, context),
  };
}

export const nistDefinition: Format<TextFile> = {
  id: 'nist-bd',
  description: 'a NIST ballot definition',
  kind: 'election',
  matches: isNist('BallotDefinition', 'BallotDefinition'),
  read,
};

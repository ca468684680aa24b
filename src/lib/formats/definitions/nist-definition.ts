import type { Contest, Option } from '../../election/definition';
import type { TextFile } from '../decode/text';
import { lookup, type Tree } from '../decode/tree';
import type { Content, Context, Format } from '../format';
import { listOf } from '../messages';
import { isNist, onlyElection, readNist, referred, typeOf, unusualVoting, wording } from '../nist';
import { assemble, writeInLines } from './assemble';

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
  const names = (record: Tree, key: string, find: typeof party, field = 'Name'): string =>
    referred(record, key, find)
      .map((found) => wording(found.at(field)) || found.at(field).fail('this is missing or empty.'))
      .join(' / ');

  const optionsOf = (contest: Tree, voteFor: number): Option[] => {
    const all = inSequence(contest.list('ContestOption')).map((option) => {
      const writeIn = option.at('IsWriteIn').flag;
      const name = writeIn
        ? ''
        : names(option, 'CandidateIds', candidate, 'BallotName') ||
          wording(option.at('Selection')) ||
          names(option, 'PartyIds', party) ||
          option.fail('this option names no candidate, party or answer.');
      return { id: option.at('@id').needed, name, writeIn };
    });
    const printed = all.filter(({ writeIn }) => !writeIn);
    return [...printed, ...writeInLines(printed.length < all.length ? voteFor : 0, printed)];
  };

  const contests: Contest[] = [];
  const worded: string[] = [];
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
    if (contest.at('FullText').present) worded.push(name);
    const id = contest.at('@id').needed;
    contests.push({
      id,
      name,
      party: names(contest, 'PrimaryPartyIds', party),
      voteFor,
      options: optionsOf(contest, voteFor),
    });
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
    title: wording(election.at('Name')) || election.at('Name').fail('the election has no name.'),
    jurisdiction: names(election, 'ElectionScopeId', unit),
    // Early voting may start the election weeks before its day.
    date: election.at('EndDate').date || election.at('StartDate').date,
  };
  return { kind: 'election', definition: assemble(file.source.name, { ...found, contests, styles, worded }, context) };
}

export const nistDefinition: Format<TextFile> = {
  id: 'nist-bd',
  description: 'a NIST ballot definition',
  kind: 'election',
  matches: isNist('BallotDefinition', 'BallotDefinition'),
  read,
};

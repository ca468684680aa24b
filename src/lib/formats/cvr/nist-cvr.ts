import type { Contest } from '../../election/definition';
import { streamJsonList } from '../decode/json';
import type { TextFile } from '../decode/text';
import { lookup, Tree } from '../decode/tree';
import { isXml } from '../decode/xml';
import type { Content, Context, Format } from '../format';
import { quote } from '../messages';
import { batchName } from '../names';
import { isNist, onlyElection, readNist, referred, typeOf, unusualVoting, wording } from '../nist';
import { ChoiceCards, statedVoteFor } from './choice-cards';

/** The contests that are kept, and the IDs of those that are not. */
function contestsOf(report: Tree, context: Context): { contests: Contest[]; skipped: Set<string> } {
  const election = onlyElection(report);
  const candidate = lookup(election.list('Candidate'), '@id', 'candidate');
  const party = lookup(report.list('Party'), '@id', 'party');
  const nameOf = (record: Tree): string => wording(record.at('Name')) || record.at('@id').needed;
  const records = election.list('Contest');
  lookup(records, '@id', 'contest');
  const names = records.map(nameOf);
  const skipped = new Set<string>();
  const contests = records.flatMap((contest, i) => {
    const [id, name] = [contest.at('@id').needed, names[i]];
    // A straight-party mark is counted as any other, but no election of ours can have the contest.
    const unwanted = context.wanted === 'election' || (context.election && !statedVoteFor(name, context));
    const unusual = typeOf(contest) === 'PartyContest' && unwanted ? 'straight-party' : unusualVoting(contest);
    if (unusual) {
      context.leaveOut(contest.place, name, unusual);
      skipped.add(id);
      return [];
    }
    const selections = contest.list('ContestSelection');
    lookup(selections, '@id', 'selection');
    const people = selections.map((selection) => referred(selection, 'CandidateIds', candidate));
    const options = selections.map((selection, j) => {
      const named = [...people[j], ...referred(selection, 'PartyIds', party)].map(nameOf).join(' / ');
      const writeIn = named === '' && selection.at('IsWriteIn').flag;
      const id = selection.at('@id').needed;
      return { id, name: writeIn ? 'Write-in' : wording(selection.at('Selection')) || named || id, writeIn };
    });
    const parties = new Set(people.flat().flatMap((person) => referred(person, 'PartyId', party)));
    const inferred = parties.size === 1 && names.indexOf(name) !== names.lastIndexOf(name) ? [...parties] : [];
    const [own] = [...referred(contest, 'PrimaryPartyId', party), ...inferred];
    const allowed = contest.at('VotesAllowed').whole ?? statedVoteFor(name, context);
    if (allowed === 0) contest.at('VotesAllowed').fail('the number to vote for must be at least 1.');
    if (!allowed && typeOf(contest) === 'CandidateContest')
      context.warn(contest.place, `${quote(name)} is taken to be vote for 1.`);
    return [{ id, name, party: own ? nameOf(own) : '', voteFor: allowed ?? 1, options }];
  });
  return { contests, skipped };
}

function isVote(position: Tree): boolean {
  const [marked, allocable] = [position.at('HasIndication'), position.at('IsAllocable')].map((status) => {
    const text = status.text.toLowerCase();
    return /^(yes|no|unknown|)$/.test(text) ? text : status.fail(`${quote(status.text)} is not yes, no or unknown.`);
  });
  if (marked === '') position.at('HasIndication').fail('this is missing.');
  const votes = position.at('NumberVotes').whole ?? 1;
  if (votes > 1) position.at('NumberVotes').fail('one mark gives several votes, which cannot be counted here.');
  return marked === 'yes' && (allocable === 'yes' || allocable === '') && votes === 1;
}

async function read(file: TextFile, context: Context): Promise<Content> {
  const { source } = file;
  const placeOf = (origin: number): string => `${source.name}, CVR[${origin}]`;
  // The contests may follow the cards, so JSON is streamed twice.
  const report = isXml(file.head)
    ? await readNist(file)
    : new Tree(await streamJsonList(source, 'CVR', () => {}), source.name);
  const { contests, skipped } = contestsOf(report, context);
  const indexOf = new Map(contests.map(({ id }, i) => [id, i]));
  const cards = new ChoiceCards(source.name, placeOf, contests, context);

  const add = (cvr: Tree, origin: number): void => {
    const current = cvr.at('CurrentSnapshotId');
    const snapshot = lookup(cvr.list('CVRSnapshot'), '@id', 'snapshot')(current.needed, current);
    const chosen = new Map<number, number[]>();
    for (const record of snapshot.list('CVRContest')) {
      const id = record.at('ContestId');
      if (skipped.has(id.needed)) continue;
      const contest = indexOf.get(id.needed) ?? id.fail(`there is no contest with the ID ${quote(id.text)}.`);
      if (chosen.has(contest)) id.fail('this contest is on the card twice.');
      const marked = record
        .list('CVRContestSelection')
        .filter((selection) => selection.list('SelectionPosition').some(isVote));
      const options = marked.map((selection) => {
        const id = selection.at('ContestSelectionId');
        const option = contests[contest].options.findIndex((option) => option.id === id.needed);
        return option >= 0 ? option : id.fail(`the contest has no selection with the ID ${quote(id.text)}.`);
      });
      chosen.set(contest, options);
    }
    const batch = cvr.at('BatchId').text && batchName(cvr.at('CreatingDeviceId').text, cvr.at('BatchId').text);
    cards.add({
      origin,
      batch,
      record: cvr.at('BatchSequenceId').whole ?? origin,
      ballotType: cvr.at('BallotStyleId').text,
      chosen,
    });
  };
  if (isXml(file.head)) report.list('CVR').forEach(add);
  else await streamJsonList(source, 'CVR', (item, i) => add(new Tree(item, source.name, `CVR[${i}]`), i));
  return cards.finish(wording(onlyElection(report).at('Name')));
}

export const nistCvr: Format<TextFile> = {
  id: 'nist-cvr',
  description: 'a NIST CVR report',
  kind: 'cvr',
  matches: isNist('CastVoteRecordReport', 'CVR'),
  read,
};

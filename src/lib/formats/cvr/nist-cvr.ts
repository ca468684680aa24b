import type { Contest } from '../../election/definition';
import { streamJsonList } from '../decode/json-list';
import type { TextFile } from '../decode/text';
import { lookup, Tree } from '../decode/tree';
import { isXml } from '../decode/xml';
import type { Content, Context, Format } from '../format';
import { quote } from '../messages';
import { batchName } from '../names';
import { isNist, onlyElection, readNist, referred, typeOf, unusualVoting, wording } from '../nist';
import { ChoiceCards, statedVoteFor } from './choice-cards';
import { NistReadings } from './nist-readings';

/** The contests that are kept, and the IDs of those that are not. */
function contestsOf(report: Tree, context: Context): { contests: Contest[]; skipped: Set<string> } {
  const election = onlyElection(report);
  const candidate = lookup(election.list('Candidate'), '@id', 'candidate');
  const party = lookup(report.list('Party'), '@id', 'party');
  const nameOf = (record: Tree): string => {
    const [name, id] = [wording(record.at('Name')), record.at('@id').needed];
    if (name === '') context.warn(record.place, `this has no name, and is called by its ID, ${quote(id)}.`);
    return name || id;
  };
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

async function read(file: TextFile, context: Context): Promise<Content> {
  const { source } = file;
  const cards = new ChoiceCards(source.name, (origin) => `${source.name}, CVR[${origin}]`, context);
  const readings = new NistReadings();
  const add = (cvr: Tree, origin: number): void => {
    const current = cvr.at('CurrentSnapshotId');
    const snapshot = lookup(cvr.list('CVRSnapshot'), '@id', 'snapshot')(current.needed, current);
    const batch = cvr.at('BatchId').text;
    cards.add(
      {
        origin,
        batch: batch && batchName(cvr.at('CreatingDeviceId').text, batch),
        record: cvr.at('BatchSequenceId').whole,
        label: cvr.at('BallotAuditId').text || cvr.at('BallotPrePrintedId').text,
        ballotType: cvr.at('BallotStyleId').text,
      },
      readings.numbersIn(snapshot),
    );
  };
  const inXml = isXml(file.head);
  const report = inXml
    ? await readNist(file)
    : new Tree(
        await streamJsonList(
          source,
          'CVR',
          (item, i) => add(new Tree(item, source.name, `CVR[${i}]`), i),
          (json) => readings.abridge(json),
        ),
        source.name,
      );
  if (inXml) report.list('CVR').forEach(add);
  // The contests may follow the cards.
  const { contests, skipped } = contestsOf(report, context);
  return cards.finish(wording(onlyElection(report).at('Name')), contests, readings.choices(contests, skipped));
}

export const nistCvr: Format<TextFile> = {
  id: 'nist-cvr',
  description: 'a NIST CVR report',
  kind: 'cvr',
  matches: isNist('CastVoteRecordReport', 'CVR'),
  read,
};

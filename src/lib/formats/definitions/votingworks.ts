import type { Contest, Option } from '../../election/definition';
import { headingKey } from '../decode/cells';
import { readJson } from '../decode/json';
import type { TextFile } from '../decode/text';
import { lookup, Tree } from '../decode/tree';
import type { Content, Context, Format } from '../format';
import { assemble, writeInLines } from './assemble';

const optionOf = (option: Tree, key: string): Option => ({
  id: option.at('id').needed,
  name: option.at(key).needed,
  writeIn: false,
});

function candidatesOf(contest: Tree): Pick<Contest, 'voteFor' | 'options'> {
  const voteFor = contest.at('seats').whole ?? contest.at('seats').fail('the number to vote for is missing.');
  if (!Array.isArray(contest.at('candidates').value)) contest.at('candidates').fail('this must be a list.');
  const printed = contest.list('candidates').map((candidate) => optionOf(candidate, 'name'));
  return { voteFor, options: [...printed, ...writeInLines(contest.at('allowWriteIns').flag ? voteFor : 0, printed)] };
}

/** Older files leave the answers unsaid. */
function answersOf(contest: Tree): Pick<Contest, 'voteFor' | 'options'> {
  const listed = contest.list('options').map((option) => optionOf(option, 'label'));
  const usual = ['Yes', 'No'].map((name) => {
    const id = name.toLowerCase();
    const given = contest.at(`${id}Option`);
    return given.present ? optionOf(given, 'label') : { id, name, writeIn: false };
  });
  const more = contest.list('additionalOptions').map((option) => optionOf(option, 'label'));
  return { voteFor: 1, options: listed.length > 0 ? listed : [...usual, ...more] };
}

async function read({ source }: TextFile, context: Context): Promise<Content> {
  const election = new Tree(await readJson(source), source.name);
  const party = lookup(election.list('parties'), 'id', 'party');
  const district = lookup(election.list('districts'), 'id', 'district');
  const partyOf = (record: Tree): Tree | undefined =>
    record.at('partyId').present ? party(record.at('partyId').text, record.at('partyId')) : undefined;
  const districtAt = (id: Tree): Tree => district(id.needed, id);

  const kept: { contest: Contest; district: Tree; party?: Tree }[] = [];
  const worded: string[] = [];
  for (const record of election.list('contests')) {
    const [type, name] = [headingKey(record.at('type').needed.normalize('NFKC')), record.at('title').needed];
    if (type !== 'candidate' && type !== 'yesno') {
      context.leaveOut(record.place, name, record.at('type').text);
      continue;
    }
    if (record.at('description').present) worded.push(name);
    const own = partyOf(record);
    const choices = type === 'candidate' ? candidatesOf(record) : answersOf(record);
    const contest = { id: record.at('id').needed, name, party: own?.at('name').needed ?? '', ...choices };
    kept.push({ contest, district: districtAt(record.at('districtId')), party: own });
  }

  const styles = election.list('ballotStyles').map((style) => {
    const districts = new Set(style.list('districts').map(districtAt));
    const own = partyOf(style);
    const carried = kept.filter((entry) => districts.has(entry.district) && (!entry.party || entry.party === own));
    return { id: style.at('id').needed, contests: carried.map(({ contest }) => contest.id) };
  });
  const found = {
    title: election.at('title').needed,
    jurisdiction: election.at('county').at('name').text || election.at('jurisdiction').at('name').text,
    date: election.at('date').date,
    contests: kept.map(({ contest }) => contest),
  };
  return { kind: 'election', definition: assemble(source.name, { ...found, styles, worded }, context) };
}

export const votingWorks: Format<TextFile> = {
  id: 'votingworks',
  description: 'a VotingWorks election definition',
  kind: 'election',
  matches: ({ head }) => ['ballotStyles', 'districts'].every((key) => new RegExp(`"${key}"\\s*:`).test(head)),
  read,
};

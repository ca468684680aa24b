import { groupBy } from '../../base/lists';
import type { Contest, Option } from '../../election/definition';
import { headingKey } from '../decode/cells';
import { readJson } from '../decode/json';
import type { TextFile } from '../decode/text';
import { lookup, Tree } from '../decode/tree';
import type { Content, Context, Format } from '../format';
import { listOf } from '../messages';
import { assemble, wordingReader, writeInLines, type Found } from './assemble';
import { Glossary, joined } from './glossary';
import { versionsReader } from './votingworks-wording';

type OptionOf = (option: Tree) => Option;

function candidatesOf(contest: Tree, optionOf: OptionOf): Pick<Contest, 'voteFor' | 'options'> {
  const voteFor = contest.at('seats').whole ?? contest.at('seats').fail('the number to vote for is missing.');
  if (!Array.isArray(contest.at('candidates').value)) contest.at('candidates').fail('this must be a list.');
  const printed = contest.list('candidates').map(optionOf);
  return { voteFor, options: [...printed, ...writeInLines(contest.at('allowWriteIns').flag ? voteFor : 0, printed)] };
}

/** Older files leave the answers unsaid. */
function answersOf(contest: Tree, optionOf: OptionOf): Pick<Contest, 'voteFor' | 'options'> {
  const listed = contest.list('options').map(optionOf);
  const usual = ['Yes', 'No'].map((name) => {
    const id = name.toLowerCase();
    const given = contest.at(`${id}Option`);
    return given.present ? optionOf(given) : { id, name, writeIn: false };
  });
  const more = contest.list('additionalOptions').map(optionOf);
  return { voteFor: 1, options: listed.length > 0 ? listed : [...usual, ...more] };
}

/** VotingWorks has a style for each language. Here one serves them all, so that no language is a small group of its own. */
function acrossLanguages(styles: (Found['styles'][number] & { group: string })[], context: Context): Found['styles'] {
  const merged: string[] = [];
  const kept = [...groupBy(styles, ({ id, group }) => group || id)].flatMap(([id, versions]) => {
    const [{ contests }] = versions;
    if (versions.length === 1 || versions.some((other) => !other.group || String(other.contests) !== String(contests)))
      return versions;
    merged.push(id);
    return [{ id, contests }];
  });
  if (merged.length > 0)
    context.warn(
      '',
      `styles that differ only in language are joined, and the roll must use these names: ${listOf(merged)}.`,
    );
  return kept;
}

async function read({ source }: TextFile, context: Context): Promise<Content> {
  const election = new Tree(await readJson(source), source.name);
  const party = lookup(election.list('parties'), 'id', 'party');
  const district = lookup(election.list('districts'), 'id', 'district');
  const partyOf = (record: Tree): Tree | undefined =>
    record.at('partyId').present ? party(record.at('partyId').text, record.at('partyId')) : undefined;
  const districtAt = (id: Tree): Tree => district(id.needed, id);

  const glossary = new Glossary();
  const [versions, wordingOf] = [versionsReader(election), await wordingReader(context)];
  const kept = (...text: Parameters<typeof versions>): string => glossary.keep(versions(...text));
  const answer: OptionOf = (record) => ({
    id: record.at('id').needed,
    name: kept(record, 'label', 'contestOptionLabel'),
    writeIn: false,
  });
  const candidate: OptionOf = (record) => {
    const ids = record.list(record.at('partyIds').present ? 'partyIds' : 'partyId');
    const parties = glossary.keep(
      joined(
        ids.map((id) => versions(party(id.needed, id), 'name', 'partyName')),
        ', ',
      ),
    );
    const name = kept(record, 'name', 'candidateName');
    return { id: record.at('id').needed, name, writeIn: false, ...(parties && { party: parties }) };
  };
  const title = kept(election, 'title', 'electionTitle');
  const place = election.at('county').at('name').present ? 'county' : 'jurisdiction';
  const jurisdiction = kept(election.at(place), 'name', `${place}Name`, ({ text }) => text);

  const entries: { contest: Contest; district: Tree; party?: Tree }[] = [];
  for (const record of election.list('contests')) {
    const [type, name] = [headingKey(record.at('type').needed), record.at('title').needed];
    if (type !== 'candidate' && type !== 'yesno') {
      context.leaveOut(record.place, name, record.at('type').text);
      continue;
    }
    const text = kept(record, 'description', 'contestDescription', wordingOf(name));
    const own = partyOf(record);
    const choices = type === 'candidate' ? candidatesOf(record, candidate) : answersOf(record, answer);
    const contest = {
      id: record.at('id').needed,
      name: kept(record, 'title', 'contestTitle'),
      party: own ? kept(own, 'name', 'partyName') : '',
      ...choices,
      ...(text && { text }),
    };
    entries.push({ contest, district: districtAt(record.at('districtId')), party: own });
  }

  const styles = election.list('ballotStyles').map((style) => {
    const districts = new Set(style.list('districts').map(districtAt));
    const own = partyOf(style);
    const carried = entries.filter((entry) => districts.has(entry.district) && (!entry.party || entry.party === own));
    return {
      id: style.at('id').needed,
      group: style.at('groupId').text,
      contests: carried.map(({ contest }) => contest.id),
    };
  });
  const contests = entries.map(({ contest }) => contest);
  const found = {
    title,
    jurisdiction,
    date: election.at('date').date,
    contests,
    styles: acrossLanguages(styles, context),
    glossary,
  };
  return { kind: 'election', definition: assemble(source.name, found, context) };
}

export const votingWorks: Format<TextFile> = {
  id: 'votingworks',
  description: 'a VotingWorks election definition',
  kind: 'election',
  matches: ({ head }) => ['ballotStyles', 'districts'].every((key) => new RegExp(`"${key}"\\s*:`).test(head)),
  read,
};

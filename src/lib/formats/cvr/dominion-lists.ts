import type { Contest } from '../../election/definition';
import { distinctNames } from '../../election/totals';
import { isObject, readJson } from '../decode/json';
import { baseName, type Folder, type Source } from '../decode/source';
import { cleanCell } from '../decode/table';
import type { Context } from '../format';
import { checkContests } from '../match-election';
import { EXPORT_AGAIN, refuse } from '../messages';

/** What the `*Manifest.json` files of a Dominion JSON export say. They are lists of names, not ballot manifests. */
export interface NameLists {
  contests: Contest[];
  /** By Dominion's ID: the index in `contests`, or null for a contest that is left out. */
  contestIndex: Map<unknown, number | null>;
  /** For each contest, by Dominion's ID: the index in its options. */
  optionIndex: Map<unknown, number>[];
  ballotTypes: Map<unknown, string>;
  parties: Map<unknown, string>;
  /** Checks the contests against the election, once their parties are known. */
  check(): void;
}

interface Item {
  id: number;
  name: string;
  place: string;
  fields: Record<string, unknown>;
}

function listFile(folder: Folder, name: string): Source | undefined {
  const [file, second] = folder.files.filter((source) => baseName(source).toLowerCase() === name.toLowerCase());
  if (second) refuse(second.name, `this is a second ${name}, so there are several exports here. Give one at a time.`);
  return file;
}

async function readList(file: Source | undefined): Promise<Item[]> {
  if (!file) return [];
  const json = await readJson(file);
  if (!isObject(json) || !Array.isArray(json.List))
    refuse(file.name, `there is no list called "List". ${EXPORT_AGAIN}`);
  const ids = new Set<number>();
  return json.List.map((fields: unknown, i) => {
    const place = `${file.name}, List[${i}]`;
    if (!isObject(fields) || typeof fields.Id !== 'number' || typeof fields.Description !== 'string') {
      refuse(place, `the entry needs a number as Id and text as Description. ${EXPORT_AGAIN}`);
    }
    if (ids.has(fields.Id)) refuse(place, `the Id ${fields.Id} is used twice. ${EXPORT_AGAIN}`);
    ids.add(fields.Id);
    return { id: fields.Id, name: cleanCell(fields.Description), place, fields };
  });
}

export async function readNameLists(folder: Folder, context: Context): Promise<NameLists> {
  const needed = (name: string): Promise<Item[]> =>
    readList(
      listFile(folder, name) ??
        refuse(folder.name, `${name} is missing from this Dominion export. Give the whole ZIP or folder.`),
    );
  // Two ballot types may have one description.
  const names = async (file: string): Promise<Map<unknown, string>> => {
    const items = await readList(listFile(folder, file));
    const distinct = distinctNames(items.map(({ id, name }) => ({ id: String(id), name: name || String(id) })));
    return new Map(items.map(({ id }, i) => [id, distinct[i]]));
  };

  const listed = await needed('ContestManifest.json');
  const candidates = new Map<unknown, Item[]>(listed.map(({ id }) => [id, []]));
  for (const candidate of await needed('CandidateManifest.json'))
    candidates.get(candidate.fields.ContestId)?.push(candidate);

  const kept: { contest: Item; options: Item[]; voteFor: number }[] = [];
  const contestIndex = new Map<unknown, number | null>();
  for (const contest of listed) {
    const { VoteFor: voteFor, NumOfRanks: ranks } = contest.fields;
    const options = candidates.get(contest.id) ?? [];
    contestIndex.set(contest.id, null);
    if (contest.name === '') refuse(`${contest.place}.Description`, `the contest has no name. ${EXPORT_AGAIN}`);
    if (Number(ranks) > 1) {
      context.leaveOut(folder.name, contest.name, 'ranked');
    } else if (typeof voteFor !== 'number' || !Number.isInteger(voteFor) || voteFor < 1) {
      refuse(`${contest.place}.VoteFor`, `the number to vote for must be a whole number from 1. ${EXPORT_AGAIN}`);
    } else {
      contestIndex.set(contest.id, kept.push({ contest, options, voteFor }) - 1);
    }
  }
  for (const option of kept.flatMap(({ options }) => options).filter(({ name }) => name === '')) {
    option.name = String(option.id);
    context.warn(option.place, `the candidate has no name, and is called by its Id, ${option.id}.`);
  }
  const contests = kept.map(({ contest, options, voteFor }) => ({
    id: String(contest.id),
    name: contest.name,
    party: '',
    voteFor,
    options: options.map(({ id, name, fields }) => ({ id: String(id), name, writeIn: fields.Type === 'WriteIn' })),
  }));
  return {
    contests,
    contestIndex,
    optionIndex: kept.map(({ options }) => new Map(options.map(({ id }, i) => [id, i]))),
    ballotTypes: await names('BallotTypeManifest.json'),
    parties: await names('PartyManifest.json'),
    check: () =>
      checkContests(
        contests,
        context,
        (i, option) => (option === undefined ? kept[i].contest : kept[i].options[option]).place,
      ),
  };
}

import type { Contest, Option } from '../../election/definition';
import type { Folder, Source } from '../decode/source';
import type { TextFile } from '../decode/text';
import { Tree } from '../decode/tree';
import { readXml, xmlRoot } from '../decode/xml';
import type { Content, Context, Format } from '../format';
import { figure, quote } from '../messages';
import { ChoiceCards, sortedOptions, statedVoteFor, writeInKeys } from './choice-cards';

/** One contest as one card reports it. */
interface Reading {
  id: string;
  name: string;
  marked: Option[];
  ranked: boolean;
  overvoted: boolean;
  /** An overvoted straight-party choice voids the contest's marks. */
  voided: boolean;
  undervotes: number;
}

const has = (record: Tree, flag: string): boolean => record.at(flag).value !== undefined;

function readingsOf(card: Tree): Reading[] {
  if (!has(card, 'Contests')) card.fail('this is not a Hart card: it has no "Contests".');
  const ids = new Set<string>();
  return card
    .at('Contests')
    .list('Contest')
    .map((contest) => {
      const id = contest.at('Id').needed;
      if (ids.has(id)) contest.fail('this contest is on the card twice.');
      ids.add(id);
      const options = contest.at('Options').list('Option');
      const values = options.map((option) => option.at('Value'));
      for (const value of values) if (!/^[01]+$/.test(value.text)) value.fail(`${quote(value.text)} is not a mark.`);
      const nextWriteIn = writeInKeys();
      const marked = options
        .filter((_, i) => values[i].text === '1')
        .map((option) =>
          has(option, 'WriteInData')
            ? { id: nextWriteIn(), name: 'Write-in', writeIn: true }
            : { id: option.at('Id').needed, name: option.at('Name').needed, writeIn: false },
        );
      return {
        ...{ id, name: contest.at('Name').needed, marked, ranked: values.some(({ text }) => text.length > 1) },
        ...{ overvoted: has(contest, 'Overvoted'), voided: has(contest, 'InvalidStraightPartyVote') },
        undervotes: contest.at('Undervotes').whole ?? 0,
      };
    });
}

const cardIn = async (source: Source): Promise<Tree> => new Tree(await readXml(source), source.name);

/** A card lists only what is marked, so the contests and options are gathered from all of them. */
async function survey({ name: place, files }: Folder, context: Context): Promise<Contest[]> {
  const seen = new Map<string, { name: string; options: Map<string, Option>; ranked: boolean; voteFor: number }>();
  let voids = 0;
  for (const file of files) {
    for (const { id, name, marked, ranked, overvoted, voided, undervotes } of readingsOf(await cardIn(file))) {
      const contest = seen.get(id) ?? { name, options: new Map<string, Option>(), ranked, voteFor: 0 };
      seen.set(id, contest);
      for (const option of marked) contest.options.set(option.id, option);
      contest.ranked ||= ranked;
      if (!overvoted && !voided) contest.voteFor = Math.max(contest.voteFor, marked.length + undervotes);
      if (voided && marked.length > 0) voids++;
    }
  }
  context.warn(place, 'the export names only options that were marked, so any with no marks are missing.');
  if (voids > 0)
    context.warn(place, `marks flagged as an invalid straight-party vote are not counted (${figure(voids)} in all).`);
  return [...seen].flatMap(([id, { name, options, ranked, voteFor }]) => {
    if (!ranked)
      return [
        {
          id,
          name,
          party: '',
          voteFor: voteFor || (statedVoteFor(name, context) ?? 1),
          options: sortedOptions(options.values()),
        },
      ];
    context.leaveOut(place, name, 'ranked');
    return [];
  });
}

export async function readHart({ name, files: all }: Folder, context: Context): Promise<Content> {
  // Images of write-ins come with the cards.
  const files = all.filter(({ path }) => all.length === 1 || !/\.(png|jpe?g|tiff?)$/i.test(path));
  const contests = await survey({ name, files }, context);
  const indexOf = new Map(contests.map(({ id }, i) => [id, i]));
  const cards = new ChoiceCards(name, (origin) => files[origin].name, contests, context);
  for (const [origin, file] of files.entries()) {
    const card = await cardIn(file);
    const chosen = new Map<number, number[]>();
    for (const { id, marked, overvoted, voided } of readingsOf(card)) {
      const contest = indexOf.get(id);
      if (contest === undefined) continue;
      const { options, voteFor } = contests[contest];
      const counted = voided || (overvoted && marked.length <= voteFor) ? [] : marked;
      chosen.set(
        contest,
        counted.map((mark) => options.findIndex((option) => option.id === mark.id)),
      );
    }
    const ballotType = [card.at('PrecinctSplit'), card.at('Party')]
      .map((part) => part.at('Name').text)
      .join(' ')
      .trim();
    cards.add({
      origin,
      batch: card.at('BatchNumber').text,
      record: card.at('BatchSequence').whole ?? origin,
      ballotType,
      chosen,
    });
  }
  return cards.finish();
}

/** One card. A folder that holds any is read whole, by `readHart`. */
export const hartCard: Format<TextFile> = {
  id: 'hart-xml',
  description: 'a Hart CVR export',
  kind: 'cvr',
  matches: ({ head }) => xmlRoot(head) === 'Cvr',
  read: ({ source }, context) => readHart({ name: source.name, files: [source] }, context),
};

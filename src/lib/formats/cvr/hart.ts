import type { Contest, Option } from '../../election/definition';
import type { Folder } from '../decode/source';
import type { TextFile } from '../decode/text';
import { xmlParser, xmlRoot, xmlText } from '../decode/xml';
import type { Content, Context, Format } from '../format';
import { figure } from '../messages';
import { ChoiceCards, sortedOptions, statedVoteFor, type Choice } from './choice-cards';
import { HartCards, type Reading } from './hart-card';

/** Images of write-ins come with the cards. */
export const isImage = (path: string): boolean => /\.(png|jpe?g|tiff?)$/i.test(path);

/** A card lists only what is marked, so the contests and options are gathered from all of them. */
function contestsIn(place: string, readings: readonly Reading[], context: Context): Contest[] {
  const seen = new Map<string, { name: string; options: Map<string, Option>; ranked: boolean; voteFor: number }>();
  for (const { id, name, marked, ranked, overvoted, voided, undervotes } of readings) {
    const contest = seen.get(id) ?? { name, options: new Map<string, Option>(), ranked, voteFor: 0 };
    seen.set(id, contest);
    for (const option of marked) contest.options.set(option.id, option);
    contest.ranked ||= ranked;
    if (!overvoted && !voided) contest.voteFor = Math.max(contest.voteFor, marked.length + undervotes);
  }
  return [...seen].flatMap(([id, { name, options, ranked, voteFor }]) => {
    if (ranked) context.leaveOut(place, name, 'ranked');
    const allowed = voteFor || (statedVoteFor(name, context) ?? 1);
    return ranked ? [] : [{ id, name, party: '', voteFor: allowed, options: sortedOptions(options.values()) }];
  });
}

function choiceOf(
  { id, marked, overvoted, voided, redacted }: Reading,
  contests: readonly Contest[],
): Choice | 'redacted' | undefined {
  const contest = contests.findIndex((other) => other.id === id);
  if (contest < 0) return undefined;
  if (redacted) return 'redacted';
  const { options, voteFor } = contests[contest];
  const counted = voided || (overvoted && marked.length <= voteFor) ? [] : marked;
  return { contest, marked: counted.map((mark) => options.findIndex((option) => option.id === mark.id)) };
}

/** `files` come many at a time. In messages each one's name follows `prefix`. */
export async function readHart(
  name: string,
  prefix: string,
  files: AsyncIterable<Iterable<{ path: string; text: string }>>,
  context: Context,
): Promise<Content> {
  const parsed = new HartCards(await xmlParser());
  const paths: string[] = [];
  const cards = new ChoiceCards(name, (origin) => prefix + paths[origin], context);
  let voids = 0;
  for await (const some of files) {
    for (const { path, text } of some) {
      const { place, readings } = parsed.read(prefix + path, text);
      cards.add({ origin: paths.push(path) - 1, ...place }, readings);
      for (const reading of readings)
        if (parsed.readings[reading].voided && parsed.readings[reading].marked.length > 0) voids++;
    }
  }
  context.warn(name, 'the export names only options that were marked, so any with no marks are missing.');
  if (voids > 0)
    context.warn(name, `marks flagged as an invalid straight-party vote are not counted (${figure(voids)} in all).`);
  const contests = contestsIn(name, parsed.readings, context);
  return cards.finish(
    '',
    contests,
    parsed.readings.map((reading) => choiceOf(reading, contests)),
  );
}

export function readHartFolder({ name, files }: Folder, context: Context): Promise<Content> {
  async function* texts(): AsyncGenerator<{ path: string; text: string }[]> {
    for (const file of files)
      if (files.length === 1 || !isImage(file.path)) yield [{ path: file.name, text: await xmlText(file) }];
  }
  return readHart(name, '', texts(), context);
}

/** One card. A folder that holds any is read whole. */
export const hartCard: Format<TextFile> = {
  id: 'hart-xml',
  description: 'a Hart CVR export',
  kind: 'cvr',
  matches: ({ head }) => xmlRoot(head) === 'Cvr',
  read: ({ source }, context) => readHartFolder({ name: source.name, files: [source] }, context),
};

import { streamJsonList } from '../decode/json-list';
import { baseName, type Folder, type Source } from '../decode/source';
import { cleanCell } from '../decode/table';
import type { TextFile } from '../decode/text';
import type { Content, Context, Format } from '../format';
import { figure, quote, refuse } from '../messages';
import { plainName } from '../names';
import { CardStore } from './card-store';
import { readNameLists } from './dominion-lists';
import { SessionReader } from './dominion-session';

const isExport = (file: Source): boolean => /^CvrExport.*\.json$/i.test(baseName(file));

async function read(folder: Folder, context: Context): Promise<Content> {
  const lists = await readNameLists(folder, context);
  const files = folder.files.filter(isExport);
  if (files.length === 0)
    refuse(folder.name, 'this Dominion export has no CvrExport file. Give the whole ZIP or folder.');

  // A card's origin is its record's number across all the files.
  const firstOrigins: number[] = [];
  const placeOf = (origin: number): string => {
    const file = firstOrigins.findLastIndex((first) => first <= origin);
    return `${files[file].name}, Sessions[${origin - firstOrigins[file]}]`;
  };
  const store = new CardStore(folder.name, placeOf, context);
  const sessions = new SessionReader(lists, store);
  let records = 0;
  let title: string | undefined;
  for (const file of files) {
    firstOrigins.push(records);
    const { ElectionId: election } = await streamJsonList(file, 'Sessions', (item) => {
      const origin = records++;
      sessions.read(item, origin, () => placeOf(origin));
    });
    const name = typeof election === 'string' ? cleanCell(election) : '';
    title ??= name;
    if (name !== title) {
      refuse(
        `${file.name}, ElectionId`,
        `this file is from ${quote(name)}, but the first is from ${quote(title)}. Give one export at a time.`,
      );
    }
  }

  const names = lists.contests.map(({ name }) => plainName(name));
  lists.contests.forEach((contest, i) => {
    const [party, ...others] = sessions.partiesMarked[i];
    const shared = names.indexOf(names[i]) !== names.lastIndexOf(names[i]);
    if (shared && others.length === 0) contest.party = lists.parties.get(party) ?? '';
  });
  if (sessions.bundles > 0) {
    context.warn(
      folder.name,
      `some records hold several cards (${figure(sessions.bundles)} in all). Each card takes a position in its batch, so the manifest must count cards in the same way.`,
    );
  }
  lists.check();
  return store.finish(title ?? '', lists.contests);
}

export const dominionJson: Format<Folder> = {
  id: 'dominion-json',
  description: 'a Dominion CVR export',
  kind: 'cvr',
  matches: ({ files }) => files.some((file) => isExport(file) || /^ContestManifest\.json$/i.test(baseName(file))),
  read,
};

export const dominionJsonPart: Format<TextFile> = {
  id: 'dominion-json',
  description: 'one file of a Dominion CVR export',
  kind: 'cvr',
  matches: ({ head }) => /"Version"\s*:/.test(head) && /"(Sessions|List)"\s*:\s*\[/.test(head),
  read: ({ source }) =>
    refuse(
      source.name,
      'this is only one file of a Dominion CVR export, whose names and votes are in separate files. Give the whole ZIP or folder.',
    ),
};

import { lookalikes } from '../election/check-wording';
import {
  DEFAULT_MINIMUM_GROUP,
  DEFAULT_RISK_LIMIT,
  type Contest,
  type Definition,
  type Style,
  type Translation,
} from '../election/definition';
import { canonicalTag } from '../election/languages';
import { ballotTexts, finderOf, translationOf, type Worded } from '../election/texts';
import { distinctNames } from '../election/totals';
import { DEFAULT_LANGUAGE } from '../election/wording';
import { isObject, readJson } from './decode/json';
import type { TextFile } from './decode/text';
import { checkRead } from './definitions/assemble';
import type { ElectionFile } from './election-schema';
import type { Content, Context, Format } from './format';
import { listOf, quote, refuse } from './messages';
import { isWriteIn, nearestName, offer, plainName } from './names';

/** Items without an ID get their position, or the next number that is free. */
function withIds<T extends { id?: string }>(items: readonly T[], place: string): (T & { id: string })[] {
  const taken = new Set<string>();
  items.forEach(({ id }, i) => {
    if (id === undefined) return;
    if (taken.has(id)) refuse(`${place}[${i}].id`, `the ID ${quote(id)} is used twice. Give each its own.`);
    taken.add(id);
  });
  return items.map((item, i) => {
    if (item.id !== undefined) return { ...item, id: item.id };
    let number = i + 1;
    while (taken.has(String(number))) number++;
    taken.add(String(number));
    return { ...item, id: String(number) };
  });
}

function contestsOf(name: string, file: ElectionFile): Contest[] {
  return withIds(file.contests, `${name}, contests`).map((contest, i) => {
    const place = `${name}, contests[${i}].options`;
    const options = withIds(contest.options, place).map(({ id, name, party, writeIn }) => ({
      id,
      name,
      writeIn: writeIn ?? isWriteIn(name),
      ...(party && { party }),
    }));
    const repeated = lookalikes(options)?.[1];
    if (repeated) {
      refuse(
        `${place}[${options.indexOf(repeated)}]`,
        `${quote(repeated.name)} is listed twice, and a voter could not tell the two apart. Remove or reword one.`,
      );
    }
    const { id, party = '', voteFor = 1, text, threshold } = contest;
    return { id, name: contest.name, party, voteFor, options, ...(text && { text }), ...(threshold && { threshold }) };
  });
}

function stylesOf(name: string, file: ElectionFile, contests: readonly Contest[]): Style[] {
  if (!file.styles) return [{ id: '1', contests: contests.map((_, i) => i) }];
  const labels = distinctNames(contests);
  // An ID that was written out comes first, and one that was assigned comes last.
  const spellings = [
    file.contests.map(({ id }) => id),
    labels,
    contests.map((contest) => contest.name),
    contests.map(({ id }) => id),
  ];
  const find = (reference: string, place: string): number => {
    const names =
      spellings.find((list) => list.includes(reference)) ??
      refuse(
        place,
        `the election has no contest ${quote(reference)}. ${offer(reference, labels)} Use a contest's ID or its exact name.`,
      );
    if (names.indexOf(reference) !== names.lastIndexOf(reference)) {
      const choices = labels.filter((_, i) => names[i] === reference);
      refuse(place, `several contests are called ${quote(reference)}. Use an ID, or one of ${listOf(choices)}.`);
    }
    return names.indexOf(reference);
  };
  return withIds(file.styles, `${name}, styles`).map((style, i) => {
    const carried = new Set<number>();
    style.contests.forEach((reference, j) => {
      const place = `${name}, styles[${i}].contests[${j}]`;
      const contest = find(reference, place);
      if (carried.has(contest)) refuse(place, `${quote(reference)} is on this style twice. Remove one.`);
      carried.add(contest);
    });
    return { id: style.id, contests: [...carried].sort((a, b) => a - b), ...(style.sub && { sub: true }) };
  });
}

function translationsOf(name: string, { translations = new Map() }: ElectionFile, ballots: Worded): Translation[] {
  const texts = ballotTexts(ballots);
  const find = finderOf(texts);
  return [...translations].map(([tag, given]: [string, Map<string, string>]) => {
    const place = `${name}, translations.${tag}`;
    const known = new Map<string, string>();
    for (const [original, translated] of given) {
      const found = find(original);
      if (!found) {
        const near = nearestName(
          original,
          texts.map(({ text }) => text),
        );
        refuse(
          place,
          `no ballot has the text ${quote(original)}. ${near ? `Did you mean ${quote(near)}?` : 'Remove it, or copy the original exactly.'}`,
        );
      }
      if (known.has(found.text)) refuse(place, `${quote(original)} is translated twice. Remove one.`);
      known.set(found.text, found.isWording ? translated : plainName(translated));
    }
    return translationOf(texts, canonicalTag(tag) ?? tag, known);
  });
}

async function read({ source }: TextFile, context: Context): Promise<Content> {
  const { name } = source;
  const json = await readJson(source);
  if (isObject(json) && typeof json.format === 'number' && json.format > 1) {
    refuse(
      `${name}, format`,
      `this election is in format ${json.format}, which is newer than this release reads (format 1). Update merge-vote.`,
    );
  }
  const { parseElectionFile } = await import('./election-schema');
  const file = parseElectionFile(name, json);
  const { guardians, quorum, mixers } = file;
  if (guardians !== undefined && quorum !== undefined && (quorum > guardians || 2 * quorum <= guardians)) {
    refuse(
      `${name}, quorum`,
      `the quorum must be more than half of the guardians. Choose from ${Math.floor(guardians / 2) + 1} to ${guardians}.`,
    );
  }

  const contests = contestsOf(name, file);
  const { title, jurisdiction = '', closes, ballotBox, variant, pack } = file;
  const language = canonicalTag(file.language ?? DEFAULT_LANGUAGE);
  const translations = translationsOf(name, file, { title, jurisdiction, contests });
  const definition: Definition = {
    title,
    jurisdiction,
    date: file.date ?? '',
    returnAddress: file.returnAddress ?? [],
    contests,
    styles: stylesOf(name, file, contests),
    minimumGroup: file.minimumGroup ?? DEFAULT_MINIMUM_GROUP,
    waiveMinimumGroup: file.waiveMinimumGroup ?? false,
    riskLimit: file.riskLimit === undefined ? DEFAULT_RISK_LIMIT : Math.round(file.riskLimit * 1000),
    ...(language !== DEFAULT_LANGUAGE && { language }),
    ...(translations.length > 0 && { translations }),
    ...(closes && { closes }),
    ...(ballotBox && { ballotBox }),
    ...(variant && { variant }),
    ...(pack && { pack }),
  };
  checkRead(name, definition, context);
  return { kind: 'election', definition, guardians, quorum, mixers };
}

function matches({ head }: TextFile): boolean {
  try {
    const json: unknown = JSON.parse(head);
    return isObject(json) && ('contests' in json || typeof json.format === 'number');
  } catch {
    // A slip in a hand-written definition should be reported as that.
    return !head.trimStart().startsWith('<') && /\b(format|contests)\W?\s*:/.test(head);
  }
}

export const electionJson: Format<TextFile> = {
  id: 'merge-vote',
  description: 'an election definition',
  kind: 'election',
  matches,
  read,
};

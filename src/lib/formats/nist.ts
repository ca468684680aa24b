// What NIST's common data formats share. Their JSON and XML carry the same model.
import { isObject, readJson } from './decode/json';
import type { TextFile } from './decode/text';
import { Tree } from './decode/tree';
import { isXml, readXml, xmlRoot } from './decode/xml';

/** The root's own type may come last in a large JSON file, but every object's type begins with the model's name. */
export const isNist =
  (root: string, model: string) =>
  ({ head }: TextFile): boolean =>
    xmlRoot(head) === root || new RegExp(`"@type"\\s*:\\s*"(${model}\\.|[\\w.]*${root}")`).test(head);

export const readNist = async ({ source, head }: TextFile): Promise<Tree> =>
  new Tree(await (isXml(head) ? readXml(source) : readJson(source)), source.name);

export const typeOf = (record: Tree): string => record.at('@type').text.replace(/.*[.:]/, '');

/** XML puts several references in one element, with spaces between. */
export const referred = (record: Tree, key: string, find: (id: string, from: Tree) => Tree): Tree[] =>
  record
    .list(key)
    .flatMap((ids) =>
      (Array.isArray(record.at(key).value) ? [ids.needed] : ids.needed.split(' ')).map((id) => find(id, ids)),
    );

/** Plain text, or the English of a text in several languages. */
export function wording(text: Tree): string {
  if (!isObject(text.value)) return text.text;
  const versions = text.list('Text');
  const content = (version: Tree): string => (isObject(version.value) ? version.at('Content') : version).text;
  const english = versions.find((version) => isObject(version.value) && /^en\b/i.test(version.at('Language').text));
  return versions.length > 0 ? content(english ?? versions[0]) : '';
}

export const onlyElection = (report: Tree): Tree => {
  const elections = report.list('Election');
  if (elections.length !== 1) report.at('Election').fail(`there must be one election, not ${elections.length}.`);
  return elections[0];
};

/** Why a contest's way of voting is not one mark for each choice, or nothing if it is. */
export function unusualVoting(contest: Tree): string | undefined {
  const variation = contest.at('VoteVariation').text.toLowerCase();
  if (variation === 'rcv' || (contest.at('RanksAllowed').whole ?? 0) > 1) return 'ranked';
  if (['', 'plurality', 'majority', 'super-majority', 'n-of-m', 'approval'].includes(variation)) return undefined;
  return `${contest.at('OtherVoteVariation').text || variation} voting`;
}

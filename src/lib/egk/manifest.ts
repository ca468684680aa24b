import { isObject } from '../base/json';
import { sum } from '../base/lists';
import { quote } from '../base/messages';
import { figure } from '../base/words';
import type { Ciphertexts } from '../crypto/elgamal';
import { distinctNames, type Counts, type Totals } from '../election/totals';
import { firstRepeat } from './fault';
import type { Field } from './field';
import { EGK_LIMITS } from './limits';

interface Item {
  id: string;
  order: number;
  name: string;
}

export interface Contest extends Item {
  district: string;
  /** The most votes in the contest, and for one option. */
  L: number;
  R: number;
  options: Item[];
}

export interface Manifest {
  title: string;
  /** These and their options are in order of `sequence_order`. */
  contests: Contest[];
  styles: { id: string; districts: Set<string> }[];
}

/** A name to show, or nothing. No check depends on one. */
function shown(field: Field, key: string): string {
  const { value } = field.at(key);
  const text = isObject(value) ? value.value : value;
  return typeof text === 'string'
    ? text
        .slice(0, 200)
        .replace(/[\p{Cc}\p{Cf}\p{Cs}\s]+/gu, ' ')
        .trim()
    : '';
}

function distinct<T>(list: Field, parse: (field: Field) => T, keys: string[]): T[] {
  const fields = list.list();
  if (fields.length === 0 || fields.length > EGK_LIMITS.manifestItems) {
    list.fail(`this must have from 1 to ${figure(EGK_LIMITS.manifestItems)} items`);
  }
  for (const key of keys) {
    const repeat = firstRepeat(fields.map((field, i) => field.at(key).value ?? Symbol(i)));
    if (repeat) fields[repeat[1]].at(key).fail('an earlier item has this too');
  }
  return fields.map(parse);
}

const inOrder = <T extends Item>(list: Field, parse: (field: Field) => T): T[] =>
  distinct(list, parse, ['object_id', 'sequence_order']).sort((a, b) => a.order - b.order);

const itemOf = (field: Field, name: string | undefined): Item => ({
  id: field.at('object_id').text(),
  order: field.at('sequence_order').integer(),
  name: name || shown(field, 'object_id'),
});

export function parseManifest(root: Field): Manifest {
  const candidates = root.optional('candidates')?.list() ?? [];
  const names = new Map(candidates.map((candidate) => [candidate.at('object_id').value, shown(candidate, 'name')]));
  const contests = inOrder(root.at('contests'), (contest) => ({
    ...itemOf(contest, shown(contest, 'name')),
    district: contest.at('electoral_district_id').text(),
    L: contest.at('votes_allowed').integer(1, EGK_LIMITS.votesAllowed),
    R: contest.optional('option_selection_limit')?.integer(1, EGK_LIMITS.votesAllowed) ?? 1,
    options: inOrder(contest.at('ballot_selections'), (option) =>
      itemOf(option, names.get(option.at('candidate_id').value) || shown(option, 'candidate_id')),
    ),
  }));
  if (optionsIn(contests) > EGK_LIMITS.manifestItems) {
    root.at('contests').fail(`these have more than ${figure(EGK_LIMITS.manifestItems)} options in all`);
  }
  const styleOf = (style: Field): Manifest['styles'][number] => ({
    id: style.at('object_id').text(),
    districts: new Set(
      style
        .at('geopolitical_unit_ids')
        .list()
        .map((id) => id.text()),
    ),
  });
  const styles = distinct(root.at('ballot_styles'), styleOf, ['object_id']);
  return { title: shown(root, 'election_scope_id'), contests, styles };
}

export const optionsIn = (contests: readonly Contest[]): number => sum(contests.map(({ options }) => options.length));

export const contestsOf = ({ contests, styles }: Manifest, style: number): Contest[] =>
  contests.filter(({ district }) => styles[style].districts.has(district));

/** Names the option at an index among all those of `contests`. */
export function optionAt(contests: readonly Contest[], index: number): string {
  const all = contests.flatMap((contest) => contest.options.map((option) => [option.id, contest.id]));
  return `${quote(all[index][0])} in ${quote(all[index][1])}`;
}

export interface ContestFields {
  contest: Contest;
  field: Field;
  selections: Field[];
}

/** A file's contests and selections, which must be exactly those of `contests`, in order. */
export function matchContests(root: Field, contests: readonly Contest[], isNumbered: boolean): ContestFields[] {
  const match = (list: Field, items: readonly Item[], key: string): Field[] =>
    list.list(items.length).map((field, i) => {
      field.at(key).is(items[i].id);
      if (isNumbered) field.at('sequence_order').is(items[i].order);
      return field;
    });
  return match(root.at('contests'), contests, 'contest_id').map((field, i) => ({
    contest: contests[i],
    field,
    selections: match(field.at('selections'), contests[i].options, 'selection_id'),
  }));
}

export const votesIn = (root: Field, contests: readonly ContestFields[]): Ciphertexts =>
  root.ciphertexts(() => contests.flatMap(({ selections }) => selections.map((field) => field.at('encrypted_vote'))));

export const totalsOf = ({ contests }: Manifest, counts: Counts): Totals =>
  Object.fromEntries(
    distinctNames(contests).map((name, c) => [
      name,
      Object.fromEntries(distinctNames(contests[c].options).map((option, o) => [option, counts[c][o]])),
    ]),
  );

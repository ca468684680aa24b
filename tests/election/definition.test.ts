import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { range } from '../../src/lib/base/lists';
import { checkDefinition, LIMITS, type Definition } from '../../src/lib/election/definition';
import { DEFINITION } from '../support/election';

const options = (count: number) => range(count).map((i) => ({ id: `${i}`, name: `${i}`, writeIn: false }));
const contests = (count: number, each: number) =>
  range(count).map((i) => ({ id: `${i}`, name: `${i}`, party: '', voteFor: 1, options: options(each) }));

const FAULTS: [string, (definition: Definition) => unknown][] = [
  ['the number of contests must be from 1 to 2000, not 0', (d) => (d.contests = [])],
  ['the number of contests must be from 1 to 2000, not 2001', (d) => (d.contests = contests(2001, 1))],
  ['the number of ballot styles', (d) => (d.styles = [])],
  ['the number of options in all contests', (d) => (d.contests = contests(41, 500))],
  ['one of the contests has an empty ID', (d) => (d.contests[1].id = '')],
  ['two contests have the ID "mayor"', (d) => (d.contests[1].id = 'mayor')],
  ['two ballot styles have the ID "town"', (d) => (d.styles[1].id = 'town')],
  ['"Mayor" has more than 500 options', (d) => (d.contests[0].options = options(501))],
  ['the number to vote for in "Mayor"', (d) => (d.contests[0].voteFor = 0)],
  ['the number to vote for in "Council"', (d) => (d.contests[1].voteFor = 1.5)],
  ['two options of "Mayor" have the ID "ada"', (d) => (d.contests[0].options[1].id = 'ada')],
  ['ballot style "town" must list known contests', (d) => (d.styles[0].contests = [0, 3])],
  ['ballot style "town" must list known contests, each once', (d) => (d.styles[0].contests = [0, 0])],
  ["each once and in the election's order", (d) => (d.styles[0].contests = [1, 0])],
  ['options on ballot style "farm" must be from 1 to 2000, not 0', (d) => (d.styles[1].contests = [])],
  [
    'options on ballot style "all" must be from 1 to 2000, not 2500',
    (d) => Object.assign(d, { contests: contests(5, 500), styles: [{ id: 'all', contests: range(5) }] }),
  ],
  ['the return address may have 6 lines', (d) => (d.returnAddress = range(7).map(String))],
  ['is longer than 2000 bytes', (d) => (d.contests[0].options[0].name = 'é'.repeat(LIMITS.textBytes / 2 + 1))],
  ['the minimum group', (d) => (d.minimumGroup = 0)],
  ['the risk limit in thousandths must be from 1 to 500, not 0', (d) => (d.riskLimit = 0)],
  ['the risk limit in thousandths must be from 1 to 500, not 501', (d) => (d.riskLimit = 501)],
];

describe('a definition', () => {
  it('may have a text of the greatest length', () => {
    expect(() => checkDefinition({ ...DEFINITION, title: 'x'.repeat(LIMITS.textBytes) })).not.toThrow();
  });

  it.each(FAULTS)('is refused: %s', (message, change) => {
    const definition = structuredClone(DEFINITION);
    change(definition);
    expect(() => checkDefinition(definition)).toThrow(InputError);
    expect(() => checkDefinition(definition)).toThrow(message);
  });
});

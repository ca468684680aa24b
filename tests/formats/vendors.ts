import { VENDORS } from '../../scripts/county/vendors.js';
import { file, folder } from './support';

export const FORMATS = Object.keys(VENDORS);
export const TABLES = ['dominion-csv', 'ess', 'clear-ballot'];

/** A batch of tabulator 1, as this layout names it. */
export const batchIn = (format, batch) => (VENDORS[format].tabulators ? `1 / ${batch}` : `${batch}`);

export const manifestFor = (format, ...rows) =>
  ['Tabulator,Batch,Cards', ...rows.map((row) => `${VENDORS[format].tabulators ? 1 : ''},${row}`)].join('\n');

/**
 * Cards of batch 8 in one vendor's layout. A card lists, for each contest, the names marked, or null if it is not on
 * the card. `edit` changes the text of the export.
 */
export function exportOf(format, given, cards, { records = cards.map((_, i) => i + 1), edit = (text) => text } = {}) {
  let ids = 0;
  const contests = given.map(({ name, options, voteFor = 1 }, i) => ({
    id: i + 1,
    name,
    voteFor,
    options: options.map((name) => ({ id: ++ids, name })),
  }));
  const stack = cards.map((card, i) => ({
    ...{ number: records[i], record: records[i], tabulator: 1, batch: 8, style: 1, sheet: 0, noise: 0 },
    votes: new Map(
      card.flatMap((names, c) =>
        names ? [[contests[c], contests[c].options.filter(({ name }) => names.includes(name))]] : [],
      ),
    ),
  }));
  const pieces = [...VENDORS[format].write({ election: { title: 'General' }, contests, stacks: () => [stack] })];
  if (!Array.isArray(pieces[0])) return file(edit(pieces.join('')), 'cvrs');
  return folder(Object.fromEntries(pieces.map(([name, text]) => [name, edit(text)])));
}

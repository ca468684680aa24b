import { localBallotsOf, settleBallots } from '../../src/lib/formats/audit/ballots';
import { loadAuditFile } from '../../src/lib/formats/audit/load';
import { acceptSuggested } from '../../src/lib/formats/audit/mismatch';
import { reconcile } from '../../src/lib/formats/audit/reconcile';
import { electionOf, file, lines } from './support';

export const MAYOR = { name: 'Mayor', options: ['Ash', 'Birch', 'Write-in'] };
export const MEASURE = { name: 'Measure', options: ['Yes', 'No'] };

/** Rows are tabulator, batch, record and marks. */
export function dominion(rows, contests: { name; options; voteFor?; party? }[] = [MAYOR]) {
  const over = (cell) => contests.flatMap((contest) => contest.options.map((option) => cell(contest, option))).join();
  return lines(
    'General,5.2.16.1',
    `,,,,,${over(({ name, voteFor = 1 }) => `${name} (Vote For=${voteFor})`)}`,
    `,,,,,${over((_, option) => option)}`,
    `CvrNumber,ImprintedId,TabulatorNum,BatchId,RecordId,${over(({ party = '' }) => party)}`,
    ...rows.map((row, i) => `${i + 1},${row.split(',').slice(0, 3).join('-')},${row}`),
  );
}

export const manifest = (...rows) => lines('Tabulator,Batch Name,Number of Ballots', ...rows);

/** An official at work on some files, each of which has been through storage. */
export async function county(contents, contests: object[] = [MAYOR], more = {}) {
  const election = await electionOf({ contests });
  const load = ([name, content]) => loadAuditFile(content.files ? content : file(content, name), { election });
  const files = structuredClone(await Promise.all(Object.entries<string>(contents).map(load)));
  const inputs = { election, files, ...more };
  const desk = {
    inputs,
    settlements: {},
    look: () => structuredClone(reconcile(inputs, desk.settlements)),
    open: () => desk.look().mismatches.filter(({ settled }) => !settled),
    /** Each open mismatch as its kind and its choices, with a star on the suggested one. */
    asked: () =>
      desk
        .open()
        .map(
          ({ kind, choices, suggested }) =>
            `${kind}: ${choices.map(({ id }) => (id === suggested ? `*${id}` : id)).join(', ')}`,
        ),
    choose(...choices) {
      for (const choice of choices) desk.settlements[desk.open()[0].id] = choice;
      return desk;
    },
    accept() {
      while (desk.open().some(({ suggested }) => suggested))
        desk.settlements = acceptSuggested(desk.open(), desk.settlements);
      return desk;
    },
    ballots: () => structuredClone(settleBallots(inputs, desk.settlements)),
    local: () => localBallotsOf(desk.ballots()),
    cards: () =>
      [...desk.local().cards].map(({ position, marks }) => `${position.batch} #${position.index} ${marks.join('')}`),
  };
  return desk;
}

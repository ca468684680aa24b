// A county without MERGE before the plan: its files, and what they come to in the state's contests.
import { readInput } from '../audit-room/inputs';
import type { Premises } from '../county/board';
import type { Contest, Definition } from '../election/definition';
import { takeAll } from '../exchange/taking';
import { localBallotsOf, settleBallots } from '../formats/audit/ballots';
import type { Mismatch } from '../formats/audit/mismatch';
import { reconcile } from '../formats/audit/reconcile';
import type { Input } from '../formats/read';
import { localFigures } from '../protocol/local-ballots';
import { plainParts } from '../statewide/plain-county';
import type { StateNotes, StateShelf } from './shelf';
import type { PlainView } from './view';

/** The readers ask for an election, and use only its contests. */
const electionOf = (contests: Contest[]): Definition => ({
  ...{ title: '', jurisdiction: '', date: '', returnAddress: [], contests, styles: [] },
  ...{ minimumGroup: 0, waiveMinimumGroup: false, riskLimit: 0 },
});

/** The readers word these for a county with overseas ballots. */
const CHOICES: Record<string, string> = {
  'contest-unknown leave-out': 'It is not one of the state’s contests. Leave it out of this audit.',
  'contest-absent on-no-card': 'It is on none of this county’s ballots.',
};

const reworded = (mismatch: Mismatch): Mismatch => ({
  ...mismatch,
  choices: mismatch.choices.map(({ id, text }) => ({ id, text: CHOICES[`${mismatch.kind} ${id}`] ?? text })),
});

/** A file that cannot be used does not hold up the others. */
export function addFiles(
  shelf: StateShelf,
  county: string,
  contests: Contest[],
  inputs: readonly Input[],
  tell: Premises['tell'],
): Promise<void> {
  return takeAll(inputs, async (input) => {
    const { summary, file } = await readInput(input, electionOf(contests), tell);
    // A file counts once it has a summary, so a stop in between cannot leave one under another's hash.
    await removeFile(shelf, county, input.name);
    await shelf.put(`file ${county}`, input.name, file);
    await shelf.put(`summary ${county}`, input.name, summary);
  });
}

export async function removeFile(shelf: StateShelf, county: string, name: string): Promise<void> {
  await shelf.put(`summary ${county}`, name, undefined);
  await shelf.put(`file ${county}`, name, undefined);
}

/** A million cards take seconds to go through, so that is done again only when `key` has changed. */
export async function reckonPlain(
  shelf: StateShelf,
  { name, settlements }: StateNotes['plain'][number],
  contests: Contest[],
  tell: Premises['tell'],
): Promise<{ key: string; shown: PlainView }> {
  const inputs = await shelf.all(`summary ${name}`);
  const key = JSON.stringify([contests, inputs.map((input) => [input.name, input.sha256]), settlements]);
  const last = await shelf.get('reckoning', name);
  if (last?.key === key) return last;

  tell(`Comparing the files of ${name}`, 0, 1);
  await shelf.put('reckoning', name, undefined);
  const files = (await shelf.all(`file ${name}`)).filter((file) => inputs.some((input) => input.name === file.name));
  const given = { election: electionOf(contests), files };
  const found = reconcile(given, settlements);
  const reconciliation = { ...found, mismatches: found.mismatches.map(reworded) };
  const shown: PlainView = { name, inputs, reconciliation, problem: null, parts: null };
  if (found.open === 0) {
    const ballots = settleBallots(given, settlements);
    const figures = localFigures(contests, localBallotsOf(ballots));
    const parts = typeof figures === 'string' ? [] : plainParts(contests, figures);
    if (parts.length > 0) shown.parts = parts;
    else shown.problem = typeof figures === 'string' ? figures : 'no card has any of the state’s contests';
    await shelf.put('ballots', name, ballots);
  }
  await shelf.put('reckoning', name, { key, shown });
  return { key, shown };
}

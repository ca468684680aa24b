// Holds the record to what an observer saw. Without that, each of these checks is a checklist line.
import { InputError } from '../base/errors';
import { groupBy, sum } from '../base/lists';
import { counted, figure, listed } from '../base/words';
import { distinctNames } from '../election/totals';
import { combinedCounts } from '../protocol/aggregation';
import { isDiceRoll } from '../protocol/audit-rules';
import { usesBallotBox } from '../protocol/mail';
import { hasReached, styleName, type State } from '../protocol/state';
import type { View } from '../protocol/view';
import { UNSEEN } from './guidance';
import { EYES_CHECKS, type EyesCheck, type Observed } from './observed';
import type { Ledger } from './packet';
import { TOO_EARLY, type Scorecard } from './scorecard';
import { checkStickers, checkWrongPapers } from './seen-at-kiosk';
import { checkStacks } from './seen-envelopes';
import { checkReadings, looseName } from './seen-readings';

/** Throws an InputError unless one of the names is meant. */
function placeAmong(names: readonly string[], name: string, what: string): number {
  const place = names.includes(name) ? names.indexOf(name) : names.map(looseName).indexOf(looseName(name));
  if (place >= 0) return place;
  throw new InputError(`"${name}" is not ${what}. Use one of: ${listed(names.map((own) => `"${own}"`))}.`);
}

function checkBallotBox(state: State, counts: NonNullable<Observed['ballotBox']>, card: Scorecard): void {
  const ids = state.charter.definition.styles.map(({ id }) => id);
  const byStyle = groupBy(counts, ({ style }) => placeAmong(ids, style, 'a ballot style of this election'));
  if (!hasReached(state, 'sealed')) return card.excuse('ballot-box', TOO_EARLY);
  for (const [style, boxes] of byStyle) {
    const [papers, { sealed, found }] = [sum(boxes.map((box) => box.papers)), state.styles[style]];
    const seen = `You counted ${counted(papers, 'paper')} of ${styleName(state, style)}`;
    if (state.matching && papers !== found) {
      card.fail('ballot-box', 'the county', `${seen}, and the county posted ${figure(found)}.`);
    } else if (papers > sealed.rows) {
      const detail = `${seen}, and the board has ${counted(sealed.rows, 'counted ballot')}.`;
      card.fail('ballot-box', 'a kiosk, or whoever handled the ballot box', detail);
    }
  }
  card.pass(
    'ballot-box',
    `${byStyle.size} of ${counted(ids.length, 'ballot style')}, none with more papers than ballots.`,
  );
}

function checkTotals(
  state: State,
  ledger: Ledger | null,
  totals: NonNullable<Observed['totals']>,
  card: Scorecard,
): void {
  const { audit, charter } = state;
  if (!audit) return card.excuse('announced-totals', 'The county posts its local totals when it freezes the audit.');
  const { contests } = charter.definition;
  const [names, due] = [distinctNames(contests), combinedCounts(state, audit.freeze)];
  const byHand = audit.handCounts.flatMap(({ results }) => results);
  let withheld = 0;
  for (const { contest: name, option, votes } of totals) {
    const contest = placeAmong(names, name, 'a contest of this election');
    const place = placeAmong(distinctNames(contests[contest].options), option, `a choice in "${names[contest]}"`);
    const posted = byHand.find((result) => result.contest === contest);
    const count = posted?.count ?? ledger?.handCounts.find((own) => own.contest === contest);
    if (posted && !count) withheld++;
    else if (votes !== (count?.votes ?? due[contest])[place]) {
      const source = count
        ? `the hand count gives ${figure(count.votes[place])}`
        : `the decrypted tally and the local totals add up to ${figure(due[contest][place])}`;
      const detail = `In "${names[contest]}" the county announced ${figure(votes)} for "${option}", and ${source}.`;
      card.fail('announced-totals', 'the county', detail, [audit.entry]);
    }
  }
  if (withheld > 0) return card.excuse('announced-totals', "Some are a hand count's, which only the packet holds.");
  const all = sum(contests.map(({ options }) => options.length));
  card.pass('announced-totals', `You gave ${counted(totals.length, 'figure')} for the ${all} choices, and they agree.`);
}

function checkDice({ audit }: State, typed: string, card: Scorecard): void {
  const dice = typed.replace(/[\s,-]/g, '');
  if (!isDiceRoll(dice)) throw new InputError('A dice roll is 20 digits or more. Copy it again.');
  if (!audit?.dice) return card.excuse('dice', TOO_EARLY);
  if (dice !== audit.dice) {
    const detail = `Entry ${audit.seedEntry} gives the seed ${audit.dice}, and you saw ${dice} rolled.`;
    card.fail('dice', 'the county', detail, [audit.seedEntry ?? audit.entry]);
  }
  card.pass('dice', `The seed is ${dice}.`);
}

const ENVELOPE_CHECKS = EYES_CHECKS.filter((id) => /sticker|stack/.test(id));

/** `view` is null unless the record replays to its end. Throws an InputError for what cannot be of this election. */
export async function checkSeen(
  view: View | null,
  ledger: Ledger | null,
  { wrongPapers, stickers, stacks = {}, ballotBox, totals, dice, readings }: Observed,
  card: Scorecard,
): Promise<void> {
  if (!view) return;
  const { state } = view;
  const isBoxed = usesBallotBox(state);
  const absent = isBoxed ? 'This election uses a ballot box, and has no stickers.' : 'This election has no ballot box.';
  const isGiven = isBoxed ? stickers?.length || Object.values(stacks).some(Boolean) : ballotBox?.length;
  if (isGiven) throw new InputError(`${absent} Check that this is the right record.`);
  const needless: readonly EyesCheck[] = isBoxed ? ENVELOPE_CHECKS : ['ballot-box'];
  for (const id of EYES_CHECKS) card.excuse(id, needless.includes(id) ? absent : UNSEEN);

  if (wrongPapers?.length) checkWrongPapers(state, wrongPapers, card);
  if (stickers?.length) await checkStickers(view, stickers, card);
  await checkStacks(view, stacks, card);
  if (ballotBox?.length) checkBallotBox(state, ballotBox, card);
  if (totals?.length) checkTotals(state, ledger, totals, card);
  if (dice?.trim()) checkDice(state, dice, card);
  if (!readings?.length) return;
  if (ledger) checkReadings(ledger, readings, card);
  else card.excuse('paper-readings', "This needs an observer's packet that passes its checks.");
}

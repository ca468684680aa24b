// One county against the state's audit: its part in the plan, and its answer to each round.
import { sha256 } from '@noble/hashes/sha2.js';
import { equal, type Bytes } from '../base/bytes';
import { decode, DecodeError, encode, type Codec } from '../base/codec';
import { InputError } from '../base/errors';
import { sameNumbers } from '../base/lists';
import { counted, listed } from '../base/words';
import { LogError, type Source } from '../board/store';
import type { Contest } from '../election/definition';
import { keyMark } from '../election/fingerprint';
import { distinctNames } from '../election/totals';
import { AuditLedger } from '../protocol/audit-ledger';
import { MOST_PACKET_FILE_BYTES } from '../protocol/packet';
import type { State } from '../protocol/state';
import type { View } from '../protocol/view';
import { hasSameRules } from '../statewide/contest-map';
import {
  answerFrom,
  countyIn,
  frozenRoot,
  inStateOrder,
  leftToState,
  tallySheetFrom,
  withheldBy,
} from '../statewide/merge-county';
import { nameKey } from '../statewide/names';
import { ANSWER, CARDS, cardsPath, TALLY_SHEET, type Answer, type TallySheet } from '../statewide/packet';
import { PlainCounty } from '../statewide/plain-county';
import { isReadAs, readReturn, type Return } from '../statewide/plain-files';
import type { Part } from '../statewide/plan';
import type { StateAudit } from '../statewide/progress';
import type { Ledger } from './packet';
import type { Check } from './report';
import { HALTED } from './scorecard';

const STATE = "the state's audit office";
const SUPPLIER = 'whoever supplied this packet';
const COUNTY_UNLESS_OLD = 'the county, unless this copy of the directory is old';

export const STATE_TITLES = {
  'state-part': "The state's audit has each county's own totals, under the right names",
  'state-answers': "The state scored the papers that each county's audit board read",
};

/** What the state's packet holds of all counties. */
export interface StateEvidence {
  /** By round, then county. */
  answers: Answer[][];
  sheets: TallySheet[] | null;
}

/** A check that fails. */
export class Fault extends Error {
  constructor(
    detail: string,
    readonly blame = STATE,
  ) {
    super(detail);
  }
}

export function hold(condition: unknown, detail: string, blame?: string): asserts condition {
  if (!condition) throw new Fault(detail, blame);
}

/** A file of the state's packet that the directory names. */
export async function namedFile<T>(packet: Source, path: string, hash: Bytes, codec: Codec<T>): Promise<T> {
  try {
    const bytes = await packet.read(path, MOST_PACKET_FILE_BYTES);
    hold(bytes, `The state's packet has no ${path}. Ask for the packet of the latest round.`, SUPPLIER);
    hold(equal(sha256(bytes), hash), `The packet's ${path} is not the file whose hash is in the directory.`, SUPPLIER);
    return decode(codec, bytes);
  } catch (error) {
    if (error instanceof LogError) throw new Fault(`In the state's packet: ${error.message}`, SUPPLIER);
    throw error instanceof DecodeError ? new Fault(`The packet's ${path} is malformed: ${error.message}.`) : error;
  }
}

type Verdict = string | { skipped: string };

async function checkOf(id: keyof typeof STATE_TITLES, run: () => Verdict | Promise<Verdict>): Promise<Check> {
  const check = { id, title: STATE_TITLES[id], blame: null };
  try {
    const verdict = await run();
    if (typeof verdict === 'string') return { ...check, status: 'pass', detail: verdict };
    return { ...check, status: 'skipped', detail: verdict.skipped };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { ...check, status: 'fail', blame: error.blame, detail: error.message };
  }
}

const NO_PACKET = { skipped: "This needs the state's packet." };
const STOPPED = { skipped: HALTED };

/** What a county's record says by itself of the contests that it leaves to a state. */
export function statePartOf(state: State | undefined): Check[] {
  const left = state?.audit?.freeze.statewide;
  if (!state || !left) return [];
  const names = distinctNames(state.charter.definition.contests);
  const contests = listed(left.contests.map((contest) => `"${names[contest]}"`));
  const detail = `The state's audit decides ${contests}, and this record alone cannot show how. Verify the directory ${left.directory}.`;
  return [{ id: 'state-part', title: STATE_TITLES['state-part'], status: 'skipped', blame: null, detail }];
}

/** The names that differ, which only people can judge. A name that is another of the state's options is a fault. */
function renamesIn(own: Contest, state: Contest, { options }: Part): string[] {
  const differ = (a: string, b: string): boolean => nameKey(a) !== nameKey(b);
  hold(!differ(own.party, state.party), `"${own.name}" is counted in another party's contest.`);
  const renamed = own.options.flatMap(({ name, writeIn }, i) => {
    const claim = `"${name}" in "${own.name}" is counted as "${state.options[options[i]].name}"`;
    if (writeIn || !differ(name, state.options[options[i]].name)) return [];
    hold(
      state.options.every((other) => differ(name, other.name)),
      `${claim}, though the state has an option of that name.`,
    );
    return [claim];
  });
  return [...(differ(own.name, state.name) ? [`"${own.name}" is counted as "${state.name}"`] : []), ...renamed];
}

function isCalledConfirmed({ audit }: State, contest: number): boolean {
  const outcomes = audit?.rounds.findLast(({ result }) => result)?.result?.outcomes ?? [];
  return audit?.freeze.audited.some((own, i) => own.contest === contest && outcomes[i] === 'confirmed') ?? false;
}

async function checkPart(audit: StateAudit, county: number, view: View): Promise<Verdict> {
  const { state } = view;
  const { parts, frozen } = audit.plan.counties[county];
  if (!state.audit)
    return { skipped: "This copy of the county's record stops before the freeze that the state names." };
  const isPinned = equal(await frozenRoot(view), frozen);
  hold(
    isPinned,
    "The state's plan names another freeze than the one on this board.",
    `${STATE}, or the county's board`,
  );
  const left = leftToState(state);
  const isLeft = state.audit.freeze.statewide?.directory === audit.directory.fingerprint;
  hold(isLeft && left.length === parts.length, 'The plan does not have just the contests that the county left to it.');
  const renames = parts.flatMap((part) => {
    const [own, defined] = [left.find((each) => each.own === part.own), audit.plan.contests[part.contest]];
    hold(own, `The plan counts a contest as "${defined.name}" that the county did not leave to it.`);
    const fits = part.options.length === own.votes.length && hasSameRules(own.defined, defined, part.options);
    hold(fits, `"${own.defined.name}" does not have the options or the rule of the state's "${defined.name}".`);
    const isTrue =
      own.cards === part.cards && sameNumbers(inStateOrder(part, part.votes.length, own.votes), part.votes);
    hold(isTrue, `The plan's ballots or votes for "${own.defined.name}" are not those on the county's board.`);
    return renamesIn(own.defined, defined, part);
  });

  const { dice } = state.audit;
  hold(dice === null || dice === (audit.dice ?? dice), "The county's seed is not the state's dice roll.", 'the county');
  const claimed = parts.find(
    ({ own, contest }) => isCalledConfirmed(state, own) && audit.outcomes[contest] !== 'confirmed',
  );
  const name = claimed && audit.plan.contests[claimed.contest].name;
  hold(
    !claimed,
    `The county calls "${name}" confirmed, and this copy of the state's audit does not.`,
    COUNTY_UNLESS_OLD,
  );
  const exposed = withheldBy(audit, county, state).find((contest) =>
    audit.handCount?.results.some((result) => result.contest === contest && result.count),
  );
  hold(exposed === undefined, 'The state published a hand count that gives away one which the county had to withhold.');
  const judged = renames.length > 0 ? ` Judge these for yourself: ${listed(renames, Infinity)}.` : '';
  return `${counted(parts.length, 'contest')}.${judged}`;
}

const isSame = <T>(codec: Codec<T>, a: T, b: T): boolean => equal(encode(codec, a), encode(codec, b));

function checkAnswers(audit: StateAudit, county: number, ledger: AuditLedger, evidence: StateEvidence): Verdict {
  const lacking = "The county's record or packet does not go as far as the state's";
  hold(evidence.answers.length === 0 || ledger.audit.dice, `${lacking} first round.`, `${STATE}, or ${SUPPLIER}`);
  evidence.answers.forEach((answers, round) => {
    const due = answerFrom(audit, county, round, ledger);
    hold(due, `${lacking} round ${round + 1}.`, `${STATE}, or ${SUPPLIER}`);
    hold(isSame(ANSWER, due, answers[county]), `Round ${round + 1} scores other papers than the county signed for.`);
  });
  if (evidence.sheets) {
    const due = tallySheetFrom(audit, county, ledger);
    hold(due, `${lacking} hand count.`, `${STATE}, or ${SUPPLIER}`);
    hold(isSame(TALLY_SHEET, due, evidence.sheets[county]), "The state's hand count does not have the county's own.");
  }
  return `${counted(evidence.answers.length, 'round')}.`;
}

/** For a county with MERGE whose record replays to its end. `audit` is null until the state has a plan. */
export async function checkMergeCounty(
  directory: string,
  audit: StateAudit | null,
  { view, ledger }: { view: View; ledger: Ledger | null },
  evidence: StateEvidence | null,
): Promise<Check[]> {
  const county = audit ? countyIn(audit, view.state.election) : -1;
  if (!audit || county < 0) {
    const left = view.state.audit?.freeze.statewide;
    if (left?.directory !== directory) return statePartOf(view.state);
    const verdict = (): Verdict => {
      hold(!audit, "The county left contests to the state's audit, whose plan leaves the county out.");
      const isClaimed = left.contests.some((contest) => isCalledConfirmed(view.state, contest));
      hold(
        !isClaimed,
        'The county calls a contest confirmed by the state, and the state has no audit.',
        COUNTY_UNLESS_OLD,
      );
      return { skipped: 'The state has not posted its plan yet.' };
    };
    return [await checkOf('state-part', verdict)];
  }
  const part = await checkOf('state-part', () => checkPart(audit, county, view));
  const answers = await checkOf('state-answers', () => {
    if (!evidence) return NO_PACKET;
    if (part.status !== 'pass' || !(ledger instanceof AuditLedger)) return STOPPED;
    return checkAnswers(audit, county, ledger, evidence);
  });
  return [part, answers];
}

async function returnIn(plain: PlainCounty, signed: Bytes | null, round: number | null): Promise<Return> {
  const name = round === null ? 'The return of the hand count' : `The return of round ${round + 1}`;
  hold(signed, `${name} is not in the packet.`);
  const filled = await readReturn(name, signed, plain.audit.directory.hash).catch((error: unknown) => {
    throw error instanceof InputError ? new Fault(error.message) : error;
  });
  hold(filled.county === plain.county && filled.round === round, `${name} is another county's, or another round's.`);
  hold(isReadAs(filled, plain.audit.plan.contests), `${name} is of other contests, or other names, than the plan's.`);
  return filled;
}

async function checkReturns(plain: PlainCounty, { answers, sheets }: StateEvidence): Promise<Verdict> {
  const keys = new Set<string>();
  for (const [round, { [plain.county]: answer }] of answers.entries()) {
    const filled = plain.toFetch().length > 0 || answer.signed ? await returnIn(plain, answer.signed, round) : null;
    const draws = plain.enter(filled?.papers ?? []);
    hold(typeof draws !== 'string', `The return of round ${round + 1} cannot be scored: ${String(draws)}.`);
    hold(
      isSame(ANSWER, { ...answer, draws }, answer),
      `Round ${round + 1} scores other papers than the county signed for.`,
    );
    if (filled) keys.add(keyMark(filled.key));
  }
  const sheet = sheets?.[plain.county];
  if (sheet && sheet.counts.length > 0) {
    const { counts, key } = await returnIn(plain, sheet.signed, null);
    hold(isSame(TALLY_SHEET, { ...sheet, counts }, sheet), "The state's hand count does not have the county's own.");
    keys.add(keyMark(key));
  }
  const signers = keys.size > 0 ? ` Signed with ${listed([...keys])}: ask the county whether that is its key.` : '';
  return `${counted(answers.length, 'round')}.${signers}`;
}

/** For a county without MERGE, of which only the packet holds anything. */
export async function checkPlainCounty(
  audit: StateAudit,
  county: number,
  packet: Source | undefined,
  evidence: StateEvidence | null,
): Promise<Check[]> {
  let plain: PlainCounty | undefined;
  const part = await checkOf('state-part', async () => {
    if (!packet) return NO_PACKET;
    const [{ frozen }, path] = [audit.plan.counties[county], cardsPath(county)];
    const file = await namedFile(packet, path, frozen, CARDS);
    const opened = PlainCounty.open(audit, county, file);
    hold(typeof opened !== 'string', `In ${path}, ${String(opened)}.`);
    plain = opened;
    return `${counted(plain.cards.length, 'card')} counted again.`;
  });
  const answers = await checkOf('state-answers', () => {
    if (!packet) return NO_PACKET;
    return plain && evidence ? checkReturns(plain, evidence) : STOPPED;
  });
  return [part, answers];
}

// The state's audit in a rehearsal, through the same actions as a real state's and its counties'.
import { type Bytes } from '../base/bytes';
import { decode } from '../base/codec';
import { InputError } from '../base/errors';
import { range } from '../base/lists';
import { positionKey } from '../election/cards';
import type { AuditLedger } from '../protocol/audit-ledger';
import { openLedger } from '../protocol/open-ledger';
import { closeRound, drawRound } from '../protocol/roles/audit-board';
import { known } from '../protocol/state';
import type { Step } from '../statewide/auditor';
import { addUpHandCounts, closeStateRound, drawStateRound, planStateAudit, postStep } from '../statewide/auditor';
import { handCountsDue, StateLedger } from '../statewide/ledger';
import { answerFrom, askOf, frozenCounty, tallySheetFrom, withheldBy } from '../statewide/merge-county';
import { CARDS, cardsPath, type Answer, type TallySheet } from '../statewide/packet';
import { PlainCounty } from '../statewide/plain-county';
import { writeReturn, type Return } from '../statewide/plain-files';
import { isSettled, sentToHandCount, type StateAudit } from '../statewide/progress';
import { countByHand, countPapers, freeze, gatherEvidence, readPaper, rollDice } from './audit-step';
import { type Stage } from './stage';

import { renameKey, type Renames } from '../statewide/contest-map';
import { contestKey, nameKey } from '../statewide/names';
import type { FrozenCounty } from '../statewide/merge-county';
import type { StateStage } from './state-stage';

export async function post({ office, packet }: StateStage, { files, ...step }: Step): Promise<StateAudit> {
  packet.push(...files);
  return postStep(office, step);
}

/** Each county freezes, leaving all its contests to the state, and the state posts its plan. */
export async function planState(stage: StateStage): Promise<StateAudit> {
  const { office, options, plain, random } = stage;
  const directory = office.directory.fingerprint;
  const { contests, riskLimit } = stage.counties[0].electorate.definition;
  const counties = [];
  for (const county of stage.counties) {
    await freeze(county, { directory, contests: range(contests.length) });
    counties.push({ name: county.name, ...(await frozenCounty(county.view, directory, county.name)) });
  }
  const renames = namesApart(counties);
  const risk = options.method?.risk === 'alpha' ? 'alpha' : 'betting';
  const locals = plain.map(({ name, electorate }) => ({ name, local: electorate.local }));
  return post(stage, planStateAudit({ counties, renames, plain: locals, riskLimit, risk }, random));
}

/** Every county has the same ballot, so its contests and options pair in order, even where names repeat. */
function namesApart(counties: readonly FrozenCounty[]): Renames {
  const all = counties[0].contests.map(({ defined }) => defined);
  const apart = (
    items: readonly { id: string; name: string; party?: string }[],
    key: (i: number) => string,
  ): string[] =>
    items.map(({ name }, i) => (items.some((_, j) => j !== i && key(j) === key(i)) ? `${name} (${i + 1})` : name));
  const contests = apart(all, (i) => contestKey(all[i]));
  const options = all.map((own) =>
    apart(own.options, (i) => (own.options[i].writeIn ? `${i}` : nameKey(own.options[i].name))),
  );
  return Object.fromEntries(
    counties.flatMap((county) =>
      contests.flatMap((name, contest) => [
        [renameKey(county, contest), name],
        ...options[contest].map((option, i) => [renameKey(county, contest, i), option]),
      ]),
    ),
  );
}

/** A county's next round, which draws what the state has asked for and takes over what it has decided. */
export async function followState(county: Stage, ledger: AuditLedger, audit: StateAudit, place: number): Promise<void> {
  const [desk, ask] = [county.deskOf(county.cast.official), askOf(audit, place)];
  await county.post(await drawRound(desk, ledger, ledger.proposedSizes(ask)));
  const evidence = await gatherEvidence(county, ledger, known(audit.dice, 'seed'));
  const { entry, file } = await closeRound(desk, ledger, { ...evidence, ask });
  await county.post(entry);
  county.packet.push(file);
}

export function openPlain({ packet }: StateStage, audit: StateAudit, county: number): PlainCounty {
  const { bytes } = known(
    packet.find(({ path }) => path === cardsPath(county)),
    'such file',
  );
  const plain = PlainCounty.open(audit, county, decode(CARDS, bytes));
  if (typeof plain === 'string') throw new InputError(`The cards of a county cannot be audited: ${plain}.`);
  return plain;
}

const signReturn = (
  { signer }: StateStage['plain'][number],
  audit: StateAudit,
  filled: Pick<Return, 'county' | 'round'> & Partial<Return>,
): Promise<Bytes> =>
  writeReturn(signer, {
    directory: audit.directory.hash,
    contests: audit.plan.contests,
    papers: [],
    counts: [],
    auditors: [],
    notes: '',
    ...filled,
  });

/** What each county answers to the round under way. */
export async function gatherAnswers(
  stage: StateStage,
  audit: StateAudit,
  ledgers: AuditLedger[],
  plains: PlainCounty[],
): Promise<Answer[]> {
  const round = audit.rounds.length - 1;
  const answers: Answer[] = [];
  for (const [county, own] of stage.counties.entries()) {
    await followState(own, ledgers[county], audit, county);
    answers.push(known(answerFrom(audit, county, round, ledgers[county]), 'answer'));
  }
  for (const [i, own] of stage.plain.entries()) {
    const plain = Object.assign(plains[i], { audit });
    const shelves = new Map([...own.electorate.local.cards].map((card) => [positionKey(card.position), card]));
    const papers = plain
      .toFetch()
      .map(({ position }) => ({ position, reading: readPaper(own, shelves.get(positionKey(position))) }));
    const signed = await signReturn(own, audit, { county: plain.county, round, papers });
    const draws = plain.enter(papers);
    if (typeof draws === 'string') throw new InputError(`The return of ${own.name} cannot be scored: ${draws}.`);
    answers.push({ draws, signed });
  }
  return answers;
}

/** Rolls the dice, which every county posts, and opens the counties' ledgers. */
export async function rollState(
  stage: StateStage,
): Promise<{ audit: StateAudit; ledgers: AuditLedger[]; plains: PlainCounty[] }> {
  const dice = rollDice(stage.random);
  const audit = await post(stage, { entry: { type: 'seed', dice }, files: [] });
  const ledgers: AuditLedger[] = [];
  for (const county of stage.counties) {
    await county.post(await county.deskOf(county.cast.official).sign('seed', { dice }));
    ledgers.push(await openLedger(county.view, county.packet));
  }
  return { audit, ledgers, plains: stage.plain.map((_, i) => openPlain(stage, audit, ledgers.length + i)) };
}

async function gatherSheets(stage: StateStage, audit: StateAudit, ledgers: AuditLedger[]): Promise<TallySheet[]> {
  const due = handCountsDue(audit);
  const plain = stage.plain.map(async (own, i) => {
    const county = ledgers.length + i;
    const counts = countPapers(own, own.electorate.local.cards, due[county]);
    return { counts, signed: await signReturn(own, audit, { county, round: null, counts }) };
  });
  const sheets = ledgers.map((ledger, county) => known(tallySheetFrom(audit, county, ledger), 'hand count'));
  return [...sheets, ...(await Promise.all(plain))];
}

/** From the dice to the end, in the state and in each county. */
export async function auditState(stage: StateStage): Promise<StateLedger> {
  const { audit, ledgers, plains } = await rollState(stage);
  const ledger = new StateLedger(audit);
  while (!isSettled(ledger.audit)) {
    ledger.audit = await post(stage, drawStateRound(ledger));
    const answers = await gatherAnswers(stage, ledger.audit, ledgers, plains);
    ledger.audit = await post(stage, closeStateRound(ledger, answers, stage.random));
    stage.tell({ type: 'round', audit: ledger.summary() });
  }
  for (const [county, own] of stage.counties.entries()) {
    await followState(own, ledgers[county], ledger.audit, county);
    await countByHand(own, ledgers[county]);
  }
  if (sentToHandCount(ledger.audit).length === 0) return ledger;
  const withheld = stage.counties.flatMap(({ view }, county) => withheldBy(ledger.audit, county, view.state));
  const sheets = await gatherSheets(stage, ledger.audit, ledgers);
  ledger.audit = await post(stage, addUpHandCounts(ledger, sheets, withheld, stage.random));
  return ledger;
}

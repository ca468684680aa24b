import { groupBy, range } from '../base/lists';
import { counted, figure } from '../base/words';
import { uniformIntegers, type Random } from '../crypto/random';
import { positionKey, type Card } from '../election/cards';
import { layoutOf, markedIn } from '../election/marks';
import type { PaperBallot } from '../election/paper';
import { parseSerial } from '../election/serial';
import type { AuditLedger } from '../protocol/audit-ledger';
import type { AuditChoices } from '../protocol/audit-plan';
import type { AuditSummary } from '../protocol/audit-summary';
import { BatchLedger, type BatchRetrieval } from '../protocol/batch-ledger';
import { awaitedHandCounts } from '../protocol/hand-counts';
import { withoutFillers } from '../protocol/local-batches';
import { openBatchLedger, openLedger } from '../protocol/open-ledger';
import type { ContestCount, Reading } from '../protocol/packet';
import { usesBatches } from '../protocol/pools';
import { closeRound, drawRound, freezeAudit, postHandCount } from '../protocol/roles/audit-board';
import { closeBatchRound, freezeBatches } from '../protocol/roles/batch-audit';
import { decryptForAudit } from '../protocol/roles/guardian';
import { localBatchesOf } from './batch-totals';
import { guardiansPresent, localOf, type Stage } from './stage';

/** What an audit board that makes no mistake reads from a paper. */
export function readPaper(
  { electorate: { definition, local } }: Pick<Stage, 'electorate'>,
  paper: PaperBallot | Card | undefined,
): Reading | null {
  if (!paper) return null;
  const isRemote = 'serial' in paper;
  const { slots } = layoutOf(
    definition.contests,
    isRemote ? definition.styles[paper.style].contests : local.styles[paper.style],
  );
  return {
    serial: isRemote ? parseSerial(paper.serial) : null,
    contests: slots.map((slot) => ({ contest: slot.contest, marked: markedIn(paper.marks, slot) })),
  };
}

export async function freeze(stage: Stage, statewide?: AuditChoices['statewide']): Promise<void> {
  const county = stage.deskOf(stage.cast.official);
  const { entry, files } = await (usesBatches(stage.view.state)
    ? freezeBatches(county, withoutFillers(localBatchesOf(stage.electorate), stage.joined))
    : freezeAudit(county, localOf(stage), { method: stage.options.method, statewide }));
  await stage.post(entry);
  stage.packet.push(...files);
  const pulled = new Set([...stage.fillers.values()].flat().map(({ position }) => positionKey(position)));
  for (const card of stage.electorate.local.cards) {
    if (!pulled.has(positionKey(card.position))) stage.shelves.set(positionKey(card.position), card);
  }
}

export function rollDice(random: Random): string {
  const roll = uniformIntegers(random);
  return range(20)
    .map(() => roll(10))
    .join('');
}

async function freezeAndRoll(stage: Stage): Promise<string> {
  await freeze(stage);
  const dice = rollDice(stage.randomFor('dice'));
  await stage.post(await stage.deskOf(stage.cast.official).sign('seed', { dice }));
  return dice;
}

export async function beginAudit(stage: Stage): Promise<{ ledger: AuditLedger; dice: string }> {
  const dice = await freezeAndRoll(stage);
  return { ledger: await openLedger(stage.view, stage.packet), dice };
}

/** The same for an election of any variant. */
export async function beginAnyAudit(stage: Stage): Promise<{ ledger: AuditLedger | BatchLedger; dice: string }> {
  if (!usesBatches(stage.view.state)) return beginAudit(stage);
  const dice = await freezeAndRoll(stage);
  return { ledger: openBatchLedger(stage.view, stage.packet), dice };
}

/** What the guardians and the shelves give for the round that has just been drawn. */
export async function gatherEvidence(
  stage: Stage,
  ledger: AuditLedger,
  dice: string,
): Promise<Parameters<typeof closeRound>[2]> {
  const shares = [];
  for (const guardian of ledger.needsGuardians() ? guardiansPresent(stage) : [])
    shares.push(await decryptForAudit(stage.deskOf(guardian), guardian.key, dice));
  const papers = (await ledger.retrievals()).map((card) =>
    card.positions.map((position) => readPaper(stage, stage.shelves.get(positionKey(position)))),
  );
  return { shares, papers, secret: stage.cast.official.seed };
}

/** `isDue` says whether a local card counts among a contest's papers even if it does not show the contest. */
export function countPapers(
  stage: Pick<Stage, 'electorate'>,
  papers: Iterable<PaperBallot | Card>,
  wanted: readonly number[],
  isDue = false,
): ContestCount[] {
  const { contests } = stage.electorate.definition;
  const counts = wanted.map((contest) => ({ contest, votes: contests[contest].options.map(() => 0), papers: 0 }));
  for (const paper of papers) {
    const read = new Map(readPaper(stage, paper)?.contests.map(({ contest, marked }) => [contest, marked]));
    for (const count of counts) {
      const marked = read.get(count.contest);
      if (marked || (isDue && !('serial' in paper))) count.papers++;
      if (marked && marked.length <= contests[count.contest].voteFor)
        for (const option of marked) count.votes[option]++;
    }
  }
  return counts;
}

/** What the shelves give for each of these batches. */
export function countBatches(stage: Stage, wanted: readonly Omit<BatchRetrieval, 'batch'>[]): ContestCount[][] {
  const boxes = groupBy(stage.shelves, ([key]) => key.slice(key.indexOf('/') + 1));
  return wanted.map(({ name, contests }) => {
    const papers = (boxes.get(name) ?? []).map(([, paper]) => paper);
    return countPapers(stage, papers, contests, true);
  });
}

/** Counts every paper on the shelves, for each contest that is waiting for that. */
export async function countByHand(stage: Stage, ledger: AuditLedger | BatchLedger): Promise<void> {
  const awaited = awaitedHandCounts(stage.view.state);
  if (awaited.length === 0) return;
  const counts =
    ledger instanceof BatchLedger
      ? ledger.addUp(awaited, countBatches(stage, ledger.uncounted(awaited)))
      : countPapers(stage, stage.shelves.values(), awaited);
  const { entry, file } = await postHandCount(stage.deskOf(stage.cast.official), counts);
  await stage.post(entry);
  stage.packet.push(file);
  ledger.handCounts.push(...counts);
}

export function verdictOf({ contests, sampled, population, batches }: AuditSummary): string {
  const byHand = contests.filter(({ outcome }) => outcome === 'hand-count').length;
  const where = batches ? `, in ${batches.counted} of ${counted(batches.all, 'batch', 'batches')}` : '';
  const drawn = `${figure(sampled)} of ${counted(population, 'ballot')} were drawn${where}.`;
  if (contests.length === 0) return 'No contest is opposed, so there is nothing to audit.';
  if (byHand === 0) return `${drawn} The paper confirms every reported winner.`;
  return `${drawn} ${byHand} of ${counted(contests.length, 'contest')} could not be confirmed, and must be counted by hand.`;
}

export async function audit(stage: Stage): Promise<string> {
  const county = stage.deskOf(stage.cast.official);
  const { ledger, dice } = await beginAnyAudit(stage);
  do {
    await stage.post(await drawRound(county, ledger));
    const { entry, file } = await (ledger instanceof BatchLedger
      ? closeBatchRound(county, ledger, { counts: countBatches(stage, ledger.retrievals()) })
      : closeRound(county, ledger, await gatherEvidence(stage, ledger, dice)));
    await stage.post(entry);
    stage.packet.push(file);
    stage.audit = ledger.summary();
    stage.tell({ type: 'round', audit: stage.audit });
  } while (stage.audit.outcome === 'open');
  await countByHand(stage, ledger);
  stage.audit = ledger.summary();
  return verdictOf(stage.audit);
}

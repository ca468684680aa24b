import { range } from '../base/lists';
import { counted } from '../base/words';
import { uniformIntegers } from '../crypto/random';
import { positionKey, type Card } from '../election/cards';
import { layoutOf, markedIn } from '../election/marks';
import type { PaperBallot } from '../election/paper';
import { parseSerial } from '../election/serial';
import type { AuditLedger } from '../protocol/audit-ledger';
import type { AuditSummary } from '../protocol/audit-summary';
import { awaitedHandCounts } from '../protocol/hand-counts';
import { openLedger } from '../protocol/open-ledger';
import type { ContestCount, Reading } from '../protocol/packet';
import { closeRound, drawRound, freezeAudit, postHandCount } from '../protocol/roles/audit-board';
import { decryptForAudit } from '../protocol/roles/guardian';
import { guardiansPresent, localOf, type Stage } from './stage';

/** What an audit board that makes no mistake reads from a paper. */
function readPaper(
  { electorate: { definition, local } }: Stage,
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

/** The freeze and the dice. */
export async function beginAudit(stage: Stage): Promise<{ ledger: AuditLedger; dice: string }> {
  const county = stage.deskOf(stage.cast.official);
  const { entry, files } = await freezeAudit(county, localOf(stage), {
    method: stage.options.method,
  });
  await stage.post(entry);
  stage.packet.push(...files);
  const pulled = new Set([...stage.fillers.values()].flat().map(({ position }) => positionKey(position)));
  for (const card of stage.electorate.local.cards) {
    if (!pulled.has(positionKey(card.position))) stage.shelves.set(positionKey(card.position), card);
  }

  const roll = uniformIntegers(stage.randomFor('dice'));
  const dice = range(20)
    .map(() => roll(10))
    .join('');
  await stage.post(await county.sign('seed', { dice }));
  return { ledger: await openLedger(stage.view, stage.packet), dice };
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

/** Counts every paper on the shelves, for each contest that is waiting for that. */
async function countByHand(stage: Stage, ledger: AuditLedger): Promise<void> {
  const { contests } = stage.electorate.definition;
  const counts = awaitedHandCounts(stage.view.state).map((contest): ContestCount => {
    return { contest, votes: contests[contest].options.map(() => 0), papers: 0 };
  });
  if (counts.length === 0) return;
  for (const paper of stage.shelves.values()) {
    for (const { contest, marked } of readPaper(stage, paper)?.contests ?? []) {
      const count = counts.find((own) => own.contest === contest);
      if (!count) continue;
      count.papers++;
      if (marked.length <= contests[contest].voteFor) for (const option of marked) count.votes[option]++;
    }
  }
  const { entry, file } = await postHandCount(stage.deskOf(stage.cast.official), counts);
  await stage.post(entry);
  stage.packet.push(file);
  ledger.handCounts.push(...counts);
}

function verdictOf({ contests, sampled, population }: AuditSummary): string {
  const byHand = contests.filter(({ outcome }) => outcome === 'hand-count').length;
  const drawn = `${sampled.toLocaleString('en-US')} of ${counted(population, 'ballot')} were drawn.`;
  if (contests.length === 0) return 'No contest is opposed, so there is nothing to audit.';
  if (byHand === 0) return `${drawn} The paper confirms every reported winner.`;
  return `${drawn} ${byHand} of ${counted(contests.length, 'contest')} could not be confirmed, and must be counted by hand.`;
}

export async function audit(stage: Stage): Promise<string> {
  const county = stage.deskOf(stage.cast.official);
  const { ledger, dice } = await beginAudit(stage);
  do {
    await stage.post(await drawRound(county, ledger));
    const { entry, file } = await closeRound(county, ledger, await gatherEvidence(stage, ledger, dice));
    await stage.post(entry);
    stage.packet.push(file);
    stage.audit = ledger.summary();
    stage.tell({ type: 'round', audit: stage.audit });
  } while (stage.audit.outcome === 'open');
  await countByHand(stage, ledger);
  stage.audit = ledger.summary();
  return verdictOf(stage.audit);
}

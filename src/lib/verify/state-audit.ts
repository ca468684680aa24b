// The state's audit by itself: its entries, and with its packet the risks. Each county's part is checked with that county.
import { equal } from '../base/bytes';
import { encode } from '../base/codec';
import { counted } from '../base/words';
import type { Source } from '../board/store';
import { isSameRisk, meetsLimit } from '../protocol/audit-rules';
import { HAND_RESULT } from '../protocol/blobs';
import { StateLedger } from '../statewide/ledger';
import { STATE_COUNTS, STATE_COUNTS_PATH, STATE_ROUND, stateRoundPath } from '../statewide/packet';
import { stateResultOf, type StateAudit } from '../statewide/progress';
import { hold, namedFile, type StateEvidence } from './state-county';

function checkRisks(ledger: StateLedger, claimed: readonly number[], path: string): void {
  const { plan, rounds } = ledger.audit;
  hold(claimed.length === plan.contests.length, `${path} does not give one risk for each contest.`);
  ledger.risks().forEach((risk, i) => {
    const { name } = plan.contests[i];
    hold(isSameRisk(claimed[i], risk), `${path} gives "${name}" a risk of ${claimed[i]}, and its papers give ${risk}.`);
    const isConfirmed = rounds[ledger.rounds - 1].result?.outcomes[i] === 'confirmed';
    hold(
      !isConfirmed || meetsLimit(risk, ledger.riskLimit),
      `Round ${ledger.rounds} confirms "${name}" at a risk of ${risk}, over the limit of ${ledger.riskLimit}.`,
    );
  });
}

/** The audit done again from the state's own files. Throws a Fault. */
export async function redoStateAudit(
  audit: StateAudit,
  packet: Source,
): Promise<StateEvidence & { ledger: StateLedger; detail: string }> {
  const ledger = new StateLedger(audit);
  const evidence: StateEvidence = { answers: [], sheets: null };
  for (const [round, { result }] of audit.rounds.entries()) {
    if (!result) break;
    const path = stateRoundPath(round);
    const { answers, risks } = await namedFile(packet, path, result.evidence, STATE_ROUND);
    const problem = ledger.problemWith(answers);
    hold(problem === null, `In ${path}, ${problem}.`);
    ledger.enter(answers);
    checkRisks(ledger, risks, path);
    evidence.answers.push(answers);
  }
  if (audit.handCount) {
    const { sheets } = await namedFile(packet, STATE_COUNTS_PATH, audit.handCount.evidence, STATE_COUNTS);
    const problem = ledger.addUp(sheets);
    hold(problem === null, `In ${STATE_COUNTS_PATH}, ${problem}.`);
    const follows = audit.handCount.results.every((result, i) => {
      const due = stateResultOf(audit, ledger.handCounts[i], result.count !== null);
      return equal(encode(HAND_RESULT, due), encode(HAND_RESULT, result));
    });
    hold(follows, `The hand count in the directory does not follow from ${STATE_COUNTS_PATH}.`);
    evidence.sheets = sheets;
  }
  const detail = `${counted(ledger.rounds, 'round')}. Each county's share of the draws and the risks were worked out again.`;
  return { ...evidence, ledger, detail };
}

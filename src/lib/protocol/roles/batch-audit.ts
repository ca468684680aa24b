// The county's side of a batch audit, where it differs from audit-board.ts: the freeze's files, and a round's evidence.
import type { Bytes } from '../../base/bytes';
import { encode } from '../../base/codec';
import { InputError } from '../../base/errors';
import type { AuditChoices } from '../audit-plan';
import type { BatchLedger } from '../batch-ledger';
import { BATCH_METHOD } from '../batch-population';
import { batchFigures, type LocalBatches } from '../local-batches';
import { BATCH_ROUND, BATCHES, BATCHES_PATH, JOINED_PATH, SALT, type BatchEvidence, type PacketFile } from '../packet';
import { joinedCards, usesBatches } from '../pools';
import { signFreeze, signRound, roundToClose, type RoundWork } from './audit-board';
import type { Desk } from './desk';

/** Fixes everything that the dice must not be able to influence. `local` is as `withoutFillers` gives it. */
export async function freezeBatches(
  desk: Desk,
  local: LocalBatches,
  choices: Omit<AuditChoices, 'method'> = {},
): Promise<{ entry: Bytes; files: PacketFile[] }> {
  const { state } = desk.view;
  if (!usesBatches(state)) throw new InputError('This election does not use Batch-MERGE.');
  if (!local.joined && joinedCards(state).length > 0) {
    throw new InputError(`The ${JOINED_PATH} that says which local batches are on the board is not here.`);
  }
  const figures = batchFigures(state, local);
  if (typeof figures === 'string') throw new InputError(`The local batches cannot be audited: ${figures}.`);
  return signFreeze(desk, local, figures, { ...choices, method: BATCH_METHOD }, (salt) => {
    return { path: BATCHES_PATH, bytes: encode(BATCHES, { salt, totals: [...local.totals] }) };
  });
}

export type BatchWork = Pick<BatchEvidence, 'counts'> & Pick<RoundWork, 'handCount' | 'auditors' | 'notes'>;

/** Scores the round under way, and so moves the ledger on. The counts go in the packet, and never on the board. */
export async function closeBatchRound(
  desk: Desk,
  ledger: BatchLedger,
  { counts, handCount, auditors = [], notes = '' }: BatchWork,
): Promise<{ entry: Bytes; file: PacketFile }> {
  const round = roundToClose(desk.view.state, ledger);
  const retrievals = ledger.retrievals();
  const problem = ledger.problemWith(retrievals, counts);
  if (problem) throw new InputError(`The round cannot be scored: ${problem}.`);
  const evidence = { counts, auditors, notes };
  ledger.enter(retrievals, evidence);
  const bytes = encode(BATCH_ROUND, { salt: desk.random.bytes(SALT), ...evidence, risks: ledger.risks() });
  return signRound(desk, round, bytes, ledger.outcomes(handCount));
}

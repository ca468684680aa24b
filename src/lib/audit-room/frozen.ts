// The screen's view of a frozen audit.
import { equal, toHex } from '../base/bytes';
import { decode } from '../base/codec';
import { retrievalList } from '../formats/audit/retrieval';
import type { AuditLedger, Compared, Retrieval } from '../protocol/audit-ledger';
import { MANIFEST } from '../protocol/packet';
import type { View } from '../protocol/view';
import { discrepanciesOf } from './discrepancies';
import { remoteBatches } from './local';
import { namedFiles } from './packet';
import type { Shelf } from './shelf';
import type { FrozenView, RoundView } from './view';

/** A contest that is settled draws no more, so the board need not read it. */
export async function retrievalsOf(ledger: AuditLedger): Promise<Retrieval[]> {
  const { freeze, rounds } = ledger.audit;
  const outcomes = rounds[ledger.rounds - 1]?.result?.outcomes;
  const open = new Set(
    freeze.audited.flatMap(({ contest }, i) => ((outcomes?.[i] ?? 'open') === 'open' ? [contest] : [])),
  );
  return (await ledger.retrievals()).map((card) => ({
    ...card,
    contests: card.contests.filter((contest) => open.has(contest)),
  }));
}

async function roundOf(shelf: Shelf, ledger: AuditLedger): Promise<RoundView> {
  const retrievals = await retrievalsOf(ledger);
  const wanted = retrievals.flatMap(({ positions, kind, contests }) =>
    positions.map((position) => ({ position, isRemote: kind === 'remote', contests: [...contests] })),
  );
  return {
    round: ledger.rounds,
    papers: retrievalList(await shelf.get('ballots', toHex(ledger.audit.freeze.cvrs)), wanted),
    paperless: retrievals.filter(({ positions }) => positions.length === 0).length,
    shares: ledger.needsGuardians() ? { needed: ledger.state.charter.quorum, from: [] } : null,
  };
}

function needsRescan({ audit, serialErrors }: AuditLedger, compared: readonly Compared[]): boolean {
  const last = compared.findLast(({ positions }) => positions.some((position) => serialErrors.includes(position)));
  if (!last) return false;
  const { matching } = audit.rounds[last.round];
  return audit.matchings.findIndex((scan) => equal(scan, matching)) === audit.matchings.length - 1;
}

export async function frozenView(shelf: Shelf, view: View, ledger: AuditLedger): Promise<FrozenView> {
  const { freeze, dice, rounds } = ledger.audit;
  const sources = await shelf.get('sources', toHex(freeze.cvrs));
  const manifest = (await shelf.get('packet', toHex(freeze.manifest))) as Blob;
  const { batches, admitted } = decode(MANIFEST, new Uint8Array(await manifest.arrayBuffer()));
  const added = new Map(admitted.map(({ batch, cards }) => [batch, cards]));
  const compared = ledger.compared();
  const isUnderWay = rounds.length > ledger.rounds;
  const proposed = dice && !isUnderWay && view.state.phase !== 'finished' ? ledger.proposedSizes() : null;
  return {
    ...{ dice, summary: ledger.summary(), inputs: sources?.inputs ?? [], decisions: sources?.decisions ?? [] },
    packet: namedFiles(view.state),
    batches: [
      ...batches.map(({ batch, cards }) => ({ batch, cards: cards + (added.get(batch) ?? 0) })),
      ...(await remoteBatches(view)).sort((a, b) => a.batch.localeCompare(b.batch, 'en', { numeric: true })),
    ],
    hasBallots: Boolean(sources?.inputs.length),
    hasLocal: batches.length > 0,
    underWay: isUnderWay ? await roundOf(shelf, ledger) : null,
    next: proposed && ledger.sizes().map((drawn, i) => ({ drawn, proposed: proposed[i] })),
    discrepancies: discrepanciesOf(ledger, compared),
    ...{ serialErrors: ledger.serialErrors, needsRescan: needsRescan(ledger, compared), signOffs: ledger.signOffs },
  };
}

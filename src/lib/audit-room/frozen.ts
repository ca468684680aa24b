// The screen's view of a frozen audit.
import { equal, toHex } from '../base/bytes';
import { decode } from '../base/codec';
import type { Batch } from '../election/cards';
import { retrievalList } from '../formats/audit/retrieval';
import type { AuditLedger, Compared, Retrieval } from '../protocol/audit-ledger';
import { load, MATCHING } from '../protocol/blobs';
import { pullList } from '../protocol/joined-cards';
import { MANIFEST } from '../protocol/packet';
import { poolsOf } from '../protocol/pools';
import { known } from '../protocol/state';
import type { View } from '../protocol/view';
import { discrepanciesOf } from './discrepancies';
import { joinedPlaces } from './join';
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

/** With their fillers, and the remote papers that had come by the freeze. */
async function poolBoxes({ state, blobs }: View): Promise<Batch[]> {
  const matching = await load(blobs, MATCHING, known(state.audit, 'audit').matchings[0]);
  return poolsOf(state).flatMap(({ stacks }) =>
    stacks.map(({ batch, style, cards, remote }) => {
      return { batch, cards: cards - remote + (style === null ? 0 : matching[style].paperOnly) };
    }),
  );
}

export async function frozenView(shelf: Shelf, view: View, ledger: AuditLedger): Promise<FrozenView> {
  const { freeze, dice, rounds } = ledger.audit;
  const sources = await shelf.get('sources', toHex(freeze.cvrs));
  const manifest = (await shelf.get('packet', toHex(freeze.manifest))) as Blob;
  const { batches, admitted } = decode(MANIFEST, new Uint8Array(await manifest.arrayBuffer()));
  const added = new Map(admitted.map(({ batch, cards }) => [batch, cards]));
  const joined = await joinedPlaces(shelf, view.state);
  const pulls = joined ? pullList(view.state, joined) : [];
  for (const { position } of pulls) added.set(position.batch, (added.get(position.batch) ?? 0) - 1);
  const compared = ledger.compared();
  const isUnderWay = rounds.length > ledger.rounds;
  const proposed = dice && !isUnderWay && view.state.phase !== 'finished' ? ledger.proposedSizes() : null;
  return {
    ...{ dice, summary: ledger.summary(), inputs: sources?.inputs ?? [], decisions: sources?.decisions ?? [] },
    packet: namedFiles(view.state),
    batches: [
      ...batches.map(({ batch, cards }) => ({ batch, cards: cards + (added.get(batch) ?? 0) })),
      ...(await remoteBatches(view)).sort((a, b) => a.batch.localeCompare(b.batch, 'en', { numeric: true })),
      ...(await poolBoxes(view)),
    ],
    hasBallots: Boolean(sources?.inputs.length),
    hasLocal: batches.length > 0,
    underWay: isUnderWay ? await roundOf(shelf, ledger) : null,
    next: proposed && ledger.sizes().map((drawn, i) => ({ drawn, proposed: proposed[i] })),
    discrepancies: discrepanciesOf(ledger, compared),
    ...{ serialErrors: ledger.serialErrors, needsRescan: needsRescan(ledger, compared), signOffs: ledger.signOffs },
  };
}

// The screen's view of a frozen audit.
import { equal, toHex } from '../base/bytes';
import { decode, type Value } from '../base/codec';
import type { Batch } from '../election/cards';
import { retrievalList, type Shelves } from '../formats/audit/retrieval';
import type { AuditLedger, Compared, Retrieval } from '../protocol/audit-ledger';
import { BatchLedger } from '../protocol/batch-ledger';
import { papersDue } from '../protocol/batch-population';
import { load, MATCHING } from '../protocol/blobs';
import { pullList } from '../protocol/joined-cards';
import { sizesOf } from '../protocol/local-batches';
import { MANIFEST } from '../protocol/packet';
import { poolsOf } from '../protocol/pools';
import { known } from '../protocol/state';
import type { View } from '../protocol/view';
import { batchDiscrepancies, batchRound } from './batch-view';
import { discrepanciesOf } from './discrepancies';
import { askIn, followedBy, stateViewOf } from './following';
import { withPublicHashes } from './inputs';
import { joinedPlaces } from './join';
import { remoteBatches } from './local';
import { namedFiles } from './packet';
import type { Shelf } from './shelf';
import type { CountedBatch, FrozenView, RoundView } from './view';

export type Ledger = AuditLedger | BatchLedger;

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

async function roundOf(ledger: AuditLedger, shelves: Shelves | undefined): Promise<RoundView> {
  const retrievals = await retrievalsOf(ledger);
  const wanted = retrievals.flatMap(({ positions, kind, contests }) =>
    positions.map((position) => ({ position, isRemote: kind === 'remote', contests: [...contests] })),
  );
  return {
    round: ledger.rounds,
    papers: retrievalList(shelves, wanted),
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

/** Where every paper lies now that the fillers have left their batches. */
async function batchesOf(
  shelf: Shelf,
  view: View,
  ledger: Ledger,
  listing: Value<typeof MANIFEST>,
): Promise<CountedBatch[]> {
  const sizes = sizesOf(listing.batches);
  const add = (batch: string, cards: number): unknown => sizes.set(batch, (sizes.get(batch) ?? 0) + cards);
  for (const { batch, cards } of listing.admitted) add(batch, cards);
  for (const { position } of pullList(view.state, (await joinedPlaces(shelf, view.state)) ?? []))
    add(position.batch, -1);
  const local = [...sizes].flatMap(([batch, cards]) => (cards > 0 ? [{ batch, cards }] : []));
  if (ledger instanceof BatchLedger) {
    const boxes = ledger.batches.flatMap((own) =>
      own.pool === null ? [] : [{ batch: own.name, cards: papersDue(own) }],
    );
    const counts = new Map(
      ledger.batches.map(({ name }, i) => [name, ledger.counted.flatMap((own) => own.get(i) ?? [])]),
    );
    return [...local, ...boxes].map((own) => ({ ...own, counts: counts.get(own.batch) }));
  }
  const remote = (await remoteBatches(view)).sort((a, b) => a.batch.localeCompare(b.batch, 'en', { numeric: true }));
  return [...local, ...remote, ...(await poolBoxes(view))];
}

function findingsOf(ledger: Ledger): Pick<FrozenView, 'discrepancies' | 'serialErrors' | 'needsRescan'> {
  if (ledger instanceof BatchLedger)
    return { discrepancies: batchDiscrepancies(ledger), serialErrors: [], needsRescan: false };
  const compared = ledger.compared();
  const { serialErrors } = ledger;
  return { discrepancies: discrepanciesOf(ledger, compared), serialErrors, needsRescan: needsRescan(ledger, compared) };
}

export async function frozenView(shelf: Shelf, view: View, ledger: Ledger): Promise<FrozenView> {
  const { freeze, dice, seed, rounds } = ledger.audit;
  const sources = await shelf.get('sources', toHex(freeze.cvrs));
  const manifest = (await shelf.get('packet', toHex(freeze.manifest))) as Blob;
  const listing = decode(MANIFEST, new Uint8Array(await manifest.arrayBuffer()));
  const isUnderWay = rounds.length > ledger.rounds;
  const shelves = isUnderWay ? await shelf.get('ballots', toHex(freeze.cvrs)) : undefined;
  const followed = await followedBy(shelf, view.state);
  const state = stateViewOf(ledger, followed);
  const isDue = dice && !isUnderWay && view.state.phase !== 'finished' && !state?.isAwaited && !state?.isClosing;
  const proposed = isDue ? ledger.proposedSizes(askIn(view.state, followed)) : null;
  return {
    ...{
      ...{ dice, seed, state },
      summary: ledger.summary(),
      inputs: withPublicHashes(sources?.inputs ?? [], view.state.join !== null),
      decisions: sources?.decisions ?? [],
    },
    ...{ packet: namedFiles(view.state), signOffs: ledger.signOffs, ...findingsOf(ledger) },
    batches: await batchesOf(shelf, view, ledger, listing),
    hasBallots: Boolean(sources?.inputs.length),
    hasLocal: listing.batches.length > 0,
    underWay: !isUnderWay
      ? null
      : ledger instanceof BatchLedger
        ? batchRound(ledger, shelves)
        : await roundOf(ledger, shelves),
    next: proposed && ledger.sizes().map((drawn, i) => ({ drawn, proposed: proposed[i] })),
  };
}

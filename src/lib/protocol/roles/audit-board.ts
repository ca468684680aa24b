// The county's side of the paper's "RLA": the freeze, each round's size, and each round's result.
import { nextSampleSize, planContest } from '../../audit/contest';
import type { Bytes } from '../../base/bytes';
import { decode, DecodeError, encode } from '../../base/codec';
import { InputError } from '../../base/errors';
import { listed } from '../../base/words';
import type { Card } from '../../election/cards';
import type { AuditLedger } from '../audit-ledger';
import { FREEZE } from '../blobs';
import { sampleTarget } from '../decryption';
import { localFigures, remotePositions, type LocalBallots } from '../local-ballots';
import { CVRS, CVRS_PATH, MANIFEST, MANIFEST_PATH, ROUND, roundPath, SALT, SAMPLE_SHARE } from '../packet';
import type { Evidence, PacketFile, SampleShare } from '../packet';
import { judgeSampleShare } from '../private-decryption';
import { cardsWith, combinedCounts, lossesOf, strataOf } from '../sampling';
import { known } from '../state';
import type { Desk } from './desk';

/** Fixes everything that the dice must not be able to influence. It audits every opposed contest that is on a ballot. */
export async function freezeAudit(
  desk: Desk,
  local: LocalBallots,
): Promise<{ entry: Bytes; files: PacketFile[]; localCards: Card[] }> {
  const { state, engine } = desk.view;
  const { contests } = state.charter.definition;
  const figures = localFigures(contests, local, await remotePositions(desk.view));
  if (typeof figures === 'string') throw new InputError(`The local ballots cannot be audited: ${figures}.`);
  const localCards = local.cards.toSorted((a, b) => a.style - b.style);
  const files = [
    { path: MANIFEST_PATH, bytes: encode(MANIFEST, { salt: desk.random.bytes(SALT), batches: [...local.manifest] }) },
    { path: CVRS_PATH, bytes: encode(CVRS, { salt: desk.random.bytes(SALT), cards: localCards }) },
  ];
  const [manifest, cvrs] = files.map(({ bytes }) => engine.group.sha256([bytes]));

  const strata = strataOf(state, figures);
  const totals = combinedCounts(state, figures);
  const audited = contests.flatMap(({ voteFor }, contest) => {
    const cards = cardsWith(strata, contest);
    const { assertions } = planContest({ voteFor, cards, votes: totals[contest] }, lossesOf(state, strata, contest));
    return cards > 0 && assertions.length > 0 ? [{ contest, cards, assertions }] : [];
  });
  const blob = await desk.put(FREEZE, { manifest, cvrs, ...figures, audited });
  return { entry: await desk.sign('freeze', { blob }), files, localCards };
}

function nextSize({ view: { state } }: Desk, ledger: AuditLedger, i: number): number | 'hand-count' {
  const { freeze, strata } = known(state.audit, 'audit');
  const losses = lossesOf(state, strata, freeze.audited[i].contest);
  return nextSampleSize(ledger.plans[i], losses, ledger.drawsOf(i), state.charter.definition.riskLimit / 1000);
}

export function drawRound(desk: Desk, ledger: AuditLedger): Promise<Bytes> {
  const { rounds } = known(desk.view.state.audit, 'audit');
  const last = rounds.at(-1);
  const sizes = ledger.plans.map((_, i) => {
    const size = (last?.result?.outcomes[i] ?? 'open') === 'open' ? nextSize(desk, ledger, i) : null;
    return typeof size === 'number' ? size : (last?.sizes[i] ?? 0);
  });
  return desk.sign('draw', { round: rounds.length, sizes });
}

/** Nothing for a damaged file, which must not hold up a round that has a quorum without it. */
function sharesIn(bytes: Bytes): SampleShare[] {
  try {
    return [decode(SAMPLE_SHARE, bytes)];
  } catch (error) {
    if (error instanceof DecodeError) return [];
    throw error;
  }
}

/** The first quorum of good shares. Short of one, it names those who sent a bad share. */
async function goodShares({ view }: Desk, round: number, received: readonly Bytes[]): Promise<SampleShare[]> {
  const { quorum, guardians } = view.state.charter;
  const target = sampleTarget(view.state, round);
  const good = new Map<number, SampleShare>();
  const bad: string[] = [];
  for (const share of received.flatMap(sharesIn)) {
    const verdict = await judgeSampleShare(view, target, share);
    if (verdict === 'bad') bad.push(`"${guardians[share.guardian].name}"`);
    if (verdict === 'good') good.set(share.guardian, share);
    if (good.size === quorum) return [...good.values()].sort((a, b) => a.guardian - b.guardian);
  }
  const blame = bad.length > 0 ? ` The share from ${listed(bad)} is bad.` : '';
  throw new InputError(`${quorum} guardians must send good shares for this round, and ${good.size} did.${blame}`);
}

/** Scores the round under way. `papers` follows the ledger's retrievals. */
export async function closeRound(
  desk: Desk,
  ledger: AuditLedger,
  received: { shares: readonly Bytes[]; papers: Evidence['papers'] },
): Promise<{ entry: Bytes; file: PacketFile }> {
  const { state, engine } = desk.view;
  const { rounds } = known(state.audit, 'audit');
  if (rounds.at(-1)?.result !== null) throw new InputError('No round is under way. Draw one first.');
  const round = rounds.length - 1;
  const retrievals = await ledger.retrievals();
  const problem = ledger.problemWith(retrievals, received.papers);
  if (problem) throw new InputError(`The round cannot be scored: ${problem}.`);
  const evidence = { shares: await goodShares(desk, round, received.shares), papers: received.papers };
  await ledger.enter(retrievals, evidence);

  const risks = ledger.risks();
  const outcomes = risks.map((risk, i) => {
    const before = rounds[round - 1]?.result?.outcomes[i] ?? 'open';
    if (before !== 'open') return before;
    if (risk <= state.charter.definition.riskLimit / 1000) return 'confirmed';
    return nextSize(desk, ledger, i) === 'hand-count' ? 'hand-count' : 'open';
  });
  const bytes = encode(ROUND, { salt: desk.random.bytes(SALT), ...evidence, risks });
  const entry = await desk.sign('round', { round, evidence: engine.group.sha256([bytes]), outcomes });
  return { entry, file: { path: roundPath(round), bytes } };
}

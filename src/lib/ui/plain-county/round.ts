import type { RoundView } from '../../audit-room/view';
import type { DrawList } from '../../statewide/plain-files';

/** A draw list as the audit's components take a round. */
export const roundOf = ({ round, papers }: DrawList): RoundView => ({
  ...{ round: round ?? 0, paperless: 0, shares: null },
  papers: papers.map((paper) => ({ ...paper, isRemote: false })),
});

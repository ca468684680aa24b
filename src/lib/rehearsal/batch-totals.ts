// The county of a Batch-MERGE rehearsal, whose scanners give totals by batch and no cast vote records.
import { groupBy } from '../base/lists';
import { layoutOf } from '../election/marks';
import { countBallot, zeroCounts } from '../election/totals';
import { contestsIn } from '../protocol/pools';
import type { LocalBatches } from '../protocol/local-batches';
import type { Electorate } from './electorate';

export function localBatchesOf({ definition, local: { styles, cards, manifest } }: Electorate): LocalBatches {
  const layouts = styles.map((contests) => layoutOf(definition.contests, contests));
  const totals = [...groupBy(cards, ({ position }) => position.batch)].map(([batch, own]) => {
    const counts = zeroCounts(definition.contests);
    for (const { style, marks } of own) countBallot(counts, layouts[style], marks);
    const held = [...new Set(own.map(({ style }) => style))].map((style) => ({ contests: styles[style], cards: 1 }));
    return { batch, contests: contestsIn(held), counts };
  });
  return { manifest, totals };
}

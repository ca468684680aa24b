// The paper's paper path. Each step returns its summary.
import { groupBy, sum } from '../base/lists';
import { counted, figure } from '../base/words';
import { randomPermutation } from '../crypto/random';
import { positionKey, type Card } from '../election/cards';
import type { PaperBallot } from '../election/paper';
import { countedBallots } from '../protocol/aggregation';
import { boxFinder } from '../protocol/batch-join';
import { poolsOf, usesBatches } from '../protocol/pools';
import { postEnvelopes, sortEnvelopes } from '../protocol/roles/envelope-sorting';
import { matchPapers, postMatching } from '../protocol/roles/paper-matching';
import { known } from '../protocol/state';
import type { Stage } from './stage';

const BATCH = 100;

const shuffled = <T>(stage: Stage, purpose: string, things: readonly T[]): T[] =>
  Array.from(randomPermutation(stage.randomFor(purpose), things.length), (i) => things[i]);

export function mail(stage: Stage): string {
  const lost = Math.round((stage.options.drop ?? 0) * stage.mail.length);
  stage.mail = shuffled(stage, 'mail', stage.mail).slice(lost);
  const what = stage.electorate.definition.ballotBox ? 'paper' : 'envelope';
  return `${counted(stage.mail.length, what)} arrived, and ${lost === 0 ? 'none was lost' : `${figure(lost)} never came`}.`;
}

function emptyBox(stage: Stage): string {
  stage.opened = stage.mail.flatMap(({ papers }) => papers);
  stage.mail = [];
  return 'A ballot box has no envelopes to check. It was emptied, and its papers shuffled.';
}

function boxPapers({ view, mail }: Stage, stacks: Awaited<ReturnType<typeof sortEnvelopes>>): Stage['boxed'] {
  const boxOf = boxFinder(view.state);
  const papers = stacks.flatMap((sorted, i) =>
    sorted.stack === 'accepted' ? mail[i].papers.map((paper) => ({ paper, box: boxOf(sorted.entry) })) : [],
  );
  const boxes = [...groupBy(papers, ({ box }) => known(box, 'such box'))];
  return new Map(boxes.map(([box, own]) => [box, own.map(({ paper }) => paper)]));
}

export async function envelopes(stage: Stage, sort = sortEnvelopes): Promise<string> {
  if (stage.electorate.definition.ballotBox) return emptyBox(stage);
  const stacks = await sort(stage.view, stage.mail);
  await stage.post(await postEnvelopes(stage.deskOf(stage.cast.official), stacks));
  const accepted = stage.mail.filter((_, i) => stacks[i].stack === 'accepted');
  stage.opened = shuffled(
    stage,
    'opening',
    accepted.flatMap(({ papers }) => papers),
  );
  if (usesBatches(stage.view.state)) stage.boxed = boxPapers(stage, stacks);
  stage.mail = [];
  const aside = stacks.length - accepted.length;
  const rest = aside > 0 ? ` ${counted(aside, 'other')} stayed unopened.` : '';
  return `${counted(accepted.length, 'sticker')} matched the board. Those envelopes were opened, and their papers shuffled.${rest}`;
}

/** Shuffles each pool's papers in with its fillers. Gives the number of remote papers by style. */
function fillPools(stage: Stage): number[] {
  const { state } = stage.view;
  const papers = state.styles.map(({ pooled }, style) =>
    stage.opened.filter((paper) => pooled && paper.style === style),
  );
  const left = papers.map((own) => [...own]);
  const boxes = new Map<string, (PaperBallot | Card)[]>(stage.fillers);
  const add = (batch: string, more: PaperBallot[]): unknown => boxes.set(batch, [...(boxes.get(batch) ?? []), ...more]);
  for (const { batch, style, remote } of poolsOf(state).flatMap(({ stacks }) => stacks)) {
    if (style !== null && !stage.boxed) add(batch, left[style].splice(0, remote));
  }
  for (const [batch, own] of stage.boxed ?? []) add(batch, own);
  for (const [batch, box] of boxes) {
    shuffled(stage, batch, box).forEach((paper, i) => stage.shelves.set(positionKey({ batch, index: i + 1 }), paper));
  }
  return papers.map(({ length }) => length);
}

export async function matching(stage: Stage): Promise<string> {
  const { state } = stage.view;
  const scanned = stage.opened
    .filter(({ style }) => !state.styles[style].pooled)
    .map((paper, i) => {
      const position = { batch: `MERGE remote ${Math.floor(i / BATCH) + 1}`, index: (i % BATCH) + 1 };
      stage.shelves.set(positionKey(position), paper);
      return { serial: paper.serial, style: paper.style, position };
    });
  const pooled = fillPools(stage);
  const result = await matchPapers(stage.view, scanned, pooled);
  await stage.post(await postMatching(stage.deskOf(stage.cast.official), result.matching));
  const rows = result.matching.flatMap((style) => style.rows);
  const missing = rows.filter(({ length }) => length === 0).length;
  const lacking = countedBallots(state) - (rows.length - missing) - sum(pooled);
  return [
    rows.length > 0 &&
      `${counted(rows.length - missing, 'electronic ballot')} found a paper with the same serial number.`,
    poolsOf(state).length > 0 && `${counted(sum(pooled), 'paper')} went into the pools, shuffled with local ballots.`,
    lacking > 0 && `The audit will assume the worst for the ${figure(lacking)} without a paper.`,
  ]
    .filter(Boolean)
    .join(' ');
}

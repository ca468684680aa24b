<!-- @component Risk against ballots drawn. One contest stands out and the rest recede, so any number stays readable. -->
<script lang="ts">
  import { scaleLinear, scaleLog } from 'd3-scale';
  import { line } from 'd3-shape';
  import { capitalised } from '../../base/words';
  import type { ContestSummary } from '../../protocol/audit-summary';
  import { percent, plural } from '../format';
  import { CONTEST_OUTCOMES, riskText } from './audit-words';
  import Plot, { frameOf } from './Plot.svelte';

  interface Props {
    contests: ContestSummary[];
    chosen: ContestSummary;
    riskLimit: number;
  }
  let { contests, chosen, riskLimit }: Props = $props();

  /** More points on a line than this cannot be seen. */
  const MOST_POINTS = 600;
  const RISK_TICKS = [1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001];

  let measured = $state(640);
  const { left, right, top, bottom } = $derived(frameOf(measured));
  const floor = $derived(riskLimit / 5);
  const x = $derived(scaleLinear([0, Math.max(5, ...contests.map(({ history }) => history.length))], [left, right]));
  const y = $derived(scaleLog([floor, 1], [bottom, top]).clamp(true));

  const units = $derived(chosen.batches ? 'batches' : 'ballots');

  /** Before any draw the risk is 100%. A line ends where it leaves the plot for good. */
  function pointsOf({ history }: ContestSummary): [number, number][] {
    const risks = [1, ...history];
    const last = Math.min(history.length, risks.findLastIndex((risk) => risk > floor) + 1);
    const stride = Math.ceil((last + 1) / MOST_POINTS);
    return risks.flatMap((risk, drawn): [number, number][] =>
      drawn === last || (drawn < last && drawn % stride === 0) ? [[x(drawn), y(Math.max(risk, floor))]] : [],
    );
  }

  const points = $derived(pointsOf(chosen));
  const end = $derived(points[points.length - 1]);
  const outcome = $derived(CONTEST_OUTCOMES[chosen.outcome]);
  const story = $derived(
    chosen.batches?.inFull
      ? `${chosen.name}: every batch was counted. ${outcome.text}.`
      : chosen.history.length === 0
        ? `${chosen.name}: no ${units} were drawn. ${outcome.text}.`
        : `${chosen.name}: after ${plural(chosen.history.length, chosen.batches ? 'draw' : 'ballot')} the risk is ${riskText(chosen.risk)}. ${outcome.text}.`,
  );
  const roundEnds = $derived([...new Set(chosen.sizes)].filter((size) => size > 0 && size < chosen.history.length));
  const ticks = $derived(RISK_TICKS.filter((tick) => tick >= floor * 0.99));
</script>

<Plot
  bind:measured
  tone={chosen.outcome === 'hand-count' ? 'warn' : 'info'}
  label="Risk against {units} drawn, with the risk limit at {percent(riskLimit)}. {story}"
  across={{ title: `${capitalised(units)} drawn`, scale: x }}
  up={{ title: 'Risk (log scale)', ticks: ticks.map((tick) => ({ at: y(tick), text: percent(tick) })) }}
  keys={[
    { line: 'chosen', text: story },
    ...(contests.length > 1 ? [{ line: 'other', text: plural(contests.length - 1, 'other contest') }] : []),
    { line: 'limit', text: `Risk limit, ${percent(riskLimit)}` },
    ...(roundEnds.length > 0 ? [{ line: 'round', text: 'End of a round' }] : []),
  ]}
>
  {#snippet behind()}
    <rect class="safe" x={left} y={y(riskLimit)} width={right - left} height={bottom - y(riskLimit)} />
  {/snippet}
  {#each contests as contest (contest.name)}
    {#if contest !== chosen}<path
        class={['other', { crowd: contests.length > 20 }]}
        d={line()(pointsOf(contest))}
      />{/if}
  {/each}
  {#each roundEnds as size (size)}<line class="round" x1={x(size)} x2={x(size)} y1={top} y2={bottom} />{/each}
  <line class="limit" x1={left} x2={right} y1={y(riskLimit)} y2={y(riskLimit)} />
  <path class="chosen" d={line()(points)} />
  <circle cx={end[0]} cy={end[1]} r="6" />
  <text class="limit-label" x={left + 8} y={bottom - 10}>Confirmed at {percent(riskLimit)} or less</text>
</Plot>

<style>
  .safe {
    fill: var(--good-wash);
  }
  .limit-label {
    fill: var(--good);
    font-weight: 600;
    paint-order: stroke;
    stroke: var(--good-wash);
    stroke-width: 5;
  }
</style>

<!-- @component Risk against ballots drawn. One contest stands out and the rest recede, so any number stays readable. -->
<script lang="ts">
  import { scaleLinear, scaleLog } from 'd3-scale';
  import { line } from 'd3-shape';
  import type { ContestSummary } from '../../protocol/audit-summary';
  import { count, percent, plural } from '../format';
  import { CONTEST_OUTCOMES, riskText } from './audit-words';

  interface Props {
    contests: ContestSummary[];
    chosen: ContestSummary;
    riskLimit: number;
  }
  let { contests, chosen, riskLimit }: Props = $props();

  const MARGIN = { top: 30, right: 18, bottom: 48, left: 46 };
  /** More points on a line than this cannot be seen. */
  const MOST_POINTS = 600;
  const RISK_TICKS = [1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001];

  let measured = $state(640);
  // A hidden element measures zero.
  const width = $derived(Math.max(measured, 240));
  const height = $derived(width < 520 ? 290 : 350);
  const bottom = $derived(height - MARGIN.bottom);
  const floor = $derived(riskLimit / 5);
  const x = $derived(
    scaleLinear(
      [0, Math.max(5, ...contests.map(({ history }) => history.length))],
      [MARGIN.left, width - MARGIN.right],
    ),
  );
  const y = $derived(scaleLog([floor, 1], [bottom, MARGIN.top]).clamp(true));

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
    chosen.history.length === 0
      ? `${chosen.name}: no ballots were drawn. ${outcome.text}.`
      : `${chosen.name}: after ${plural(chosen.history.length, 'ballot')} the risk is ${riskText(chosen.risk)}. ${outcome.text}.`,
  );
</script>

<figure class="stack tight tone-{chosen.outcome === 'hand-count' ? 'warn' : 'info'}">
  <div bind:clientWidth={measured}>
    <svg
      class="plot"
      viewBox="0 0 {width} {height}"
      role="img"
      aria-label="Risk against ballots drawn, with the risk limit at {percent(riskLimit)}. {story}"
    >
      <rect
        class="safe"
        x={MARGIN.left}
        y={y(riskLimit)}
        width={x.range()[1] - MARGIN.left}
        height={bottom - y(riskLimit)}
      />
      <text class="axis" x="0" y="13">Risk (log scale)</text>
      {#each RISK_TICKS.filter((tick) => tick >= floor * 0.99) as tick (tick)}
        <line class="grid" x1={MARGIN.left} x2={width - MARGIN.right} y1={y(tick)} y2={y(tick)} />
        <text x={MARGIN.left - 8} y={y(tick) + 4} text-anchor="end">{percent(tick)}</text>
      {/each}
      {#each x.ticks(width / 110).filter(Number.isInteger) as tick (tick)}
        <line class="grid" x1={x(tick)} x2={x(tick)} y1={bottom} y2={bottom + 6} />
        <text x={x(tick)} y={bottom + 21} text-anchor="middle">{count(tick)}</text>
      {/each}
      <text class="axis" x={(MARGIN.left + width - MARGIN.right) / 2} y={height - 5} text-anchor="middle">
        Ballots drawn
      </text>
      {#each contests as contest (contest.name)}
        {#if contest !== chosen}<path
            class={['other', { crowd: contests.length > 20 }]}
            d={line()(pointsOf(contest))}
          />{/if}
      {/each}
      <line class="limit" x1={MARGIN.left} x2={width - MARGIN.right} y1={y(riskLimit)} y2={y(riskLimit)} />
      <path class="chosen" d={line()(points)} />
      <circle cx={end[0]} cy={end[1]} r="6" />
      <text class="limit-label" x={width - MARGIN.right - 8} y={bottom - 10} text-anchor="end">
        Confirmed at {percent(riskLimit)} or less
      </text>
    </svg>
  </div>
  <figcaption class="small">
    <span><svg aria-hidden="true"><path class="chosen" d="M2 6h24" /></svg>{story}</span>
    {#if contests.length > 1}
      <span>
        <svg aria-hidden="true"><path class="other" d="M0 6h28" /></svg>{plural(contests.length - 1, 'other contest')}
      </span>
    {/if}
    <span><svg aria-hidden="true"><path class="limit" d="M0 6h28" /></svg>Risk limit, {percent(riskLimit)}</span>
  </figcaption>
</figure>

<style>
  .plot {
    display: block;
    width: 100%;
    overflow: visible;
  }
  text {
    fill: var(--muted);
    font-size: 13px;
  }
  .axis {
    fill: var(--ink);
    font-weight: 600;
  }
  .grid {
    stroke: var(--line);
  }
  .safe {
    fill: #eaf6ee;
  }
  .limit {
    stroke: #145c36;
    stroke-width: 2;
    stroke-dasharray: 7 4;
  }
  .limit-label {
    fill: #145c36;
    font-weight: 600;
    paint-order: stroke;
    stroke: #eaf6ee;
    stroke-width: 5;
  }
  path {
    fill: none;
    stroke-linejoin: round;
  }
  .other {
    stroke: #858e9c;
    stroke-width: 1.25;
  }
  .crowd {
    stroke-width: 0.75;
  }
  .chosen {
    stroke: var(--tone);
    stroke-width: 3.5;
    stroke-linecap: round;
  }
  circle {
    fill: var(--tone);
    stroke: var(--surface);
    stroke-width: 2;
  }
  figcaption {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 1.5rem;
  }
  figcaption span {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }
  figcaption svg {
    flex: none;
    width: 28px;
    height: 12px;
  }
  @media (forced-colors: active) {
    figure {
      background: var(--surface);
      color: var(--ink);
      forced-color-adjust: none;
    }
  }
</style>

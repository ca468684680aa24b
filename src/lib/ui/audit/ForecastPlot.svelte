<!-- @component Expected sample size against envelopes still missing. Mail that arrives moves the county to the left. -->
<script lang="ts">
  import { scaleLinear } from 'd3-scale';
  import { line } from 'd3-shape';
  import { pointNow, sampleText, type ContestForecast } from '../../audit-room/advice';
  import { count, plural } from '../format';
  import Plot, { frameOf } from '../results/Plot.svelte';

  let {
    contests,
    chosen,
    missing,
    byBatch,
  }: { contests: ContestForecast[]; chosen: ContestForecast; missing: number; byBatch: boolean } = $props();

  let measured = $state(640);
  const frame = $derived(frameOf(measured));
  const { points } = $derived(chosen);
  const now = $derived(pointNow(chosen).expected);
  const x = $derived(scaleLinear([0, missing], [frame.left, frame.right]));
  const most = $derived(Math.max(10, ...points.map(({ expected }) => expected ?? 0)));
  const y = $derived(scaleLinear([0, 1.1 * most], [frame.bottom, frame.top]).nice(5));
  const handCountFrom = $derived(points.find(({ expected }) => expected === null)?.missing);

  const pathOf = (contest: ContestForecast): string | null =>
    line<ContestForecast['points'][number]>()
      .defined(({ expected }) => expected !== null && expected <= y.domain()[1])
      .x((point) => x(point.missing))
      .y(({ expected }) => y(expected ?? 0))(contest.points);
  const size = (expected: number | null): string =>
    expected === null ? 'a hand count' : sampleText(expected, byBatch);
  const story = $derived(
    `${chosen.name}: ${size(now)} with ${count(missing)} missing, and ${size(points[0].expected)} with none.`,
  );
</script>

<Plot
  bind:measured
  tone="info"
  label="Expected sample size against envelopes still missing. {story}"
  across={{ title: 'Envelopes still missing', scale: x }}
  up={{
    title: byBatch ? 'Batches to count' : 'Ballots to examine',
    ticks: y.ticks(5).map((tick) => ({ at: y(tick), text: count(tick) })),
  }}
  keys={[
    { line: 'chosen', text: story },
    ...(contests.length > 1 ? [{ line: 'other', text: plural(contests.length - 1, 'other contest') }] : []),
  ]}
>
  {#snippet behind()}
    {#if handCountFrom !== undefined}
      {const left = $derived(Math.min(x(handCountFrom), frame.right - 6))}
      <rect class="by-hand" x={left} y={frame.top} width={frame.right - left} height={frame.bottom - frame.top} />
    {/if}
  {/snippet}
  {#each contests as contest (contest.contest)}
    {#if contest !== chosen}<path class="other" d={pathOf(contest)} />{/if}
  {/each}
  <path class="chosen" d={pathOf(chosen)} />
  {#if now !== null}<circle cx={frame.right} cy={y(now)} r="6" />{/if}
  <text class="axis" x={frame.right - 6} y={now === null ? frame.top + 18 : y(now) - 12} text-anchor="end">
    Today: {size(now)}
  </text>
</Plot>

<style>
  .by-hand {
    fill: var(--warn-wash);
  }
</style>

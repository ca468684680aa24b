<script lang="ts">
  import { adviceOn, hardestFirst, pointNow } from '../../../audit-room/advice';
  import type { LocalView } from '../../../audit-room/view';
  import Button from '../../Button.svelte';
  import { count, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import PageLink from '../../office/PageLink.svelte';
  import Highlight from '../../results/Highlight.svelte';
  import Table from '../../Table.svelte';
  import type { AuditBoard } from '../board.svelte';
  import { Forecasting } from '../forecasting.svelte';
  import ForecastPlot from '../ForecastPlot.svelte';

  let { board }: { board: AuditBoard; local: LocalView } = $props();

  const forecasting = new Forecasting(() => board);
  const { forecast, problem } = $derived(forecasting);
  const contests = $derived(forecast ? hardestFirst(forecast) : []);
  let picked: string | undefined = $state();
  const chosen = $derived(contests.find(({ name }) => name === picked) ?? contests[0]);

  const TONES = { start: 'good', wait: 'warn', 'hand-count': 'warn' } as const;
  const size = (expected: number | null): string => (expected === null ? 'Hand count' : count(expected));
</script>

{#if !board.room?.hasTally}
  <p>The forecast needs the tally, which is not published yet.</p>
  <PageLink link={board} to="admin">Go to the County page</PageLink>
{:else if problem}
  <Notice tone="bad" title="There is no forecast"><p>{problem}</p></Notice>
{:else if !forecast}
  <p role="status">Working out the forecast…</p>
{:else}
  {const { missing } = $derived(forecast)}
  {const { verdict, title, reasons } = $derived(adviceOn(forecast, board.byBatch))}
  <Notice tone={TONES[verdict]} {title}>
    {#each reasons as reason, i (i)}<p>{reason}</p>{/each}
  </Notice>
  {#if missing > 0}
    <p>
      <strong>Still missing: {plural(missing, 'envelope')}.</strong> The audit assumes the worst of each, and makes up for
      it with a larger sample. Mail that comes after the freeze counts only in a hand count.
    </p>
  {/if}
  {#if chosen}
    {#if missing > 0}
      <div class="card stack">
        <Highlight {contests} bind:name={() => chosen.name, (name) => (picked = name)} />
        <ForecastPlot {contests} {chosen} {missing} byBatch={board.byBatch} />
      </div>
    {/if}
    <div class="card stack">
      <Table
        things="contests"
        headings={['Contest', 'Expected sample today', 'If all the mail comes', 'First round today']}
        rows={contests.map((contest) => [
          contest.name,
          size(pointNow(contest).expected),
          size(contest.points[0].expected),
          size(pointNow(contest).firstRound),
        ])}
      />
      <p class="muted small">
        {#if board.byBatch}Sizes are in batches.{/if} These figures assume that the papers which are found agree with their
        records. A first round draws more than is expected, so that some bad luck does not force a second.
      </p>
    </div>
  {/if}
  <div class="row">
    <Button primary={verdict !== 'wait'} onclick={() => board.tickOff('start', 'Nothing is fixed until you freeze.')}>
      Start now
    </Button>
    {#if missing > 0}<PageLink link={board} to="intake">Take in more mail</PageLink>{/if}
  </div>
{/if}

<script lang="ts">
  import { awaitedIn, type CountyView, type PlannedView } from '../../../state-room/view';
  import Button from '../../Button.svelte';
  import FileButton from '../../FileButton.svelte';
  import { listOf } from '../../format';
  import Notice from '../../Notice.svelte';
  import Table from '../../Table.svelte';
  import type { StateDesk } from '../desk.svelte';
  import Faults from '../Faults.svelte';
  import TakenFiles from '../TakenFiles.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();
  const { asking, counties, isOver } = $derived(planned);

  /** In the order shown. */
  const STATUSES: Record<CountyView['status'], string> = {
    awaited: 'Waiting',
    unconfirmed: 'Key to confirm',
    answered: 'Answered',
    unasked: 'Not needed',
  };
  const rank = ({ status }: CountyView): number => Object.keys(STATUSES).indexOf(status);
  const awaited = $derived(awaitedIn(counties));

  const confirm = (county: number, mark: string): Promise<unknown> =>
    desk.run('Saving', (jobs) => jobs.confirmKey(county, mark), `The key of ${counties[county].name} is confirmed.`);
</script>

{#if awaited.length > 0}
  <Notice tone="info" title="Waiting for {listOf(awaited, 8)}" />
{:else if asking !== null}
  <Notice tone="good" title="Every county has answered" />
{/if}
<p>
  {#if isOver}
    The audit is over. Each county with MERGE posts the outcome and sends one last packet. Take those, and save the
    state’s packet again, so that it shows every county as finished.
  {:else}
    A county with MERGE answers with its observer’s packet, and one without it with a signed return. Choose as many
    files as you like. Nothing is scored until all are here.
  {/if}
</p>
<FileButton label="Take counties’ files" multiple onfiles={(files) => desk.take((jobs) => jobs.take(files))} />
<TakenFiles taken={desk.taken} />
{#each counties as { name, status, mark, isNewKey }, county (county)}
  {#if status === 'unconfirmed' && mark}
    <Notice tone={isNewKey ? 'bad' : 'warn'} title="Confirm the key of {name}">
      {#if isNewKey}<p>This is not the key that it confirmed before. Ask why it has changed.</p>{/if}
      <p>Phone the county on a number that you already have, and have it read out its key’s mark. It must be:</p>
      <p class="lede"><code>{mark}</code></p>
      <p>If it is not, this return is not the county’s. Ask for its own.</p>
      <div class="row"><Button onclick={() => confirm(county, mark)}>{name} read out the same</Button></div>
    </Notice>
  {/if}
{/each}
{#if asking !== null}
  <div class="card stack">
    <Table
      things="counties’ answers"
      headings={['County', 'Asked for', 'Answer']}
      rows={counties
        .toSorted((a, b) => rank(a) - rank(b))
        .map(({ name, asked, status }) => [name, asked, STATUSES[status]])}
    />
  </div>
{/if}
<Faults {counties} />

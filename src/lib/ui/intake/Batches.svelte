<!-- @component Starts a batch, and lists those that there are. With `only`, it offers just to scan that one again. -->
<script lang="ts">
  import type { BatchFacts } from '../../intake/overview';
  import Button from '../Button.svelte';
  import { count, plural } from '../format';
  import Paged from '../Paged.svelte';
  import { print } from '../print';
  import CoverSheets from './CoverSheets.svelte';
  import type { StepProps } from './props';
  import Unfold from './Unfold.svelte';
  import { groupTitle } from './words';

  let { link, overview, only }: StepProps & { only?: string } = $props();

  const { groups, isPaperTime, isRescan } = $derived(overview);
  /** Those that need work come first, and then the newest. */
  const batches = $derived(overview.batches.toReversed().sort((a, b) => Number(!b.count) - Number(!a.count)));
  const sources = $derived(
    [...groups.entries()].sort(([, a], [, b]) => Number(b.found < b.size) - Number(a.found < a.size)),
  );

  const begin = (group: number | null): Promise<boolean> => link.act('Recording', (jobs) => jobs.beginBatch(group));

  function redo(name: string): Promise<boolean> {
    link.clearAnswer();
    return link.act('Recording', (jobs) => jobs.redoBatch(name));
  }

  const statusOf = ({ count, holder, papers }: BatchFacts): string =>
    count ? plural(papers, 'ballot') : holder ? `open at station ${holder}` : 'to be scanned again';
</script>

{#snippet again(name: string)}
  <Unfold label="Scan {name} again" confirm="Forget its scans, and start again" onconfirm={() => redo(name)}>
    <p>Its positions are forgotten, and its write-in names are kept. Start from the top of the batch.</p>
  </Unfold>
{/snippet}

{#if only}
  <div class="row">{@render again(only)}</div>
{:else}
  {#if isRescan}
    <p>
      <strong>Scan every batch again, with another scanner.</strong> Keep the papers in order, and type each placeholder’s
      serial number.
    </p>
  {:else if !isPaperTime}
    <p>The audit has begun, and the positions are frozen.</p>
  {:else if overview.definition.ballotBox}
    <p>Empty a ballot box, and shuffle its ballots well, each with its pages together.</p>
    {#if overview.hasPooled}
      <p>
        First take out those of the pooled styles, which the lead lists under “Fill the boxes”. They are not scanned.
      </p>
    {/if}
    <div class="row">
      <Button primary onclick={() => begin(null)}>Start a batch</Button>
    </div>
  {:else}
    <p>Take only papers that have been shuffled, from one group at a time. Keep the envelopes away from this table.</p>
    <Paged items={sources} label="Opened groups">
      {#snippet item([group, { found, size }])}
        <span>
          <strong>{groupTitle(overview, group)}</strong><br />{count(found)} of {plural(size, 'paper')} scanned
        </span>
        <Button primary={found < size} onclick={() => begin(group)}>Start a batch from group {group + 1}</Button>
      {/snippet}
    </Paged>
  {/if}
  {#if batches.length > 0}
    <h3>Batches</h3>
    <Paged items={batches} label="Batches">
      {#snippet item(batch)}
        <span><strong>{batch.name}</strong>: {statusOf(batch)}<br />{groupTitle(overview, batch.group)}</span>
        <div class="row">
          {#if batch.count}
            <Button
              icon="print"
              aria-label="Cover sheet of {batch.name}"
              onclick={() => print(CoverSheets, { overview, batches: [batch] })}
            >
              Cover sheet
            </Button>
          {/if}
          {#if isPaperTime && batch.count}{@render again(batch.name)}
          {:else if isPaperTime}
            <Button primary onclick={() => redo(batch.name)}>Scan {batch.name} from the top</Button>
          {/if}
        </div>
      {/snippet}
    </Paged>
  {/if}
{/if}

<script lang="ts">
  import { handCountLine } from '../../verify/hand-count-words';
  import type { Report } from '../../verify/report';
  import { plural } from '../format';
  import Section from '../Section.svelte';
  import Table from '../Table.svelte';
  import { sideBySide } from './hand-counts';

  let { report }: { report: Report } = $props();
</script>

{#if report.handCounts?.length}
  <Section
    title="Counted by hand"
    intro="For these contests the papers decide. The figures are the county’s: only those who watched the count can vouch for them."
  >
    {#each report.handCounts as handCount (handCount.name)}
      {const { name, count } = $derived(handCount)}
      {const rows = $derived(sideBySide(report, handCount))}
      <div class="card stack">
        <h3>{name}{count ? `: ${plural(count.papers, 'paper')}` : ''}</h3>
        <p>{handCountLine(handCount)}</p>
        {#if !count}
          <p class="muted">
            The totals are not public. Beside the electronic count, they would show how a few voters voted, or a remote
            tally that this election hides.
          </p>
        {:else if rows.length > 0}
          <Table things="totals of {name}" headings={['Choice', 'Electronic', 'By hand']} {rows} />
        {/if}
      </div>
    {/each}
  </Section>
{/if}

<style>
  .card {
    max-width: 44rem;
  }
</style>

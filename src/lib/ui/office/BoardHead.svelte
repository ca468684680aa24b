<!-- @component Which election this is, and what is wrong with its board. -->
<script lang="ts">
  import { STEP_TITLES } from '../../county/checklist';
  import Button from '../Button.svelte';
  import { count, moment } from '../format';
  import Notice from '../Notice.svelte';
  import type { OfficeLink } from './link.svelte';

  let { link }: { link: OfficeLink } = $props();
  const { standing } = $derived(link);
</script>

{#if standing}
  <div class="row spread card">
    <dl class="facts">
      <dt>Election</dt>
      <dd>{standing.charter.definition.title}</dd>
      <dt>Fingerprint</dt>
      <dd><code>{standing.fingerprint}</code></dd>
      <dt>Entries</dt>
      <dd>{count(standing.size)}</dd>
      {#if link.papers.server && standing.readAt}
        <dt>As of</dt>
        <dd>{moment(standing.readAt)}</dd>
      {/if}
    </dl>
    <Button disabled={link.busy} onclick={() => link.run('Reading the board', (jobs) => jobs.refresh())}>
      Read the board again
    </Button>
  </div>
  {#if standing.trouble}
    <Notice tone="warn" title="What you see here may not be what the public sees">
      <p>{standing.trouble}</p>
      {#if link.step !== 'board'}<p>See “{STEP_TITLES.board}” on the County page.</p>{/if}
    </Notice>
  {/if}
  {#if standing.findings.length > 0}
    <Notice tone="warn" title="Faults on the record">
      {#each standing.findings.slice(-5) as { blame, detail }, i (i)}
        <p>{detail} <strong>At fault: {blame}.</strong></p>
      {/each}
      {#if standing.findings.length > 5}<p>These are the last five. The Verify page lists the others.</p>{/if}
    </Notice>
  {/if}
{/if}

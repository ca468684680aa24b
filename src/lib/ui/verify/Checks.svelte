<script lang="ts">
  import { listed } from '../../base/words';
  import type { Check } from '../../verify/report';
  import Badge from '../Badge.svelte';
  import Button from '../Button.svelte';
  import { count } from '../format';
  import { statusOf } from './groups';

  interface Props {
    checks: Check[];
    /** Shows a failure's entries. Without it they are only named. */
    onentries?: (check: Check) => void;
  }
  let { checks, onentries }: Props = $props();
</script>

<ul class="card ruled">
  {#each checks as check, i (i)}
    {const { title, status, detail, blame, remedy, paper, eyes, entries = [] } = $derived(check)}
    <li class={{ failed: status === 'fail' }}>
      <div><Badge {...statusOf(check)} /></div>
      <div class="stack">
        <p><strong>{title}</strong></p>
        <p class={['small', { muted: status !== 'fail' }]}>{eyes ?? detail}</p>
        {#if blame}<p class="small"><strong>At fault:</strong> {blame}</p>{/if}
        {#if remedy}<p class="small"><strong>What must happen:</strong> {remedy}</p>{/if}
        {#if paper?.length}<p class="paper muted">In the paper: {listed(paper)}</p>{/if}
        {#if entries.length > 0 && onentries}
          <div class="row">
            <Button onclick={() => onentries(check)}>
              Show {entries.length === 1 ? `entry ${entries[0]}` : `its ${count(entries.length)} entries`}
            </Button>
          </div>
        {/if}
      </div>
    </li>
  {/each}
</ul>

<style>
  li {
    display: grid;
    grid-template-columns: 8.5rem minmax(0, 1fr);
    gap: 0.25rem 1rem;
    padding: 0.75rem var(--inset);
    break-inside: avoid;
  }
  .stack {
    gap: 0;
  }
  .paper {
    font-size: var(--fine);
  }
  .failed {
    box-shadow: inset 4px 0 var(--bad);
  }
  .failed .stack {
    gap: 0.375rem;
  }
  @media (max-width: 36rem) {
    li {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>

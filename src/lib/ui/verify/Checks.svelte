<script lang="ts">
  import type { Check } from '../../verify/report';
  import Badge from '../Badge.svelte';
  import type { Tone } from '../tone';

  let { checks }: { checks: Check[] } = $props();

  const STATUS: Record<Check['status'], { tone: Tone; text: string }> = {
    pass: { tone: 'good', text: 'Passed' },
    fail: { tone: 'bad', text: 'Failed' },
    skipped: { tone: 'neutral', text: 'Not checked' },
  };
</script>

<ul class="card bare-list">
  {#each checks as { title, status, detail, blame }, i (i)}
    <li class={{ failed: status === 'fail' }}>
      <div><Badge {...STATUS[status]} /></div>
      <div>
        <p><strong>{title}</strong></p>
        <p class={['small', { muted: status !== 'fail' }]}>{detail}</p>
        {#if blame}<p class="small"><strong>At fault:</strong> {blame}</p>{/if}
      </div>
    </li>
  {/each}
</ul>

<style>
  li {
    display: grid;
    grid-template-columns: 8.5rem minmax(0, 1fr);
    gap: 0.25rem 1rem;
    padding: 0.75rem clamp(1rem, 3vw, 1.5rem);
    break-inside: avoid;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .failed {
    box-shadow: inset 4px 0 #9f1a1a;
  }
  @media (max-width: 36rem) {
    li {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>

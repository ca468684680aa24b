<script lang="ts">
  import { count } from '../format';

  let { label, figures }: { label: string; figures: [string, number][] } = $props();
</script>

<div class="stack tight" role="group" aria-label={label}>
  <p class="muted small">{label}</p>
  <dl>
    {#each figures as [name, figure] (name)}
      <div>
        <dt>{name}</dt>
        <dd>{count(figure)}</dd>
      </div>
    {/each}
  </dl>
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(5.5rem, 1fr));
    gap: 0.5rem;
  }
  dl > div {
    display: grid;
    align-content: space-between;
    padding: 0.5rem 0.625rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  dt {
    font-size: var(--fine);
    line-height: 1.25;
  }
  dd {
    font-size: 1.5rem;
    font-weight: 700;
    font-variant-numeric: tabular-nums;
  }
</style>

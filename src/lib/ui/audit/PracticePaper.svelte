<!-- @component In training there are no shelves, so the paper is shown on the screen. -->
<script lang="ts">
  import type { Position } from '../../election/cards';
  import type { AuditBoard } from './board.svelte';
  import { answerText } from './words';

  let { board, position }: { board: AuditBoard; position: Position } = $props();
</script>

<aside class="practice tone-paper small" aria-label="The practice paper">
  <p><strong>Training only: the paper in your hand</strong></p>
  {#await board.ask((jobs) => jobs.practicePaper(position)) then paper}
    {#if paper}
      <dl class="facts">
        {#if paper.serial}<dt>Serial no.</dt>
          <dd><code>{paper.serial}</code></dd>{/if}
        {#each paper.contests as { contest, marked } (contest)}
          <dt>{board.names[contest]}</dt>
          <dd>{answerText(board.contests[contest], marked)}</dd>
        {/each}
      </dl>
    {:else}
      <p>Nothing lies at this position.</p>
    {/if}
  {:catch}
    <p>It cannot be shown. Reload the page.</p>
  {/await}
</aside>

<style>
  .practice {
    padding: 0.75rem 1rem;
    border: 1px dashed var(--tone);
    background: var(--wash);
  }
  dl {
    row-gap: 0;
  }
</style>

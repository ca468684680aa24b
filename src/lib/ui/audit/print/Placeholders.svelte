<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import type { AuditBoard } from '../board.svelte';
  import { shelfOf } from '../words';
  import Sheet from './Sheet.svelte';

  let { board, round }: { board: AuditBoard; round: RoundView } = $props();
</script>

{#each round.papers as paper, i (i)}
  <Sheet {board} title="Placeholder: this paper is out for the audit">
    <p class="large">{shelfOf(paper)}<br /><strong>Position {paper.position.index}</strong></p>
    {#if paper.imprintedId}<p>Imprinted ID <code>{paper.imprintedId}</code></p>{/if}
    <p>
      Round {round.round + 1}, paper {i + 1} of {round.papers.length}. This sheet counts as one paper until that one is
      put back.
    </p>
  </Sheet>
{/each}

<style>
  .large {
    font-size: 30pt;
    overflow-wrap: anywhere;
  }
</style>

<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import type { Bench } from '../bench';
  import Placeholder from './Placeholder.svelte';

  let { board, round }: { board: Bench; round: RoundView } = $props();
</script>

{#each round.papers as paper, i (i)}
  <Placeholder {board} {paper} title="this {board.unit.one} is out for the audit">
    Round {round.round + 1}, {board.unit.one}
    {i + 1} of {round.papers.length}.
    {#if !board.byBatch}This sheet counts as one paper until that one is put back.{/if}
  </Placeholder>
{/each}

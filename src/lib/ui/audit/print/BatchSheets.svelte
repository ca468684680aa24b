<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import type { Bench } from '../bench';
  import TallySheet from './TallySheet.svelte';

  let { board, round }: { board: Bench; round: RoundView } = $props();
</script>

{#each round.papers as batch, i (i)}
  {#each batch.contests as contest (contest)}
    <TallySheet {board} {batch} name={board.names[contest]} contest={board.contests[contest]} />
  {/each}
{/each}

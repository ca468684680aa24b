<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import type { AuditBoard } from '../board.svelte';
  import Placeholder from './Placeholder.svelte';

  let { board, round }: { board: AuditBoard; round: RoundView } = $props();
</script>

{#each round.papers as paper, i (i)}
  <Placeholder {board} {paper} title="this paper is out for the audit">
    Round {round.round + 1}, paper {i + 1} of {round.papers.length}. This sheet counts as one paper until that one is
    put back.
  </Placeholder>
{/each}

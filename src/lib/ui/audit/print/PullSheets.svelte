<script lang="ts">
  import type { JoinView } from '../../../audit-room/join';
  import type { AuditBoard } from '../board.svelte';
  import Placeholder from './Placeholder.svelte';

  let { board, joined }: { board: AuditBoard; joined: JoinView } = $props();
</script>

{#each joined.pulls as paper, i (i)}
  <Placeholder {board} {paper} title="this {board.byBatch ? 'batch' : 'card'} is now in “{paper.into}”">
    No. {i + 1} on the pull list. This sheet stays here.
    {#if !board.byBatch}It counts as one card when you count down to a position. A hand count passes over it.{/if}
  </Placeholder>
{/each}

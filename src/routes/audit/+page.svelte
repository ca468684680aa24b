<script lang="ts">
  import AuditRoom from '$lib/ui/audit/AuditRoom.svelte';
  import { AuditBoard } from '$lib/ui/audit/board.svelte';
  import Gate from '$lib/ui/office/Gate.svelte';
  import { startSession } from '$workers/audit-jobs';
  import { startScanner } from '$workers/scanner';
</script>

<svelte:head><title>Audit · merge-vote</title></svelte:head>

<div class="stack">
  <h1>Audit the election</h1>
  <Gate thing="election" make={(task, place) => new AuditBoard(task, place, startSession)}>
    {#snippet children(board)}<AuditRoom {board} {startScanner} />{/snippet}
  </Gate>
</div>

<script lang="ts">
  import type { FrozenView } from '../../../audit-room/view';
  import ArloExport from '../ArloExport.svelte';
  import type { AuditBoard } from '../board.svelte';
  import Setup from '../Setup.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
</script>

<p>The audit is frozen, and none of this can change.</p>
<div class="card stack"><Setup {frozen} /></div>
{#if frozen.hasBallots}<ArloExport {board} />{/if}

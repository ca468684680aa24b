<!-- @component How an observer redoes the draw without this program. -->
<script lang="ts">
  import type { FrozenView } from '../../audit-room/view';
  import Button from '../Button.svelte';
  import type { AuditBoard } from './board.svelte';
  import { drawRecipe } from './words';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();

  async function save(): Promise<void> {
    const log = await board.run('Listing the draws', (jobs) => jobs.draws());
    if (log) board.save(log, 'draws.json');
  }
</script>

<div class="card stack breakable">
  <h3>For observers: redo the draw</h3>
  <p>The Verify page redoes it from the packet. To use a tool of your own:</p>
  <ol>
    {#each drawRecipe(frozen.summary, frozen.seed) as line, i (i)}<li>{line}</li>{/each}
  </ol>
  {#if !board.byBatch}<div class="row"><Button icon="download" onclick={save}>Save the draws (JSON)</Button></div>{/if}
</div>

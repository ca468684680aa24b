<script lang="ts">
  import Button from '../Button.svelte';
  import type { AuditBoard } from './board.svelte';
  import type { ArloFiles } from './session';

  let { board }: { board: AuditBoard } = $props();
  let made: ArloFiles | undefined = $state.raw();

  const make = async (): Promise<unknown> =>
    (made = await board.run('Writing the files for Arlo', (jobs) => jobs.arlo()));
</script>

{#if board.definition?.variant !== 'vault' && !board.byBatch}
  <details>
    <summary>Export for Arlo</summary>
    <div class="stack">
      <p>
        The local ballots as settled here, in the files that Arlo takes. Arlo has no place for the encrypted remote
        ballots.
      </p>
      {#each made?.files ?? [] as { name, description, blob } (name)}
        <div class="row">
          <Button icon="download" onclick={() => board.save(blob, name)}>Save {name}</Button>
          <p class="small">{description}</p>
        </div>
      {:else}
        <div class="row"><Button onclick={make}>Write the files for Arlo</Button></div>
      {/each}
      {#each made?.notes ?? [] as note, i (i)}<p class="small">{note}</p>{/each}
    </div>
  </details>
{/if}

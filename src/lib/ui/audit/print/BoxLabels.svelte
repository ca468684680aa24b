<script lang="ts">
  import type { JoinView } from '../../../audit-room/join';
  import { listOf, plural } from '../../format';
  import Sheet from '../../Sheet.svelte';
  import type { AuditBoard } from '../board.svelte';

  let { board, joined }: { board: AuditBoard; joined: JoinView } = $props();
</script>

{#each joined.boxes as { name, fillers, remote, styles } (name)}
  <Sheet head={board} title="Box label">
    <p class="large"><strong>{name}</strong></p>
    <p class="lede">
      {plural(fillers, 'local card')}{#if remote > 0}, and up to {plural(remote, 'remote paper')} of the style
        {listOf(styles, 30)}{/if}.
    </p>
    <p>Do not scan these papers, or count them apart from each other. Their votes are in the result already.</p>
  </Sheet>
{/each}

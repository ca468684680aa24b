<!-- @component Where a server runs the board, guardians and mixers need no saved record. -->
<script lang="ts">
  import type { Clerk } from './clerk.svelte';

  let { clerk }: { clerk: Clerk } = $props();
</script>

{#if clerk.papers.server}
  <p class="breakable">
    Anyone who is online can use the board’s address in place of the saved record: <code>{clerk.papers.server}</code>
  </p>
{/if}

<script lang="ts">
  import { plural } from '../format';
  import Notice from '../Notice.svelte';

  let { guardians, quorum }: { guardians: number; quorum: number } = $props();
</script>

{#if guardians > quorum}
  <Notice tone="info" title="{plural(guardians - quorum, 'key')} may be lost">
    <p>If more guardians than that lose their key or stay away, the electronic ballots can never be counted.</p>
  </Notice>
{:else}
  <Notice tone="warn" title="No key may be lost">
    <p>If any guardian loses their key or stays away, the electronic ballots can never be counted.</p>
  </Notice>
{/if}

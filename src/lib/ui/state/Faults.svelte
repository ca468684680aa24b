<!-- @component Failed checks that do not stop a county from taking part. -->
<script lang="ts">
  import Notice from '../Notice.svelte';

  let { counties }: { counties: { name: string; faults: string[] }[] } = $props();
</script>

{#each counties as { name, faults }, i (i)}
  {#if faults.length > 0}
    <Notice tone="warn" title="Faults on the record of {name}">
      {#each faults as fault, j (j)}<p>{fault}</p>{/each}
      <p>Its papers can still be audited, and anyone who verifies the state’s packet will see this.</p>
    </Notice>
  {/if}
{/each}

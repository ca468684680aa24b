<!-- @component One of a list of names, by its place. -->
<script lang="ts">
  import Field from '../Field.svelte';

  let { label, names, at = $bindable() }: { label: string; names: string[]; at: number } = $props();
</script>

<Field {label}>
  {#snippet children(control)}
    <select {...control} bind:value={at}>
      {#each names as name, i (i)}<option value={i}>{name}</option>{/each}
    </select>
  {/snippet}
</Field>

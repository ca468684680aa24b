<!-- @component One of a list of names, by its place. -->
<script lang="ts">
  import Select from '../Select.svelte';

  let { label, names, at = $bindable() }: { label: string; names: string[]; at: number } = $props();
</script>

<Select {label} choices={[...names.entries()]} bind:value={at} />

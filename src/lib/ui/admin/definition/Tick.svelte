<script lang="ts">
  let { label, checked = $bindable() }: { label: string; checked: boolean } = $props();
</script>

<label><input type="checkbox" bind:checked /><span>{label}</span></label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 0.75rem;
    min-height: 2.5rem;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.25rem;
    height: 1.25rem;
    accent-color: var(--action);
  }
</style>

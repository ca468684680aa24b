<script lang="ts">
  import Field from '../Field.svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    numeric?: boolean;
    /** Characters. */
    most?: number;
    value: string;
  }
  let { label, hint, error, numeric = false, most = 500, value = $bindable() }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet children(control)}
    <input
      {...control}
      type="text"
      maxlength={most}
      autocomplete="off"
      inputmode={numeric ? 'numeric' : undefined}
      bind:value
    />
  {/snippet}
</Field>

<style>
  input[inputmode] {
    max-width: 22rem;
    font-family: var(--mono);
  }
</style>

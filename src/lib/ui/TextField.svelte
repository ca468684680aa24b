<script lang="ts">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    secret?: boolean;
    numeric?: boolean;
    /** Characters. */
    most?: number;
    value: string;
  }

  let { label, hint, error, secret, numeric, most, value = $bindable() }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet children(control)}
    <input
      {...control}
      type={secret ? 'password' : 'text'}
      inputmode={numeric ? 'numeric' : undefined}
      maxlength={most}
      autocomplete="off"
      spellcheck="false"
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

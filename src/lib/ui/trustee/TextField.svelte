<script lang="ts">
  import Field from '../Field.svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    secret?: boolean;
    value: string;
  }
  let { label, hint, error, secret = false, value = $bindable() }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet children(control)}
    <input {...control} type={secret ? 'password' : 'text'} autocomplete="off" spellcheck="false" bind:value />
  {/snippet}
</Field>

<!-- @component A passcode, typed or touched. It is no password field, which a browser would offer to remember. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../Button.svelte';
  import Field from '../../Field.svelte';

  interface Props {
    label: string;
    hint?: string;
    action: string;
    /** What it throws is shown. */
    onsubmit: (digits: string) => Promise<void>;
  }
  let { label, hint, action, onsubmit }: Props = $props();

  let digits = $state('');
  let error = $state('');
  let field: HTMLInputElement | undefined = $state();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const entered = digits;
    [digits, error] = ['', ''];
    await onsubmit(entered).catch((failure: Error) => (error = failure.message));
    field?.focus();
  }

  onMount(() => field?.focus());
</script>

<form class="card stack" onsubmit={submit}>
  <Field {label} {hint} {error}>
    {#snippet children(control)}
      <input {...control} bind:this={field} bind:value={digits} type="text" inputmode="none" autocomplete="off" />
    {/snippet}
  </Field>
  <p class="visually-hidden" role="alert">{error}</p>
  <div class="pad">
    {#each '1234567890' as digit (digit)}
      <Button large tabindex={-1} onclick={() => (digits += digit)}>{digit}</Button>
    {/each}
    <button class="button large clear" type="button" tabindex="-1" onclick={() => (digits = '')}>Clear</button>
  </div>
  <button class="button primary large">{action}</button>
</form>

<style>
  form {
    max-width: 24rem;
  }
  input {
    -webkit-text-security: disc;
  }
  .pad {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 0.625rem;
  }
  .clear {
    grid-column: span 2;
  }
</style>

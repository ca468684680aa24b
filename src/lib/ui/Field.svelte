<!-- @component A label, a hint and an error around one control, which receives the attributes that tie it to them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    children: Snippet<[{ id: string; 'aria-describedby': string; 'aria-invalid': boolean }]>;
  }
  let { label, hint, error, children }: Props = $props();
  const id = $props.id();
</script>

<div class="stack tight">
  <label for={id}>{label}</label>
  {@render children({ id, 'aria-describedby': `${id}-notes`, 'aria-invalid': Boolean(error) })}
  <div id="{id}-notes">
    {#if error}<p class="error">{error}</p>{/if}
    {#if hint}<p class="muted">{hint}</p>{/if}
  </div>
</div>

<style>
  label {
    font-weight: 600;
  }
  p {
    font-size: var(--fine);
    line-height: 1.4;
  }
  .error {
    font-size: var(--small);
  }
</style>

<!-- @component What a device's page shows until its storage is open. -->
<script lang="ts">
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import type { AnyLink } from './link.svelte';

  let { link }: { link: AnyLink } = $props();
</script>

{#if link.failure}
  <div role="alert">
    <Notice tone="bad" title="This device cannot be opened">
      <p>{link.failure}</p>
      <p>Do not clear this browser’s data: it may hold ballots that have not been sent.</p>
      <div class="row"><Button onclick={() => link.load()}>Try again</Button></div>
    </Notice>
  </div>
{:else if link.isElsewhere}
  <Notice tone="info" title="This is open in another window"><p>Close that one, and this goes on by itself.</p></Notice>
{:else}
  {const { done, total } = $derived(link.opened)}
  <p class="muted" role="status">Getting ready…</p>
  {#if total > 1}
    <p class="muted">Read {done} of {total} elections.</p>
    <progress aria-label="Elections read" value={done} max={total}></progress>
  {/if}
{/if}

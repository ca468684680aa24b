<script lang="ts">
  import { dev, version } from '$app/environment';
  import { asset, resolve } from '$app/paths';
  import { page } from '$app/state';
  import Shell from '$lib/ui/Shell.svelte';
  import UpdateOffer from '$lib/ui/UpdateOffer.svelte';
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();

  const current = (route: string): 'page' | undefined => (page.route.id === route ? 'page' : undefined);
</script>

<Shell {version}>
  {#snippet links()}
    <a href={resolve('/')} aria-current={current('/')}>Rehearse</a>
    <a href={resolve('/verify/')} aria-current={current('/verify')}>Verify</a>
    <a href={resolve('/bench/')} aria-current={current('/bench')}>Speed</a>
  {/snippet}
  {#if !dev}<UpdateOffer script={asset('/service-worker.js')} />{/if}
  {@render children()}
</Shell>

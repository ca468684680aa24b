<script lang="ts">
  import { dev, version } from '$app/environment';
  import { afterNavigate } from '$app/navigation';
  import { asset, resolve } from '$app/paths';
  import { page } from '$app/state';
  import { keepOffline, partFor } from '$lib/ui/offline';
  import Shell from '$lib/ui/Shell.svelte';
  import UpdateOffer from '$lib/ui/UpdateOffer.svelte';
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();

  const current = (route: string): 'page' | undefined => (page.route.id === route ? 'page' : undefined);

  afterNavigate(() => void keepOffline(partFor(location.href)));
</script>

<Shell {version} uploads={page.route.id === '/check'}>
  {#snippet links()}
    <a href={resolve('/')} aria-current={current('/')}>Rehearse</a>
    <a href={resolve('/check/')} aria-current={current('/check')}>Check</a>
    <a href={resolve('/verify/')} aria-current={current('/verify')}>Verify</a>
    <a href={resolve('/bench/')} aria-current={current('/bench')}>Speed</a>
  {/snippet}
  {#if !dev}<UpdateOffer script={asset('/service-worker.js')} />{/if}
  {@render children()}
</Shell>

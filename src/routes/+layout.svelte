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

  const POSTS = 'Only what you post to the board is sent, to the server and the witnesses that you name.';
  const UPLOADS: Record<string, string> = {
    '/check': 'A sticker is uploaded only if you ask, and a picture never.',
    '/poll': 'Stickers without their secrets, spoils and your count are sent to the boards that you name.',
    '/relay': 'The entries and requests in the files that you choose are sent to their boards.',
    '/admin': POSTS,
    '/intake': POSTS,
    '/audit': POSTS,
  };

  /** The pages of other offices, which share a place in the menu. */
  const FAMILIES = [
    [
      ['/admin/', 'Run an election'],
      ['/admin/directory/', 'Publish a directory'],
    ],
    [
      ['/audit/', 'A county’s audit'],
      ['/audit/state/', 'The state’s audit'],
      ['/audit/county/', 'A county without MERGE'],
    ],
  ] as const;
  const isHere = (path: string): boolean => path === `${page.route.id}/`;
  const family = $derived(FAMILIES.find((pages) => pages.some(([path]) => isHere(path))));

  const current = (route: string): 'page' | undefined =>
    page.route.id === route || page.route.id?.startsWith(`${route}/`) ? 'page' : undefined;

  afterNavigate(() => void keepOffline(partFor(location.href)));
</script>

<!-- The kiosk has no menu, and offers a voter no update. -->
{#if page.route.id === '/kiosk'}
  {#if !dev}<UpdateOffer script={asset('/service-worker.js')} quiet />{/if}
  {@render children()}
{:else}
  <Shell {version} uploads={UPLOADS[page.route.id ?? '']}>
    {#snippet links()}
      <a href={resolve('/')} aria-current={current('/')}>Rehearse</a>
      <a href={resolve('/kiosk/')}>Kiosk</a>
      <a href={resolve('/poll/')} aria-current={current('/poll')}>Poll</a>
      <a href={resolve('/relay/')} aria-current={current('/relay')}>Relay</a>
      <a href={resolve('/check/')} aria-current={current('/check')}>Check</a>
      <a href={resolve('/verify/')} aria-current={current('/verify')}>Verify</a>
      <a href={resolve('/admin/')} aria-current={current('/admin')}>County</a>
      <a href={resolve('/intake/')} aria-current={current('/intake')}>Intake</a>
      <a href={resolve('/audit/')} aria-current={current('/audit')}>Audit</a>
      <a href={resolve('/guardian/')} aria-current={current('/guardian')}>Guardian</a>
      <a href={resolve('/mix/')} aria-current={current('/mix')}>Mix</a>
      <a href={resolve('/bench/')} aria-current={current('/bench')}>Speed</a>
    {/snippet}
    {#snippet related()}
      {#if family}
        <nav aria-label="Offices">
          {#each family as [path, name] (path)}
            <a href={resolve(path)} aria-current={isHere(path) ? 'page' : undefined}>{name}</a>
          {/each}
        </nav>
      {/if}
    {/snippet}
    {#if !dev}<UpdateOffer script={asset('/service-worker.js')} />{/if}
    {@render children()}
  </Shell>
{/if}

<style>
  nav {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.5rem;
    border-bottom: 1px solid var(--line);
    font-size: var(--small);
  }

  nav a {
    padding-block: 0.625rem;
  }

  nav a[aria-current] {
    color: var(--ink);
    font-weight: 700;
    text-decoration: none;
  }

  @media print {
    nav {
      display: none;
    }
  }
</style>

<!-- @component Installs the app for offline use, and offers each new version when nothing is under way. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Workbox } from 'workbox-window';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import { whatIsUnderWay } from './under-way';

  interface Props {
    /** The address of the service worker. */
    script: string;
    /** Makes no offer, for a page that voters use. */
    quiet?: boolean;
  }
  let { script, quiet = false }: Props = $props();

  const LOOK_MS = 500;

  /** `taken`: another tab has accepted the update, so this page's own files have left the cache. */
  let update: 'none' | 'waiting' | 'accepted' | 'taken' = $state('none');
  /** Undefined until it has been looked up. */
  let underWay: string | null | undefined = $state();
  let workbox: Workbox | undefined;

  async function install(): Promise<void> {
    const { Workbox } = await import('workbox-window');
    workbox = new Workbox(script);
    workbox.addEventListener('waiting', () => {
      // On a first visit there is no old version to replace.
      if (navigator.serviceWorker.controller) update = 'waiting';
    });
    workbox.addEventListener('controlling', () => {
      if (update === 'accepted') location.reload();
      else if (update === 'waiting') update = 'taken';
    });
    await workbox.register();
  }

  async function look(): Promise<void> {
    underWay = await whatIsUnderWay();
  }

  async function accept(): Promise<void> {
    if (update === 'taken') return location.reload();
    await look();
    if (underWay) return;
    update = 'accepted';
    workbox?.messageSkipWaiting();
  }

  // No event tells of another tab's lock or hold.
  $effect(() => {
    if (update === 'none' || quiet) return;
    const timer = setInterval(look, LOOK_MS);
    void look();
    return () => clearInterval(timer);
  });

  // Where the browser refuses service workers, the app still works online.
  onMount(() => void install().catch(() => undefined));
</script>

{#if update === 'waiting' && underWay}
  <p class="muted small">
    A new version of this app is waiting, as {underWay} is under way in this browser. If that is over, close all of the app’s
    tabs to update.
  </p>
{:else if update === 'taken' ? underWay !== undefined && underWay !== 'other work' : underWay === null}
  <div role="status">
    <Notice tone="info" title="A new version of this app is ready">
      {#if update === 'taken'}
        <p>It was installed from another tab. Reload this page before you start anything new.</p>
      {:else}
        <p>Updating reloads this page. You can also carry on, and update later.</p>
      {/if}
      <div class="row"><Button onclick={accept}>Update and reload</Button></div>
    </Notice>
  </div>
{/if}

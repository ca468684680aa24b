<!-- @component Installs the app for offline use, and offers each new version between tasks. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Workbox } from 'workbox-window';
  import { ifAllIdle, isBusy } from './busy.svelte';
  import Notice from './Notice.svelte';
  import { updatesAreHeld } from './offline';

  interface Props {
    /** The address of the service worker. */
    script: string;
    /** Makes no offer, for a page that voters use. */
    quiet?: boolean;
  }
  let { script, quiet = false }: Props = $props();

  /** `taken`: another tab has accepted the update, so this page's own files have left the cache. */
  let update: 'none' | 'waiting' | 'accepted' | 'taken' = $state('none');
  let otherTabBusy = $state(false);
  let held = $state(false);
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

  async function accept(): Promise<void> {
    if (update === 'taken') return location.reload();
    held = await updatesAreHeld();
    if (held) return;
    otherTabBusy = !(await ifAllIdle(() => {
      update = 'accepted';
      workbox?.messageSkipWaiting();
    }));
  }

  // Where the browser refuses service workers, the app still works online.
  onMount(() => void install().catch(() => undefined));
</script>

{#if update !== 'none' && !quiet && !isBusy()}
  <div role="status">
    <Notice tone="info" title="A new version of this app is ready">
      {#if update === 'taken'}
        <p>It was installed from another tab. Reload this page before you start anything new.</p>
      {:else if held}
        <p>A kiosk in this browser has its polls open. Try again when they have closed.</p>
      {:else if otherTabBusy}
        <p>Another tab is in the middle of a task. Try again when it has finished.</p>
      {:else}
        <p>Updating reloads this page. You can also carry on, and update later.</p>
      {/if}
      <div><button class="button" type="button" onclick={accept}>Update and reload</button></div>
    </Notice>
  </div>
{/if}

<script lang="ts">
  import { version } from '$app/environment';
  import { beforeNavigate } from '$app/navigation';
  import Kiosk from '$lib/ui/kiosk/Kiosk.svelte';
  import { startKiosk } from '$workers/kiosk-jobs';
  import { startScanner } from '$workers/scanner';
  import { onMount } from 'svelte';

  let practice: boolean | undefined = $state();
  onMount(() => (practice = new URL(location.href).searchParams.has('training')));

  // The browser's Back button leads to no other role's page.
  beforeNavigate(({ cancel, willUnload }) => void (practice || willUnload || cancel()));
</script>

<svelte:head><title>Voting kiosk · merge-vote</title></svelte:head>

{#if practice !== undefined}<Kiosk {version} start={startKiosk} {startScanner} {practice} />{/if}

<script lang="ts">
  import Poll from '$lib/ui/poll/Poll.svelte';
  import { startPoll } from '$workers/poll-jobs';
  import { startScanner } from '$workers/scanner';
  import { onMount } from 'svelte';

  let practice: boolean | undefined = $state();
  onMount(() => (practice = new URL(location.href).searchParams.has('training')));
</script>

<svelte:head><title>Poll worker · merge-vote</title></svelte:head>

{#if practice === undefined}<h1>Poll worker</h1>{:else}<Poll start={startPoll} {startScanner} {practice} />{/if}

<script lang="ts">
  import Relay from '$lib/ui/relay/Relay.svelte';
  import { runRelay } from '$workers/relay-jobs';
</script>

<svelte:head><title>Relay · merge-vote</title></svelte:head>

<Relay run={runRelay} />

<script lang="ts">
  import { resolve } from '$app/paths';
  import { trainingFor } from '$lib/rehearsal/training';
  import SingleFileOffer from '$lib/ui/SingleFileOffer.svelte';
  import Trustee from '$lib/ui/trustee/Trustee.svelte';
  import { trustee } from '$workers/app-jobs';
</script>

<svelte:head><title>Guardian · merge-vote</title></svelte:head>

<Trustee role="guardian" jobs={trustee} findTraining={() => trainingFor(location.href)}>
  {#snippet aside()}
    <SingleFileOffer folder={resolve('/')} file="merge-vote-guardian.html" what="guardian’s page" />
  {/snippet}
</Trustee>

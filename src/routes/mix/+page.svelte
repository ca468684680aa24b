<script lang="ts">
  import { trainingFor } from '$lib/rehearsal/training';
  import Trustee from '$lib/ui/trustee/Trustee.svelte';
  import { trustee } from '$workers/app-jobs';
</script>

<svelte:head><title>Mixer · merge-vote</title></svelte:head>

<Trustee role="mixer" jobs={trustee} findTraining={() => trainingFor(location.href)} />

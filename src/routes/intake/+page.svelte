<script lang="ts">
  import Intake from '$lib/ui/intake/Intake.svelte';
  import { IntakeLink } from '$lib/ui/intake/link.svelte';
  import Gate from '$lib/ui/office/Gate.svelte';
  import { startSession } from '$workers/intake-jobs';
  import { startScanner } from '$workers/scanner';
</script>

<svelte:head><title>Take in the mail · merge-vote</title></svelte:head>

<div class="stack">
  <h1>Take in the mail</h1>
  <Gate thing="election" make={(task, place) => new IntakeLink(task, place, startSession)}>
    {#snippet children(link)}<Intake {link} {startScanner} />{/snippet}
  </Gate>
</div>

<script lang="ts">
  import Gate from '$lib/ui/office/Gate.svelte';
  import { StateDesk } from '$lib/ui/state/desk.svelte';
  import StateAudit from '$lib/ui/state/StateAudit.svelte';
  import { runState } from '$workers/state-jobs';
</script>

<svelte:head><title>The state’s audit · merge-vote</title></svelte:head>

<div class="stack">
  <h1>Audit across a state</h1>
  <Gate thing="audit" make={(task) => new StateDesk(task, runState)}>
    {#snippet children(desk)}<StateAudit {desk} />{/snippet}
  </Gate>
</div>

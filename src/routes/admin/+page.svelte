<script lang="ts">
  import { resolve } from '$app/paths';
  import Admin from '$lib/ui/admin/Admin.svelte';
  import { Clerk } from '$lib/ui/admin/clerk.svelte';
  import Gate from '$lib/ui/office/Gate.svelte';
  import { startSession } from '$workers/county-jobs';
</script>

<svelte:head><title>Run an election · merge-vote</title></svelte:head>

<div class="stack">
  <h1>Run an election</h1>
  <Gate thing="election" make={(task, place) => new Clerk(task, place, startSession)}>
    {#snippet children(clerk)}<Admin {clerk} app={new URL(resolve('/'), location.href).href} />{/snippet}
  </Gate>
</div>

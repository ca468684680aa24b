<script lang="ts">
  import { page } from '$app/state';

  const title = $derived(page.status === 404 ? 'There is no such page' : 'This page could not be shown');
</script>

<svelte:head><title>{title} · merge-vote</title></svelte:head>

<div class="stack">
  <h1>{title}</h1>
  <p class="lede">Reload it, or choose a page above.</p>
</div>

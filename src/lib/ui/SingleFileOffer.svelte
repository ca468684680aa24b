<script lang="ts">
  import Button from './Button.svelte';
  import { download } from './download';

  let { folder, file, what }: { folder: string; file: string; what: string } = $props();

  let failed = $state(false);

  // Fetched rather than linked, because a download link bypasses the offline cache.
  async function save(): Promise<void> {
    const response = await fetch(folder + file).catch(() => undefined);
    failed = !response?.ok;
    if (response?.ok) download(await response.blob(), file);
  }
</script>

<div class="stack tight">
  <h2>Keep your own copy</h2>
  <p class="small">
    The {what} is also one HTML file. It runs from your disk with no connection, and this site cannot change it later.
  </p>
  <div class="row">
    <Button icon="download" onclick={save}>Download the {what}</Button>
  </div>
  {#if failed}<p class="error" role="alert">The file could not be fetched. Try again when you are online.</p>{/if}
</div>

<style>
  .row {
    margin-top: 0.375rem;
  }
</style>

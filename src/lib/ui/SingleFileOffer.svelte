<script lang="ts">
  import { download } from './download';
  import Icon from './Icon.svelte';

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
    <button class="button" type="button" onclick={save}><Icon name="download" />Download the {what}</button>
  </div>
  {#if failed}<p role="alert"><strong>The file could not be fetched. Try again when you are online.</strong></p>{/if}
</div>

<style>
  .row {
    margin-top: 0.375rem;
  }
</style>

<script lang="ts">
  import { download } from '../download';
  import Icon from '../Icon.svelte';

  let { label, file, primary = true }: { label: string; file: File; primary?: boolean } = $props();
</script>

<div class="row">
  <button class={['button', { primary }]} type="button" onclick={() => download(file, file.name)}>
    <Icon name="download" />{label}
  </button>
  <span class="muted small">{file.name}</span>
</div>

<style>
  span {
    overflow-wrap: anywhere;
  }
</style>

<script lang="ts">
  import Button from '../Button.svelte';
  import { download } from '../download';

  let { label, file, primary = true }: { label: string; file: File; primary?: boolean } = $props();
</script>

<div class="row">
  <Button {primary} icon="download" onclick={() => download(file, file.name)}>{label}</Button>
  <span class="muted small breakable">{file.name}</span>
</div>

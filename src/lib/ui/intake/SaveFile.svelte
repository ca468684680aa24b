<script lang="ts">
  import Button from '../Button.svelte';
  import type { IntakeLink } from './link.svelte';

  let { link, label, primary = false }: { link: IntakeLink; label: string; primary?: boolean } = $props();
</script>

<div class="row">
  <Button {primary} icon="download" onclick={() => link.saveFile()}>{label}</Button>
</div>

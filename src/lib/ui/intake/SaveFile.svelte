<script lang="ts">
  import Icon from '../Icon.svelte';
  import type { IntakeLink } from './link.svelte';

  let { link, label, primary = false }: { link: IntakeLink; label: string; primary?: boolean } = $props();
</script>

<div class="row">
  <button class={['button', { primary }]} type="button" onclick={() => link.saveFile()}>
    <Icon name="download" />{label}
  </button>
</div>

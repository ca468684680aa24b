<!-- @component One finding, with a shape as well as a colour. -->
<script lang="ts">
  import Icon from '../Icon.svelte';
  import { TONE_ICONS } from '../tone';
  import type { Finding } from './words';

  let { finding }: { finding: Finding } = $props();
</script>

<p class="tone-{finding.tone}"><Icon name={TONE_ICONS[finding.tone]} disc /><span>{finding.text}</span></p>

<style>
  p {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.625rem;
    overflow-wrap: anywhere;
  }
</style>

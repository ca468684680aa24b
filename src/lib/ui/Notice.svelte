<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import { TONE_ICONS, type Tone } from './tone';

  let { tone, title, children }: { tone: Tone; title: string; children?: Snippet } = $props();
</script>

<div class="notice tone-{tone}">
  <Icon name={TONE_ICONS[tone]} disc />
  <div class="stack tight">
    <p><strong>{title}</strong></p>
    {@render children?.()}
  </div>
</div>

<style>
  .notice {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.75rem;
    padding: 1rem;
    border: 1px solid color-mix(in srgb, var(--tone) 30%, white);
    border-radius: var(--radius);
    background: var(--wash);
    overflow-wrap: anywhere;
  }

  .notice :global(p + .row) {
    margin-top: 0.25rem;
  }
</style>

<script lang="ts">
  import Icon from './Icon.svelte';
  import { TONE_ICONS, type Tone } from './tone';

  let { tone, text }: { tone: Tone; text: string } = $props();
</script>

<span class="badge tone-{tone}"><Icon name={TONE_ICONS[tone]} />{text}</span>

<style>
  .badge {
    display: inline-flex;
    align-items: center;
    gap: 0.25rem;
    padding: 0.125rem 0.625rem 0.125rem 0.375rem;
    border: 1px solid transparent;
    border-radius: 1rem;
    background: var(--wash);
    color: var(--tone);
    font-size: var(--fine);
    font-weight: 600;
    white-space: nowrap;
  }
</style>

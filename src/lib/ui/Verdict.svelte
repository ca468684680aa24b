<!-- @component The one answer that a screen exists to give. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons';
  import { TONE_ICONS, type Tone } from './tone';

  interface Props {
    tone: Tone;
    icon?: IconName;
    /** What the verdict is about. */
    subject: string;
    title: string;
    children: Snippet;
  }
  let { tone, icon, subject, title, children }: Props = $props();
</script>

<div class="verdict tone-{tone}">
  <span class="mark"><Icon name={icon ?? TONE_ICONS[tone]} disc /></span>
  <div>
    <p class="subject">{subject}</p>
    <h2>{title}</h2>
  </div>
  <div class="meaning stack">{@render children()}</div>
</div>

<style>
  .verdict {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 0.75rem clamp(0.75rem, 2vw, 1.25rem);
    padding: clamp(1rem, 3vw, 1.75rem);
    border: 2px solid var(--tone);
    border-radius: var(--radius);
    background: var(--wash);
  }
  .mark {
    display: flex;
    font-size: clamp(1.75rem, 4vw, 2.375rem);
  }
  .subject {
    color: var(--muted);
    font-size: var(--small);
    font-weight: 600;
  }
  h2 {
    color: var(--tone);
    font-size: clamp(1.5rem, 3.5vw, 2.125rem);
  }
  .meaning {
    grid-column: 2;
    gap: 0.625rem;
    font-size: 1.0625rem;
  }
  @media (max-width: 40rem) {
    .meaning {
      grid-column: 1 / -1;
    }
  }
</style>

<!-- @component A button that leads on (`main`), back (`back`) or elsewhere. -->
<script lang="ts">
  import Icon from '../../Icon.svelte';
  import type { IconName } from '../../icons';

  interface Props {
    label: string;
    kind?: 'main' | 'back';
    icon?: IconName;
    /** For a button that is a setting. */
    pressed?: boolean;
    lang?: string;
    onclick: () => unknown;
  }
  let { label, kind, icon, pressed, lang, onclick }: Props = $props();
  const before = $derived(pressed ? 'check' : kind === 'back' ? 'back' : icon);
</script>

<button class={['key', kind]} type="button" aria-pressed={pressed} {lang} {onclick}>
  {#if before}<Icon name={before} />{/if}<span>{label}</span>{#if kind === 'main'}<Icon name="arrow" />{/if}
</button>

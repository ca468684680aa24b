<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from '../Icon.svelte';
  import type { IconName } from '../icons';

  interface Props {
    icon?: IconName;
    primary?: boolean;
    onclick: () => unknown;
    children: Snippet;
  }
  let { icon, primary = false, onclick, children }: Props = $props();
</script>

<button class={['button', { primary }]} type="button" {onclick}>
  {#if icon}<Icon name={icon} />{/if}{@render children()}
</button>

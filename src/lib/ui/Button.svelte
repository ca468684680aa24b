<!-- @component A button that acts, where a plain `<button class="button">` submits its form. -->
<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons';

  interface Props extends HTMLButtonAttributes {
    icon?: IconName;
    primary?: boolean;
    large?: boolean;
  }

  let { icon, primary, large, children, ...attributes }: Props = $props();
</script>

<button class={['button', { primary, large }]} type="button" {...attributes}>
  {#if icon}<Icon name={icon} />{/if}{@render children?.()}
</button>

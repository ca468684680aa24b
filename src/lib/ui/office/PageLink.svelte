<!-- @component A link to another of the county's pages, which stays in training if this one is. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from '../Icon.svelte';
  import type { OfficeLink } from './link.svelte';

  interface Props {
    link: OfficeLink;
    to: 'admin' | 'intake' | 'audit' | 'guardian';
    primary?: boolean;
    children: Snippet;
  }
  let { link, to, primary = false, children }: Props = $props();
  const href = $derived(`../${to}/${link.place === 'county training' ? '?training' : ''}`);
</script>

<div class="row">
  <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- the pages lie side by side -->
  <a class={['button', { primary }]} {href}>{@render children()}<Icon name="arrow" /></a>
</div>

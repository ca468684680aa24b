<!-- @component A screen that is only words and a picture. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { PictureName } from '../pictures/drawings';
  import Screen from './Screen.svelte';

  interface Props {
    title: string;
    place?: string;
    picture: PictureName;
    texts?: (string | false | undefined)[];
    /** What the voter must do next, last and in bold. */
    next?: string;
    actions?: Snippet;
  }
  let { title, place, picture, texts = [], next, actions }: Props = $props();
</script>

<Screen {title} {place} {picture} {actions}>
  {#snippet lead()}
    {#each texts.filter(Boolean) as text, i (i)}<p>{text}</p>{/each}
    {#if next}<p><strong>{next}</strong></p>{/if}
  {/snippet}
</Screen>

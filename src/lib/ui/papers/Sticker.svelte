<!-- @component The envelope's sticker: a 4 by 6 inch label, or the same to cut out of a sheet. -->
<script lang="ts">
  import type { StickerPrintout, StickerSize } from '../../election/printouts';
  import Label from './Label.svelte';
  import { heightOf, measure } from './measure';
  import { phrase } from './words';

  let { sticker, size = 'label' }: { sticker: StickerPrintout; size?: StickerSize } = $props();

  const STEP = 0.96;
  const LEAST_SCALE = 0.05;

  /** The largest type in which the whole address fits. */
  const addressScale = $derived(
    measure(Label, { sticker }, (part) => {
      const [room, address] = [part('.room'), part('.address')];
      let scale = 1;
      for (; scale > LEAST_SCALE; scale *= STEP) {
        address.style.fontSize = `${scale}em`;
        if (heightOf(address) <= heightOf(room)) break;
      }
      return scale;
    }),
  );
</script>

<div class="on-{size}">
  {#if size === 'label'}
    <Label {sticker} {addressScale} />
  {:else}
    <div class="paper full-sheet">
      {#each phrase(sticker.language, 'cut') as { text, language } (language)}<p lang={language}>{text}</p>{/each}
      <div class="cut"><Label {sticker} {addressScale} /></div>
    </div>
  {/if}
</div>

<style>
  p {
    margin-bottom: 0.5em;
  }
  .cut {
    width: fit-content;
    margin: 2em auto 0;
    border: 1px dashed;
  }
</style>

<!-- @component A drawing of one step at the kiosk. It has no words and two colours: the text's, and `--paper`. -->
<script lang="ts">
  import { DRAWINGS, type PictureName } from './drawings';

  let { name }: { name: PictureName } = $props();
</script>

<svg viewBox="0 0 240 180" aria-hidden="true">
  {#each DRAWINGS[name] as { pen, d, transform }, i (i)}<path class={pen} {d} {transform} />{/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    aspect-ratio: 4 / 3;
    fill: none;
    stroke: currentColor;
    stroke-width: 3.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .shape {
    fill: var(--paper, #fff);
  }
  .solid {
    fill: currentColor;
    stroke-width: 1;
  }
  .fine {
    stroke-width: 2.25;
  }
  .bold {
    stroke-width: 6;
  }
  .dashed {
    stroke-width: 2.25;
    stroke-dasharray: 5 6;
  }
</style>

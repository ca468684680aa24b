<script lang="ts">
  import { ICONS, type IconName } from './icons';

  /** `disc` draws it in white on the surrounding tone. */
  let { name, disc = false }: { name: IconName; disc?: boolean } = $props();
</script>

<svg class={{ disc }} viewBox={disc ? '-4 -4 32 32' : '0 0 24 24'} aria-hidden="true"><path d={ICONS[name]} /></svg>

<style>
  svg {
    flex: none;
    width: 1.25em;
    height: 1.25em;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .disc {
    width: 1.5em;
    height: 1.5em;
    border-radius: 50%;
    background: var(--tone);
    color: var(--surface);
    stroke-width: 3;
    forced-color-adjust: none;
  }
</style>

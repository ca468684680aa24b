<!-- @component The printer's paper, and the size of this screen. -->
<script lang="ts">
  import type { Settings } from '../../../centre/kiosk-data';
  import Button from '../../Button.svelte';
  import Section from '../../Section.svelte';
  import Select from '../../Select.svelte';
  import type { KioskLink } from '../jobs';

  let { link, settings }: { link: KioskLink; settings: Settings } = $props();

  /** A CAC, like a bank card, is 53.98 mm on its short side. */
  const CARD_MM = 53.98;
  const [LEAST, MOST] = [250, 1200];

  const change = (changes: Partial<Settings>): Promise<void> => link.call((jobs) => jobs.change(changes));
  const resize = (step: number): Promise<void> =>
    change({ ruler: Math.min(MOST, Math.max(LEAST, settings.ruler + step)) });
</script>

<Section title="Printer and screen">
  <div class="columns">
    <Select
      label="Ballots print on"
      choices={[
        ['letter', 'Letter paper'],
        ['a4', 'A4 paper'],
      ] as const}
      bind:value={() => settings.paper, (paper) => change({ paper })}
    />
    <Select
      label="Stickers print on"
      choices={[
        [true, '4 by 6 inch labels'],
        [false, 'The same paper, to cut out'],
      ]}
      bind:value={() => settings.labels, (labels) => change({ labels })}
    />
  </div>
  <p>
    Hold a card’s short side against this bar, and make the bar just as long. Text and buttons then have their true
    size.
  </p>
  <div
    class="bar"
    role="img"
    aria-label="A bar 54 millimetres long"
    style:width="{(CARD_MM * settings.ruler) / 100}px"
  ></div>
  <div class="row">
    <Button onclick={() => resize(-30)}>Much shorter</Button>
    <Button onclick={() => resize(-4)}>Shorter</Button>
    <Button onclick={() => resize(4)}>Longer</Button>
    <Button onclick={() => resize(30)}>Much longer</Button>
  </div>
</Section>

<style>
  .bar {
    height: 1.5rem;
    background: var(--navy);
  }
</style>

<!-- @component Loads the mail's tracking numbers, as a range or a list. -->
<script lang="ts">
  import { counted } from '../../../base/words';
  import type { KioskStatus } from '../../../centre/kiosk-status';
  import { trackingRange } from '../../../election/tracking';
  import Action from '../../centre/Action.svelte';
  import FileButton from '../../FileButton.svelte';
  import Section from '../../Section.svelte';
  import TextField from '../../TextField.svelte';
  import type { KioskLink } from '../jobs';

  let { link, status }: { link: KioskLink; status: KioskStatus } = $props();

  let [first, last] = $state(['', '']);

  async function load(numbers: string[]): Promise<string> {
    const left = await link.call((jobs) => jobs.loadTracking(numbers));
    const used = left < numbers.length ? `, leaving out ${numbers.length - left} used before` : '';
    return `Loaded ${counted(left, 'number')}${used}.`;
  }
</script>

<Section
  title="Tracking numbers"
  intro="Each sticker gets the next one. Give every kiosk numbers of its own. Loading more replaces those not used yet."
>
  <p>
    <strong>{counted(status.trackingLeft, 'number')} left.</strong>
    {#if status.nextTracking}The next is <code>{status.nextTracking}</code>.{/if}
  </p>
  <Action {link}>
    {#snippet children(act)}
      <form
        class="stack"
        onsubmit={(event) => (event.preventDefault(), act('Loading', () => load(trackingRange(first, last).numbers)))}
      >
        <div class="columns">
          <TextField label="First number" bind:value={first} />
          <TextField label="Last number" bind:value={last} />
        </div>
        <div class="row">
          <button class="button">Load this range</button>
          <FileButton
            label="Load a list (text, CSV or xlsx)"
            onfiles={([file]) =>
              act('Reading the list', async () => load(await link.call((jobs) => jobs.readTracking(file))))}
          />
        </div>
      </form>
    {/snippet}
  </Action>
</Section>

<script lang="ts">
  import type { Standing } from '../../../county/standing';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import type { Clerk } from '../clerk.svelte';
  import Notice from '../../Notice.svelte';
  import type { Tone } from '../../tone';
  import ByAddress from '../ByAddress.svelte';
  import Deliveries from '../Deliveries.svelte';
  import People from '../People.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
  const awaited = $derived(standing.mixers.find(({ isNext }) => isNext));
  const { quorum } = $derived(standing.charter);

  function statusOf({ isNext, skipped, mixed }: Standing['mixers'][number]): { tone: Tone; text: string } {
    if (isNext) return { tone: 'warn', text: 'Awaited' };
    if (mixed) return { tone: 'good', text: 'Mixed' };
    return { tone: 'neutral', text: skipped ? 'Skipped' : awaited ? 'Later' : 'Nothing to mix' };
  }
</script>

{#if awaited}
  <p>
    Each mixer works on the last one’s result. Save the record now, give it to “{awaited.name}”, and take the answer.
  </p>
  <ByAddress {clerk} />
  <SaveRecord link={clerk} />
{:else}
  <Notice tone="good" title="The mixing is done" />
{/if}
<Deliveries {clerk} things="answers" />
<People role="Mixer" people={standing.mixers.map((mixer) => ({ name: mixer.name, ...statusOf(mixer) }))} />
{#if awaited}
  <Notice tone="info" title="If “{awaited.name}” does not answer">
    {#if standing.mixers.some((other) => other !== awaited && !other.skipped)}
      <p>
        Give the record to the guardians, ask them to consent to skipping this mixer, and take their answers here.
        {awaited.consents} of the {quorum} needed have consented.
      </p>
    {:else}
      <p>
        No other mixer is left, so this one cannot be skipped. {#if standing.isAddedUp}The guardians can decrypt the
          tally in the meantime.{/if}
      </p>
    {/if}
  </Notice>
{/if}

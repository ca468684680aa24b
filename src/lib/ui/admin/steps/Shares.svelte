<script lang="ts">
  import type { Standing } from '../../../county/standing';
  import Button from '../../Button.svelte';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import type { Clerk } from '../clerk.svelte';
  import Notice from '../../Notice.svelte';
  import type { Tone } from '../../tone';
  import ByAddress from '../ByAddress.svelte';
  import Deliveries from '../Deliveries.svelte';
  import People from '../People.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
  const { decryptions, counts, hasSerials } = $derived(standing);

  function statusOf({ out, owesShares }: Standing['guardians'][number]): { tone: Tone; text: string } {
    if (out) return { tone: 'neutral', text: 'Put out' };
    if (!owesShares) return { tone: 'good', text: 'Answer is good' };
    return decryptions.ready === decryptions.open
      ? { tone: 'neutral', text: 'Not needed' }
      : { tone: 'warn', text: 'Awaited' };
  }
</script>

{#if counts && hasSerials}
  <Notice tone="good" title="The tally {standing.mixedRows > 0 ? 'and the serial numbers are' : 'is'} on the board" />
  <SaveRecord link={clerk} />
{:else}
  <p>
    {counts ? 'The tally is published. ' : ''}Give the record to the guardians, and take their answers. It takes good
    answers from any {standing.charter.quorum} of them. A bad one is set aside, and its author is named above.
  </p>
  {#if !standing.isAddedUp}
    <p>Until the ballots are added up they can decrypt only the serial numbers, and must come again for the tally.</p>
  {:else if standing.mixers.some(({ isNext }) => isNext)}
    <p>Until the mixing is done they can decrypt only the tally, and must come again for the serial numbers.</p>
  {/if}
  <ByAddress {clerk} />
  <SaveRecord link={clerk} />
  <Deliveries {clerk} things="answers" />
  <People role="Guardian" people={standing.guardians.map((one) => ({ name: one.name, ...statusOf(one) }))} />
  {#if decryptions.ready > 0}
    <div class="row">
      <Button primary onclick={() => clerk.act({ type: 'publish' }, 'It is published.')}>Decrypt and publish</Button>
    </div>
  {/if}
{/if}

<script lang="ts">
  import { ceremonyHasFailed, ceremonyRound } from '../../../county/checklist';
  import type { Standing } from '../../../county/standing';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import type { Clerk } from '../clerk.svelte';
  import Notice from '../../Notice.svelte';
  import type { Tone } from '../../tone';
  import ByAddress from '../ByAddress.svelte';
  import Deliveries from '../Deliveries.svelte';
  import People from '../People.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
  const { round, awaited } = $derived(ceremonyRound(standing));

  function statusOf(guardian: Standing['guardians'][number]): { tone: Tone; text: string } {
    if (guardian.out) return { tone: 'bad', text: 'Dealt a bad share' };
    return awaited.includes(guardian)
      ? { tone: 'warn', text: 'Awaited' }
      : { tone: 'good', text: `Round ${round} done` };
  }
</script>

{#if standing.keyIsReady}
  <Notice tone="good" title="The election’s key is ready" />
{:else if ceremonyHasFailed(standing)}
  <Notice tone="bad" title="Too few guardians are left to make a key">
    <p>Save the record as evidence. Then remove this election under “Back up”, and found another.</p>
  </Notice>
  <SaveRecord link={clerk} />
{:else}
  <h3>Round {round} of 2: each guardian {round === 1 ? 'deals shares of the key' : 'checks the shares'}</h3>
  <p>
    Save the record{round === 2 ? ' again' : ''}, and give it to each guardian who is awaited. Read them the election’s
    fingerprint. Each gives you an answer back.
  </p>
  <ByAddress {clerk} />
  <SaveRecord link={clerk} />
{/if}
<Deliveries {clerk} things="answers" />
<People role="Guardian" people={standing.guardians.map((one) => ({ name: one.name, ...statusOf(one) }))} />

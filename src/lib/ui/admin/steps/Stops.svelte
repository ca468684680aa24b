<script lang="ts">
  import type { Standing } from '../../../county/standing';
  import Confirm from '../../Confirm.svelte';
  import type { Clerk } from '../clerk.svelte';
  import type { Stop } from '../../../protocol/state';
  import Notice from '../../Notice.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();

  const MEANINGS: Record<Stop['kind'], [title: string, ifGoingOn: string]> = {
    'shared-ciphertext': [
      'Ballots were copied',
      'none of those ballots counts, and the audit assumes the worst of each',
    ],
    'over-count': ['There are more ballots than poll workers saw', 'all of the sealed ballots count'],
    'shared-serial': [
      'Ballots share a serial number',
      'they stay in the tally, and the audit treats their papers as lost',
    ],
    'extra-papers': ['There are more papers than envelopes', 'the papers stay matched as they are'],
  };
</script>

<p>A stop means that something went wrong that honest equipment does not do. Find out why before you go on.</p>
{#each standing.stops as { kind, finding, decided }, stop (stop)}
  {const [title, ifGoingOn] = $derived(MEANINGS[kind])}
  <Notice tone={decided ? 'neutral' : 'bad'} {title}>
    <p>{finding.detail} At fault: {finding.blame}.</p>
    {#if decided}<p>The county’s decision to go on is on the board.</p>{/if}
  </Notice>
  {#if !decided}
    <Confirm
      label="Go on with the count"
      warning="If you go on, {ifGoingOn}. The failed check stays on the record for every verifier to see."
      reasoned
      onconfirm={(reason) => clerk.act({ type: 'decide', stop, reason }, 'Your decision is on the board.')}
    />
  {/if}
{/each}

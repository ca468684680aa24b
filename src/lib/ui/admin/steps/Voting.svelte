<script lang="ts">
  import { ballotWords, type Standing } from '../../../county/standing';
  import Confirm from '../../Confirm.svelte';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import type { Clerk } from '../clerk.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Deliveries from '../Deliveries.svelte';
  import SmallGroups from '../SmallGroups.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
</script>

{#if standing.phase === 'setup'}
  <p>
    The board lists {plural(standing.roll.size, 'voter')} and {plural(standing.centres.length, 'voting centre')}. You
    can add more of both until you close voting.
  </p>
  <SmallGroups definition={standing.charter.definition} lines={[...standing.roll.values()]} />
  {#if clerk.papers.backupChecked}
    <Confirm
      label="Open voting"
      warning="Kiosks can take votes as soon as they have the new record."
      primary
      onconfirm={() => clerk.act({ type: 'open' }, 'Voting is open.')}
    />
  {:else}
    <Notice tone="warn" title="Back up the county’s keys first">
      <p>If this browser lost them, no vote could be counted.</p>
    </Notice>
  {/if}
{:else}
  <p>
    The board has {ballotWords(standing)}{standing.phase === 'open' ? ' so far' : ''}. Centres that work offline need
    the record from you, and bring their ballots as deliveries.
  </p>
  <SaveRecord link={clerk} />
  <Deliveries {clerk} />
  {#if standing.phase === 'open'}
    <Confirm
      label="Close voting"
      warning="The roll and the list of centres are then fixed. Ballots already cast can still arrive until the seal."
      primary
      onconfirm={() => clerk.act({ type: 'close' }, 'Voting is closed.')}
    />
  {/if}
{/if}

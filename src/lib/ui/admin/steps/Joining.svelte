<script lang="ts">
  import type { Standing } from '../../../county/standing';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import PageLink from '../../office/PageLink.svelte';
  import type { Clerk } from '../clerk.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
  const { join, charter } = $derived(standing);
  const files = $derived(charter.definition.variant === 'batch' ? 'batch totals' : 'cast vote records');
</script>

{#if join?.isPosted}
  <Notice tone="good" title="Joined, and on the board encrypted: {plural(join.cards, 'local ballot')}" />
  {#if join.pools > 0}
    <p>The Audit page has the pull list. Put the ballots on it in their boxes before any remote paper goes in.</p>
  {/if}
{:else}
  <p>
    {charter.definition.variant === 'vault' ? 'The' : 'Pooled'} remote ballots are added up only together with local ones,
    which hide them. On the Audit page, load the county’s {files} and ballot manifest, and post the join. Then come back here.
  </p>
  {#if charter.definition.variant === 'batch' && !charter.definition.ballotBox}
    <p>To make the batches on arrival, first scan and post the envelopes under “Take in the mail”.</p>
  {/if}
{/if}
<Notice tone="warn" title="Keep the joined ballots’ own votes private">
  <p>
    Publish neither their {files} nor any tabulator total that holds them, not even on election night. The difference would
    show the remote voters’ votes.
  </p>
</Notice>
<PageLink primary={!join?.isPosted} link={clerk} to="audit">Go to the Audit page</PageLink>

<script lang="ts">
  import type { Exclusion } from '../../../county/acts';
  import { isPast } from '../../../county/checklist';
  import type { Standing } from '../../../county/standing';
  import Button from '../../Button.svelte';
  import Confirm from '../../Confirm.svelte';
  import FileButton from '../../FileButton.svelte';
  import type { Clerk } from '../clerk.svelte';
  import { download } from '../../download';
  import { listOf, plural } from '../../format';
  import Notice from '../../Notice.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();

  let listed: Exclusion[] | undefined = $state.raw();
  const strangers = $derived(listed?.filter(({ voter }) => !standing.roll.has(voter)) ?? []);
  const fresh = $derived(
    listed?.filter(({ voter }) => standing.roll.has(voter) && !standing.excluded.has(voter)) ?? [],
  );
  const numbers = (some: Exclusion[]): string =>
    listOf(
      some.map(({ voter }) => voter),
      20,
    );

  async function saveVoters(): Promise<void> {
    const csv = await clerk.run('Listing the voters', (jobs) => jobs.whoVoted());
    if (csv) download(new Blob([csv], { type: 'text/csv' }), 'who-voted.csv');
  }

  async function read([file]: File[]): Promise<void> {
    listed = await clerk.run('Reading the list', (jobs) => jobs.readExclusions(file));
  }

  async function exclude(): Promise<void> {
    const success = `${plural(fresh.length, 'voter')} excluded.`;
    if (await clerk.act({ type: 'exclude', exclusions: fresh }, success)) listed = undefined;
  }
</script>

<p>Save the list of who voted, and compare it with your own records of who voted another way.</p>
<div class="row">
  <Button icon="download" onclick={saveVoters}>Save who voted</Button>
</div>
{#if isPast(standing, 'closed')}
  <p>The ballots are sealed, with {plural(standing.excluded.size, 'voter')} excluded. Nobody more can be.</p>
{:else}
  <p>Before the seal, load those who did: a CSV or xlsx file with a “Voter ID” column, and a “Reason” if you wish.</p>
  <FileButton label="Load voters to exclude" onfiles={read} />
  {#if strangers.length > 0}
    <Notice tone="neutral" title="Not on the board’s roll, and passed over: {plural(strangers.length, 'voter')}">
      <p>{numbers(strangers)}</p>
    </Notice>
  {/if}
  {#if fresh.length > 0}
    <dl class="facts card">
      <dt>To exclude</dt>
      <dd>{numbers(fresh)}</dd>
      <dt>Public reasons</dt>
      <dd>{listOf([...new Set(fresh.map(({ reason }) => `“${reason}”`))], 50)}</dd>
    </dl>
    <Confirm
      label="Exclude {plural(fresh.length, 'voter')}"
      warning="Their electronic ballots will not count. Their voter numbers and the reasons become public."
      primary
      onconfirm={exclude}
    />
  {:else if listed}
    <p role="status">That file holds nobody new to exclude.</p>
  {/if}
{/if}

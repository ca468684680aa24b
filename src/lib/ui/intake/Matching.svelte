<script lang="ts">
  import { sum } from '../../base/lists';
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import PageLink from '../office/PageLink.svelte';
  import Paged from '../Paged.svelte';
  import Merging from './Merging.svelte';
  import type { LeadProps } from './props';
  import Reasoned from './Reasoned.svelte';
  import SaveFile from './SaveFile.svelte';
  import { watchTypes } from './types.svelte';
  import TypesView from './TypesView.svelte';
  import { groupTitle } from './words';

  let { link, overview, lead }: LeadProps = $props();

  // svelte-ignore state_referenced_locally
  const types = watchTypes(link, () => lead.matchingWaitsFor === null);
  const unopened = $derived(lead.stacks[0] - sum([...overview.groups, ...lead.pooledOpenings].map(({ size }) => size)));
  const isDue = $derived(overview.isPaperTime && !lead.isMatched);

  const explain = (group: number, reason: string): Promise<boolean> =>
    link.act('Recording', (jobs) => jobs.explainGroup(group, reason));
  const post = (): Promise<boolean> =>
    link.act('Posting to the board', (jobs) => jobs.postTypes(), 'The matching is on the board.');
</script>

{#if !isDue}
  <PageLink primary {link} to="audit">Go to the audit</PageLink>
  {#if overview.phase === 'sealed' && !overview.definition.ballotBox}
    <p>Until the audit begins, more mail can be taken in, and the papers matched again.</p>
  {/if}
{/if}
{#if overview.isRescan && lead.stations.length > 1}<SaveFile {link} label="Save the plan for the stations" />{/if}
{#if overview.isPaperTime && overview.hasScanned}<Merging {link} {overview} {lead} work="papers" />{/if}
{#if lead.matchingWaitsFor}
  <p><strong>The matching is waiting for {lead.matchingWaitsFor}.</strong></p>
{:else}
  {#if isDue && lead.unexplained.length > 0}
    <Notice tone="warn" title="Envelopes and papers differ in number">
      <p>Look for papers that are not scanned. Otherwise say what happened, such as an empty envelope.</p>
      <Paged items={lead.unexplained} label="Groups to explain">
        {#snippet item(group)}
          {const { size, found } = $derived(overview.groups[group])}
          <span>
            <strong>{groupTitle(overview, group)}</strong>: {plural(found, 'paper')} from {plural(size, 'envelope')}
          </span>
          {#key group}
            <Reasoned
              label="Explain group {group + 1}"
              confirm="Record the reason"
              onreason={(reason) => explain(group, reason)}
            />
          {/key}
        {/snippet}
      </Paged>
    </Notice>
  {/if}
  {#if isDue && unopened > 0}
    <Notice tone="warn" title="Accepted, and still unopened: {plural(unopened, 'envelope')}">
      <p>The audit counts these as lost. See under “Merge and open” whether any can be opened now.</p>
    </Notice>
  {/if}
  {#if types.current}
    <TypesView {link} {overview} types={types.current} />
    {#if isDue}
      <div class="row">
        <Button primary disabled={lead.unexplained.length > 0} onclick={post}>Post the matching</Button>
      </div>
    {/if}
  {:else}
    <p role="status">Matching the papers…</p>
  {/if}
{/if}
{#if lead.isBetweenRounds && !overview.isRescan && overview.batches.length > 0}
  <h3>After a serial number error</h3>
  <p>
    If the audit found a paper at the wrong position, scan all papers again with another scanner, before the next round.
  </p>
  <div class="row">
    <Reasoned
      label="Scan all papers again"
      confirm="Begin the rescan"
      hint="It goes on the public board. Name no voter."
      onreason={(reason) =>
        link.act('Recording', (jobs) => jobs.beginRescan(reason), 'Every batch is now to be scanned again.')}
    />
  </div>
{/if}

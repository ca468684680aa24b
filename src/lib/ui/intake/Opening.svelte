<script lang="ts">
  import { listed } from '../../base/words';
  import { STACKS } from '../../intake/lines';
  import { stationsCalled } from '../../intake/roster';
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import Paged from '../Paged.svelte';
  import Figures from './Figures.svelte';
  import Merging from './Merging.svelte';
  import Moves from './Moves.svelte';
  import Piles from './Piles.svelte';
  import type { LeadProps } from './props';
  import SaveFile from './SaveFile.svelte';
  import { groupTitle, STACK_TITLES } from './words';

  let { link, overview, lead }: LeadProps = $props();

  const fresh = $derived(
    [...overview.groups.entries()].filter(([, { found, explanation }]) => found === 0 && !explanation),
  );
  const hasWork = $derived(lead.piles.last.length > 0 || lead.unreported > 0);
</script>

{#if lead.acceptedElsewhere > 0}
  <Notice
    tone="warn"
    title="The board has {plural(lead.acceptedElsewhere, 'accepted envelope')} that this journal lacks"
  >
    <p>
      If another computer was the lead, restore its last plan under “Stations”. Without one, their papers must all be
      scanned here.
    </p>
    <div class="row">
      <Button onclick={() => link.act('Recording', (jobs) => jobs.adoptGroups())}>
        They are open: go on to their papers
      </Button>
    </div>
  </Notice>
{/if}
{#if !lead.isPosted}
  <Notice tone="warn" title="Open nothing yet: the board does not have these envelopes">
    <div class="row">
      <Button
        primary
        onclick={() =>
          link.act('Posting to the board', (jobs) => jobs.postOpening(), 'The envelopes are on the board.')}
      >
        Post them
      </Button>
    </div>
  </Notice>
{:else if fresh.length > 0}
  <Notice tone="info" title="Open these groups, one at a time">
    <Paged items={fresh} label="Groups to open">
      {#snippet item([group, { size }])}<strong>{groupTitle(overview, group)}</strong>{plural(
          size,
          'envelope',
        )}{/snippet}
    </Paged>
    <p>
      Lay the envelopes face down. Take out each ballot still folded, with its pages together, and carry the envelopes
      away. Then shuffle the ballots well{overview.minimumGroup > 1
        ? `, at least ${overview.minimumGroup} together`
        : ''}, before anyone unfolds or scans one.
    </p>
    {#if lead.stations.length > 1}<SaveFile {link} label="Save the plan for the stations" primary />{/if}
  </Notice>
{/if}
{#if lead.isPosted && lead.pooledOpenings.length > 0 && overview.phase === 'sealed'}
  <p>Keep the envelopes for the boxes closed. Each is opened over its own box, under “Fill the boxes”.</p>
  {#if fresh.length === 0 && lead.stations.length > 1}<SaveFile {link} label="Save the plan for the stations" />{/if}
{/if}
{#if lead.openedInError.length > 0}
  <Notice tone="bad" title="A station’s correction came after the opening">
    <p>
      It cannot be undone for {listed(lead.openedInError.map(({ number }) => number))}. Tell the canvass board; the
      report has the reason.
    </p>
  </Notice>
{/if}

<Figures label="All envelopes so far" figures={STACKS.map((stack, i) => [STACK_TITLES[stack], lead.stacks[i]])} />
{#if overview.phase === 'sealed'}
  {#if overview.plan > 0 && lead.stations.length > 1}<h3>The next mail</h3>{/if}
  {#key overview.plan}<Merging {link} {overview} {lead} work="envelopes" />{/key}
  {#if lead.moves.length > 0}<Moves {link} moves={lead.moves} />{/if}
  {#if lead.awaited.envelopes.length > 0}
    <p>
      <strong>
        No more envelopes can be opened until the stacks of {stationsCalled(lead.awaited.envelopes)} are counted and in.
      </strong>
    </p>
  {:else if lead.moves.length === 0 && lead.isPosted && hasWork}
    {#key overview.plan}<Piles {link} {overview} {lead} />{/key}
  {/if}
{/if}

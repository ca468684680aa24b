<!-- @component The boxes of the pooled styles, one at a time. -->
<script lang="ts">
  import { sum } from '../../base/lists';
  import type { Box } from '../../intake/boxes';
  import Button from '../Button.svelte';
  import { listOf, plural } from '../format';
  import Notice from '../Notice.svelte';
  import PageLink from '../office/PageLink.svelte';
  import Paged from '../Paged.svelte';
  import { print } from '../print';
  import BoxSheets from './BoxSheets.svelte';
  import BoxWriteIns from './BoxWriteIns.svelte';
  import FillBox from './FillBox.svelte';
  import type { LeadProps } from './props';

  let { link, overview, lead }: LeadProps = $props();

  let again: string | undefined = $state();
  const { boxes } = $derived(lead);
  const isTime = $derived(overview.phase === 'sealed');
  const inHand = $derived(boxes.find(({ label }) => label === again) ?? boxes.find(({ isDue }) => isDue));
  const counted = $derived(boxes.filter(({ count, isDue }) => count && !isDue));

  const stylesIn = ({ styles }: Box): string =>
    listOf(
      styles.map(({ style }) => overview.definition.styles[style].id),
      12,
    );

  function statusOf({ count, isDue }: Box): string {
    if (isDue) return 'to be counted';
    if (!count) return 'no envelope so far';
    return `${plural(count.byHand, 'ballot')}, ${sum(count.styles.map(({ papers }) => papers))} of them remote`;
  }
</script>

{#if boxes.length === 0}
  <Notice tone="info" title="The boxes are not chosen yet">
    <p>
      Join local ballots on the Audit page, and pull them into their boxes. Until then, keep the pooled styles’
      {overview.definition.ballotBox ? 'ballots folded' : 'envelopes closed'}.
    </p>
    {#if overview.definition.variant === 'batch' && !overview.definition.ballotBox}
      <p>To make the batches on arrival, first scan and post the envelopes that have come.</p>
    {/if}
  </Notice>
  <PageLink primary {link} to="audit">Go to the Audit page</PageLink>
{:else}
  {#if inHand && isTime}
    {#key inHand.label}<FillBox {link} {overview} box={inHand} oncounted={() => (again = undefined)} />{/key}
  {/if}
  <Notice tone="warn" title="What the clerks at this table can still see">
    <p>
      A remote paper does not look like a local ballot, and the board shows who voted in each style. So where a style
      has few voters, whoever unfolds their papers can tell how they voted, here or in the audit. The boxes hide them
      from the public, and not from the room. Let as few people as possible handle the papers, and allow no cameras.
    </p>
  </Notice>
  {#if counted.length > 0}
    <div class="row">
      <Button icon="print" onclick={() => print(BoxSheets, { overview, boxes: counted })}>
        Print the boxes’ cover sheets
      </Button>
    </div>
  {/if}
  <h3>All boxes</h3>
  <Paged items={boxes} label="Boxes">
    {#snippet item(box)}
      <span>
        <strong>{box.label}</strong>: {statusOf(box)}
        {#if box.styles.length > 0}<br />Style {stylesIn(box)}{/if}
      </span>
      {#if isTime && box.styles.length > 0}
        {#key box.label}
          <!-- Reading a box shows its remote votes, so it is offered only where there may be a name to find. -->
          {#if box.count && box.writeIns.some(({ tallied, names }) => tallied !== 0 || names.length > 0)}<BoxWriteIns
              {link}
              {overview}
              {box}
            />{/if}
          {#if box !== inHand}
            <Button aria-label="Count {box.label}" onclick={() => (again = box.label)}>
              Count{box.isDue ? '' : ' again'}
            </Button>
          {/if}
        {/key}
      {/if}
    {/snippet}
  </Paged>
{/if}

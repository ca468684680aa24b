<!-- @component The accepted envelopes by style: those to hold back, and the count of those to open. -->
<script lang="ts">
  import { sum } from '../../base/lists';
  import { listed } from '../../base/words';
  import Choice from '../Choice.svelte';
  import { count, plural } from '../format';
  import Notice from '../Notice.svelte';
  import Paged from '../Paged.svelte';
  import HandCounts from './HandCounts.svelte';
  import type { LeadProps } from './props';

  let { link, overview, lead }: LeadProps = $props();

  let isMoreExpected = $state(false);
  const { minimumGroup, definition } = $derived(overview);
  const piles = $derived(lead.piles[isMoreExpected ? 'moreExpected' : 'last']);
  const held = $derived(piles.filter(({ held }) => held.length > 0));
  const ready = $derived(piles.filter(({ toOpen, isPooled }) => toOpen > 0 && !isPooled));
  const pooled = $derived(sum(piles.map(({ toOpen, isPooled }) => (isPooled ? toOpen : 0))));
  const things = $derived([
    ...ready.map(({ style, toOpen }) => ({
      label: `Envelopes of style ${definition.styles[style].id}, counted by hand`,
      scanned: toOpen,
    })),
    ...(pooled > 0 ? [{ label: 'Envelopes for the boxes', scanned: pooled }] : []),
  ]);

  function post(byHand: number[], reason: string): Promise<boolean> {
    const counts = byHand.map((each) => ({ byHand: each, reason }));
    return link.act(
      'Posting to the board',
      (jobs) => jobs.openGroups(isMoreExpected, counts),
      'The envelopes are on the board.',
    );
  }
</script>

{#if minimumGroup > 1 && piles.some(({ toCome, isPooled }) => toCome > 0 && !isPooled)}
  <Choice
    label="More mail is expected."
    hint="Keep {count(
      minimumGroup,
    )} envelopes of each style closed, to open with it. Otherwise the last few to arrive can never be opened, and the audit counts them as lost."
    bind:checked={isMoreExpected}
  />
{/if}
{#if held.length > 0}
  <Notice tone="warn" title="Hold these back, unopened">
    <p>Fewer than {count(minimumGroup)} ballots of a style, opened together, could show how someone voted.</p>
    <Paged items={held} label="Held back">
      {#snippet item({ style, held, toCome })}
        <p>
          <strong>Style {definition.styles[style].id}: {plural(held.length, 'envelope')}</strong>, with {count(toCome)} still
          to come.
          <span class="small">{listed(held, Infinity)}</span>
        </p>
      {/snippet}
    </Paged>
  </Notice>
{/if}
{#if ready.length > 0}
  <p>
    Gather the accepted envelopes of all stations by style{held.length > 0 ? ', without those held back' : ''}, and
    count each style by hand.
  </p>
{/if}
{#if pooled > 0}
  <p>
    Count the accepted envelopes for the boxes by hand, all together. Local ballots will hide their papers, so none is
    held back.
  </p>
{/if}
{#if things.length > 0 || lead.unreported > 0}
  <HandCounts
    {things}
    confirm={things.length > 0 ? 'Post, and allow the opening' : 'Post the envelopes set aside'}
    oncount={post}
  />
{/if}

<!-- @component How to fill one box, and its count. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { sum } from '../../base/lists';
  import { listed } from '../../base/words';
  import type { Box } from '../../intake/boxes';
  import { plural } from '../format';
  import HandCounts from './HandCounts.svelte';
  import type { StepProps } from './props';

  let { link, overview, box, oncounted }: StepProps & { box: Box; oncounted: () => void } = $props();

  let card: HTMLElement;
  const { styles, ballotBox } = $derived(overview.definition);
  const { label, fillers, count } = $derived(box);
  const things = $derived([
    ...box.styles.map(({ style, due }) => ({ label: `Remote, style ${styles[style].id}`, scanned: due })),
    { label: 'All ballots in the box', scanned: fillers + sum(box.styles.map(({ due }) => due)) },
  ]);

  const before = (style: number): number => count?.styles.find((each) => each.style === style)?.papers ?? 0;

  async function record(byHand: number[], reason: string): Promise<void> {
    const own = label;
    if (await link.act('Recording', (jobs) => jobs.countBox(own, { byHand, reason }), `${own} is counted.`))
      oncounted();
  }

  // It may have been chosen from far down the list.
  onMount(() => card.scrollIntoView({ block: 'nearest' }));
</script>

<div class="card stack" bind:this={card}>
  <h3>{label}</h3>
  <ol class="stack tight breakable">
    <li>See that the box holds its <strong>{plural(fillers, 'local ballot')}</strong>, from the pull list.</li>
    <li>
      {#if ballotBox}
        Take the ballots of these styles from the ballot box, reading only the style.
      {:else}
        Open {count ? 'those of these envelopes that are still closed' : 'these envelopes'} over the box, face down. Unfold
        nothing, and carry the envelopes away.
      {/if}
      Staple each ballot’s pages together, count it, and drop it in.
      <ul>
        {#each box.styles as { style, due, envelopes } (style)}
          <li>
            Style <strong>{styles[style].id}</strong>{#if !ballotBox}: {envelopes.length === due
                ? listed(envelopes, Infinity)
                : plural(due, 'envelope')}{/if}{#if before(style) > 0}. Counted in before: {before(style)}{/if}
          </li>
        {/each}
      </ul>
    </li>
    <li>Shuffle the whole box well, and count everything in it.</li>
  </ol>
  {#if count}<p>Give the totals that are now in the box, with those counted before.</p>{/if}
  <HandCounts {things} expected="should be there" confirm="Record the box’s count" oncount={record} />
</div>

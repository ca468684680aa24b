<script lang="ts">
  import type { EnvelopeFacts } from '../../intake/envelope-desk';
  import Verdict from '../Verdict.svelte';
  import { reasonOf, STACK_TITLES, STACK_TONES } from './words';

  /** `isLast` is for the one that was scanned last, shown again on coming back to the page. */
  let { envelope, isNew, isLast }: { envelope: EnvelopeFacts; isNew: boolean; isLast: boolean } = $props();
  const { number, stack, voter, style, isOpened, isAdmitted, isPooled, box } = $derived(envelope);
</script>

<Verdict
  tone={stack ? STACK_TONES[stack] : 'neutral'}
  subject="{isLast ? 'Last scanned: envelope' : 'Envelope'} {number}{voter ? ` · voter ${voter}` : ''}"
  title={stack ? STACK_TITLES[stack] : 'Struck out'}
>
  {#if !stack}
    <p>The number {number} no longer counts. Cross it out wherever it is written.</p>
  {:else}
    {#if isNew}
      <p>Write <strong class="mark-it">{number}</strong> on the envelope.</p>
    {:else}
      <p>It should bear the number <strong class="mark-it">{number}</strong>.</p>
    {/if}
    {#if stack === 'accepted' && isPooled}
      {#if !box}
        <p>Put it, unopened, with the envelopes for the boxes. Its box is chosen when local ballots are joined.</p>
      {:else if isOpened}
        <p>It is on the board. Its paper belongs in <strong>{box}</strong>.</p>
      {:else}
        <p>Put it, unopened, with the envelopes for <strong>{box}</strong>.</p>
      {/if}
    {:else if isOpened}
      <p>Its group has been opened.</p>
    {:else if stack === 'accepted'}
      <p>Put it, unopened, with the accepted envelopes of style <strong>{style}</strong>.</p>
    {:else}
      <p><strong>{reasonOf(envelope)}</strong> {isAdmitted ? '' : `Put it, unopened, in “${STACK_TITLES[stack]}”.`}</p>
    {/if}
  {/if}
</Verdict>

<!-- @component The cards that wait for the clerk, that failed their checks, or that were turned down. -->
<script lang="ts">
  import { approve, reconsider } from '../../../roll/approval';
  import type { VoterSearch } from '../../../roll/search';
  import Button from '../../Button.svelte';
  import { count, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Paged from '../../Paged.svelte';
  import Reasons from '../../Reasons.svelte';
  import MatchCard from './MatchCard.svelte';
  import type { Editing } from './props';

  let { draft, review, search, onchange, busy }: Editing & { search: VoterSearch } = $props();

  const doubtful = $derived.by(() => {
    const certain = new Set(review.certain.map(([, thumbprint]) => thumbprint));
    return review.waiting.filter(({ thumbprint }) => !certain.has(thumbprint));
  });
  const failures = $derived(review.failed.map(({ name, source, problem }) => `${name} (${source}): ${problem}`));
</script>

{#if review.certain.length > 0}
  <Notice tone="info" title="{plural(review.certain.length, 'card')} matched to the roll by DoD ID">
    <p>Each passed its checks, and is the first card of the one voter with that ID.</p>
    <div class="row">
      <Button primary disabled={busy} onclick={() => onchange(approve(draft, review.certain))}>
        Approve {plural(review.certain.length, 'matched card')}
      </Button>
    </div>
  </Notice>
{/if}
{#if doubtful.length > 0}
  <p><strong>{plural(doubtful.length, 'card')} for you to match to a voter</strong></p>
  <Paged items={doubtful} label="Cards to match" size={3}>
    {#snippet item(card)}
      {#key card.thumbprint}<MatchCard {card} {draft} {review} {search} {onchange} {busy} />{/key}
    {/snippet}
  </Paged>
{/if}
{#if failures.length > 0}<Reasons
    title="{plural(failures.length, 'certificate')} failed a check"
    reasons={failures}
  />{/if}
{#if review.declined.length > 0}
  <details>
    <summary>Cards turned down or replaced ({count(review.declined.length)})</summary>
    <Paged items={review.declined} label="Cards turned down or replaced">
      {#snippet item({ name, source, thumbprint })}
        <span>{name} <span class="muted small">({source})</span></span>
        <Button disabled={busy} aria-label="Reconsider {name}" onclick={() => onchange(reconsider(draft, thumbprint))}>
          Reconsider
        </Button>
      {/snippet}
    </Paged>
  </details>
{/if}

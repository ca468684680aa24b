<!-- @component One good card, and the voters whose card it may be. -->
<script lang="ts">
  import { messageOf } from '../../../base/errors';
  import { approve, decline } from '../../../roll/approval';
  import type { HeldCard } from '../../../roll/draft';
  import type { VoterSearch } from '../../../roll/search';
  import Button from '../../Button.svelte';
  import { count } from '../../format';
  import Notice from '../../Notice.svelte';
  import TextField from '../../TextField.svelte';
  import { day } from './day';
  import type { Editing } from './props';

  let { card, draft, review, search, onchange, busy }: Editing & { card: HeldCard; search: VoterSearch } = $props();

  const SHOWN = 4;
  let query = $state('');
  let refusal = $state('');
  const requests = $derived(review.requests.get(card.thumbprint) ?? []);
  const found = $derived(query.trim() ? search.find(query) : search.likely(card, requests));

  function approveFor(voter: string): void {
    try {
      onchange(approve(draft, [[voter, card.thumbprint]]));
    } catch (error) {
      refusal = messageOf(error);
    }
  }
</script>

<div class="card stack match" role="group" aria-label="Card of {card.name}">
  <dl class="facts">
    <dt>Name on the card</dt>
    <dd><strong>{card.name}</strong></dd>
    <dt>Card</dt>
    <dd>ID {card.cardId}, valid until {day(card.until)}, from {card.source}</dd>
    {#each requests.slice(-3) as { name, voter, details }, i (i)}
      <dt>Typed by the voter, not proved</dt>
      <dd>{[name, voter && `voter number ${voter}`, details].filter(Boolean).join('; ') || 'Nothing'}</dd>
    {/each}
  </dl>
  <TextField
    label="Find the voter"
    hint="By name or voter number. Approve only if the name on the card is that voter’s."
    bind:value={query}
  />
  {#each found.slice(0, SHOWN) as { id, name } (id)}
    {const old = $derived(review.approved.get(id))}
    <div class="row">
      <Button primary disabled={busy} onclick={() => approveFor(id)}>
        {old ? 'Replace the card of' : 'Approve for'}
        {id}
      </Button>
      <p>
        {name}
        {#if old}<span class="muted small">
            Now has the card of {old.name}{old.cardId === card.cardId ? '.' : ', which has another ID.'}
          </span>{/if}
      </p>
    </div>
  {:else}
    <p class="muted">No voter on the roll fits. Search, or load a roll that has this voter.</p>
  {/each}
  {#if found.length > SHOWN}<p class="muted">
      {count(found.length - SHOWN)} more fit. Type more to narrow the list.
    </p>{/if}
  {#if refusal}<div role="alert">
      <Notice tone="bad" title="The card was not approved"><p>{refusal}</p></Notice>
    </div>{/if}
  <div class="row">
    <Button disabled={busy} onclick={() => onchange(decline(draft, card.thumbprint))}>Turn down</Button>
  </div>
</div>

<style>
  .match {
    width: 100%;
  }
</style>

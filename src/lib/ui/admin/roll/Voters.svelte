<!-- @component Every voter, with what still keeps them from voting. -->
<script lang="ts">
  import type { Definition } from '../../../election/definition';
  import { withdraw } from '../../../roll/approval';
  import type { RollVoter } from '../../../roll/draft';
  import type { VoterSearch } from '../../../roll/search';
  import Badge from '../../Badge.svelte';
  import Button from '../../Button.svelte';
  import Choice from '../../Choice.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Paged from '../../Paged.svelte';
  import TextField from '../../TextField.svelte';
  import { day } from './day';
  import type { Editing } from './props';

  let { definition, draft, review, search, onchange, busy }: Editing & { definition: Definition; search: VoterSearch } =
    $props();

  let query = $state('');
  let onlyUnready = $state(false);

  function obstacleOf({ id, style }: RollVoter): string | null {
    const card = review.approved.get(id);
    if (review.numbersArePrivate) return 'Roll refused';
    if (!review.styles.has(style)) return 'Unknown style';
    return card ? card.problem && 'Card failed' : 'No card';
  }
  const found = $derived(search.find(query).filter((voter) => !onlyUnready || obstacleOf(voter)));
  const election = $derived(Date.parse(definition.date));
</script>

{#snippet withdrawal(id: string)}
  <Button disabled={busy} aria-label="Withdraw the card of {id}" onclick={() => onchange(withdraw(draft, id))}>
    Withdraw
  </Button>
{/snippet}

<p class="muted small">
  Withdrawing a card does not take it off the board. If it is already there, replace it or exclude the voter.
</p>
{#if review.departed.length > 0}
  <Notice tone="warn" title="{plural(review.departed.length, 'voter')} with an approved card left the roll">
    <Paged items={review.departed} label="Voters who left the roll" size={5}>
      {#snippet item(id)}<span>{id}, {review.approved.get(id)?.name}</span>{@render withdrawal(id)}{/snippet}
    </Paged>
  </Notice>
{/if}
<TextField label="Search the roll" bind:value={query} />
<Choice label="Only voters who are not ready" bind:checked={onlyUnready} />
{#if found.length === 0}<p class="muted">No voter fits.</p>{/if}
<Paged items={found} label="Voters">
  {#snippet item(voter)}
    {const card = $derived(review.approved.get(voter.id))}
    {const obstacle = $derived(obstacleOf(voter))}
    <div class="about">
      <p>
        <strong>{voter.id}</strong>
        {voter.name}
        <Badge tone={obstacle ? 'warn' : 'good'} text={obstacle ?? 'Ready'} />
      </p>
      <p class="muted small">
        Style {voter.style}.
        {#if card}
          Card of {card.name}.
          {card.problem ??
            `Valid until ${day(card.until)}${card.until < election ? ', which is before election day' : ''}.`}
        {/if}
      </p>
    </div>
    {#if card}{@render withdrawal(voter.id)}{/if}
  {/snippet}
</Paged>

<style>
  .about {
    flex: 1 1 12rem;
  }
</style>

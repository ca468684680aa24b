<!-- @component A few elections in full. Of many, those that need attention, and any other by its name. -->
<script lang="ts" generics="Item extends { fingerprint: string }">
  import type { Snippet } from 'svelte';
  import { counted } from '../../base/words';
  import Button from '../Button.svelte';
  import TextField from '../TextField.svelte';
  import { bestMatches } from './finding';
  import { FEW_ELECTIONS } from './words';

  interface Props {
    elections: Item[];
    nameOf: (election: Item) => string;
    isPressing: (election: Item) => boolean;
    /** What is said of the pressing ones, after their number. */
    pressing?: string;
    children: Snippet<[Item]>;
  }
  let { elections, nameOf, isPressing, pressing = 'to look at', children }: Props = $props();

  let sought = $state('');
  let most = $state(FEW_ELECTIONS);
  const isMany = $derived(elections.length > FEW_ELECTIONS);
  const isSeeking = $derived(sought.trim() !== '');
  const chosen = $derived.by(() => {
    if (!isMany) return elections;
    if (!isSeeking) return elections.filter(isPressing);
    const byFingerprint = elections.filter(({ fingerprint }) => fingerprint.startsWith(sought.trim().toUpperCase()));
    return sought.trim().length > 4 && byFingerprint.length > 0
      ? byFingerprint
      : bestMatches(elections, sought, nameOf);
  });
</script>

{#if isMany}
  <TextField
    label="Find an election"
    hint="Type part of its county’s name, or the start of its fingerprint."
    bind:value={sought}
  />
  <p class="muted" role="status">
    {chosen.length} of {counted(elections.length, 'election')}
    {isSeeking ? 'found' : pressing}.
  </p>
{/if}
{#each chosen.slice(0, most) as election (election.fingerprint)}{@render children(election)}{/each}
{#if chosen.length > most}
  <div class="row">
    <Button onclick={() => (most += 4 * FEW_ELECTIONS)}>Show more ({chosen.length - most} left)</Button>
  </div>
{/if}

<!-- @component Fetches a listed election's details before its sticker is scanned. -->
<script lang="ts">
  import { everyPin } from '../../phone/listed';
  import { searchOf } from '../../roll/word-search';
  import Badge from '../Badge.svelte';
  import Button from '../Button.svelte';
  import { count } from '../format';
  import TextField from '../TextField.svelte';
  import type { Phone } from './phone.svelte';

  let { phone }: { phone: Phone } = $props();

  const MOST_SHOWN = 6;
  let query = $state('');
  const search = $derived(searchOf(everyPin(phone.held.directories), ({ listed }) => listed?.as ?? ''));
  const found = $derived(query.trim() ? search(query) : undefined);
</script>

<TextField
  label="Your county"
  hint="Save its details now. Otherwise this phone needs a signal when you scan."
  bind:value={query}
/>
<div class="stack tight" aria-live="polite">
  {#each found?.slice(0, MOST_SHOWN) ?? [] as pin, i (i)}
    <div class="row">
      {#if phone.electionOf(pin)}
        <span>{pin.listed?.as}</span><Badge tone="good" text="Saved" />
      {:else}
        <Button disabled={phone.task.running} onclick={() => phone.meet([pin])}>Save {pin.listed?.as}</Button>
      {/if}
    </div>
  {/each}
  {#if found?.length === 0}
    <p>No county on the poster’s list has that name. Check the spelling, or ask a poll worker.</p>
  {:else if found && found.length > MOST_SHOWN}
    <p class="muted">And {count(found.length - MOST_SHOWN)} more. Type more of the name.</p>
  {/if}
</div>

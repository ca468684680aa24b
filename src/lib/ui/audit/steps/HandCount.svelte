<script lang="ts">
  import type { FrozenView } from '../../../audit-room/view';
  import Select from '../../Select.svelte';
  import type { AuditBoard } from '../board.svelte';
  import CountByHand from '../CountByHand.svelte';
  import HandResult from '../HandResult.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const contests = $derived(frozen.summary.contests.filter(({ outcome }) => outcome === 'hand-count'));
  const left = $derived(contests.filter(({ handCount }) => !handCount));

  let picked: number | undefined = $state();
  const chosen = $derived(left.find(({ contest }) => contest === picked) ?? left[0]);
</script>

{#if chosen}
  <p>
    Count every paper, local and remote, batch by batch. Include the paper-only stack, and mail that came after the
    freeze if the Intake page finds its sticker good. Open such mail only in shuffled groups that are large enough to
    hide a voter. A paper with too many marks in a contest counts for nobody there.
  </p>
  {#if left.length > 1}
    <Select
      label="Contest"
      choices={left.map(({ contest, name }) => [contest, name])}
      bind:value={() => chosen.contest, (contest) => (picked = contest)}
    />
  {/if}
  {#key chosen.contest}<CountByHand {board} {frozen} summary={chosen} />{/key}
{/if}
{#each contests as { contest, name, handCount, statewide } (contest)}
  {#if handCount}<HandResult {name} {statewide} result={handCount} />{/if}
{/each}

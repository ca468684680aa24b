<script lang="ts">
  import type { Problem } from './check-draft';
  import Columns from './Columns.svelte';
  import type { StyleDraft } from './draft';
  import Entry from './Entry.svelte';
  import Tick from './Tick.svelte';

  interface Props {
    style: StyleDraft;
    contests: { id: string; name: string }[];
    problems: Problem[];
  }
  let { style = $bindable(), contests, problems }: Props = $props();
  const error = $derived(problems.find(({ field }) => field === 'contests')?.message);

  function choose(id: string, chosen: boolean): void {
    style.contests = contests
      .map((contest) => contest.id)
      .filter((other) => (other === id ? chosen : style.contests.includes(other)));
  }
</script>

<Entry label="Style name" hint="As the voter roll spells it." field="name" {problems} bind:value={style.name} />
<fieldset data-field="contests" tabindex="-1">
  <legend>
    <strong>Contests on this style</strong>{#if error}<strong class="error tone-bad">{error}</strong>{/if}
  </legend>
  <Columns>
    {#each contests as { id, name } (id)}
      <Tick label={name} bind:checked={() => style.contests.includes(id), (chosen) => choose(id, chosen)} />
    {/each}
  </Columns>
</fieldset>

<style>
  .error {
    display: block;
    color: var(--tone);
  }
</style>

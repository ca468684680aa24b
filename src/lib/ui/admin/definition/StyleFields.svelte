<script lang="ts">
  import Choice from '../../Choice.svelte';
  import type { Problem } from './check-draft';
  import type { StyleDraft } from './draft';
  import Entry from './Entry.svelte';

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
    <strong>Contests on this style</strong>{#if error}<strong class="error">{error}</strong>{/if}
  </legend>
  <div class="columns">
    {#each contests as { id, name } (id)}
      <Choice label={name} bind:checked={() => style.contests.includes(id), (chosen) => choose(id, chosen)} />
    {/each}
  </div>
</fieldset>

<style>
  .error {
    display: block;
  }
</style>

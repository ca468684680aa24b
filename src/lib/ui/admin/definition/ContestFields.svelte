<script lang="ts">
  import type { Problem } from './check-draft';
  import Columns from './Columns.svelte';
  import { linesOf, type ContestDraft } from './draft';
  import Entry from './Entry.svelte';

  let { contest = $bindable(), problems }: { contest: ContestDraft; problems: Problem[] } = $props();
  const rows = $derived(Math.min(14, Math.max(4, linesOf(contest.options).length + 1)));
</script>

<Entry
  label="Contest name"
  hint="Spell it as the county’s scanners do."
  field="name"
  {problems}
  bind:value={contest.name}
/>
<Entry
  label="Options"
  hint="One candidate or answer on each line, in ballot order."
  field="options"
  {rows}
  {problems}
  bind:value={contest.options}
/>
<Columns>
  <Entry label="Number to vote for" field="voteFor" inputmode="numeric" {problems} bind:value={contest.voteFor} />
  <Entry
    label="Write-in lines"
    hint="0 for none. Otherwise, usually the number to vote for."
    field="writeIns"
    inputmode="numeric"
    {problems}
    bind:value={contest.writeIns}
  />
  <Entry label="Party" hint="Only in a primary." field="party" {problems} bind:value={contest.party} />
</Columns>
